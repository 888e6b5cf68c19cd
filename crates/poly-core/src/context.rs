//! Cancellation and progress for long computations.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::{Error, Result};

/// Where a computation stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being computed, in a few words.
    pub stage: &'static str,
    /// Steps finished in this stage.
    pub done: usize,
    /// Steps in this stage, where that is known beforehand.
    pub total: Option<usize>,
}

/// Lets the caller of a long computation watch it and stop it. Clones share one cancellation flag.
///
/// ```
/// use luroth_poly_core::{Context, Error};
///
/// let context = Context::new();
/// context.clone().cancel();
/// assert_eq!(context.check(), Err(Error::Cancelled));
/// ```
#[derive(Clone, Default)]
pub struct Context {
    cancelled: Arc<AtomicBool>,
    deadline: Option<Instant>,
    observer: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
    pub(crate) bad_luck: Option<u64>,
}

impl Context {
    /// A context without timeout or observer.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes computations fail with [`Error::Timeout`] once `timeout` has passed from now.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.deadline = Instant::now().checked_add(timeout);
        self
    }

    /// The time that is left before the timeout, if there is one.
    pub fn remaining(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// Calls `observer`, from any thread, whenever a computation reports progress.
    #[must_use]
    pub fn with_progress(mut self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.observer = Some(Arc::new(observer));
        self
    }

    /// Makes computations on this context and its clones fail with [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Fails if the computation should stop.
    pub fn check(&self) -> Result<()> {
        if self.cancelled.load(Ordering::Relaxed) {
            Err(Error::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Error::Timeout)
        } else {
            Ok(())
        }
    }

    /// Reports the start of a stage, and [checks](Self::check).
    pub fn stage(&self, stage: &'static str) -> Result<()> {
        self.report(stage, 0, None)
    }

    /// Reports progress within a stage, and [checks](Self::check).
    pub fn report(&self, stage: &'static str, done: usize, total: Option<usize>) -> Result<()> {
        if let Some(observer) = &self.observer {
            observer(Progress { stage, done, total });
        }
        self.check()
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context")
            .field("cancelled", &self.cancelled)
            .field("deadline", &self.deadline)
            .finish_non_exhaustive()
    }
}
