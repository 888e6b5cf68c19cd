//! `--max-memory`: an allocator that counts, and ends the process with a message at the limit.
//!
//! An allocator cannot unwind, and neither backend can recover from a refusal, so there is no error
//! to return. A batch survives this because its lines run in processes of their own.

#![allow(unsafe_code)]

mod available;
mod cache;

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::io::{self, Write};
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

pub(crate) use available::default_limit;
use cache::Cached;
use luroth::Error;

use crate::program::{exit_status, limit_error};

/// How far a thread's count may drift before it is added to the total, which threads contend for.
const DRIFT: isize = 256 << 10;

static USED: AtomicIsize = AtomicIsize::new(0);
static LIMIT: AtomicIsize = AtomicIsize::new(isize::MAX);
static LAST_WORDS: Mutex<Option<LastWords>> = Mutex::new(None);

thread_local!(static UNCOUNTED: Cell<isize> = const { Cell::new(0) });

#[derive(Clone, Copy)]
pub(crate) enum Stream {
    Output,
    Error,
}

/// The messages are written beforehand, while there is memory to do it in.
struct LastWords {
    stream: Stream,
    status: u8,
    at_limit: String,
    when_refused: String,
}

/// Makes the C libraries allocate here too. This must come before any arithmetic.
pub(crate) fn start() {
    #[cfg(feature = "flint")]
    // SAFETY: each entry point calls this first, so FLINT and GMP hold no memory yet.
    unsafe {
        luroth_poly_flint::use_global_allocator();
    }
}

/// From now on, passing `bytes` writes an error, as `render` words it, and ends the process.
pub(crate) fn limit(bytes: usize, stream: Stream, render: impl Fn(&Error) -> String) {
    let reached =
        limit_error(format!("the memory exceeds the limit of {bytes} bytes (--max-memory)"));
    let refused = limit_error("the system has no more memory to give (--max-memory)".into());
    let words = LastWords {
        stream,
        status: exit_status(&reached),
        at_limit: render(&reached),
        when_refused: render(&refused),
    };
    prepare(words);
    LIMIT.store(isize::try_from(bytes).unwrap_or(isize::MAX), Relaxed);
}

/// From now on, running out of memory ends the process with this answer and exit status.
pub(crate) fn fall_back_on((text, status): (String, u8)) {
    prepare(LastWords {
        stream: Stream::Output,
        status,
        at_limit: text.clone(),
        when_refused: text,
    });
}

/// Ends the limit, so that nothing is written in the middle of an answer.
pub(crate) fn lift() {
    LIMIT.store(isize::MAX, Relaxed);
}

fn prepare(words: LastWords) {
    let former = LAST_WORDS.lock().unwrap_or_else(PoisonError::into_inner).replace(words);
    drop(former);
}

/// The system's allocator, with a cache of small blocks and a count of the bytes in use.
#[derive(Debug)]
pub struct Allocator;

// SAFETY: each method passes its arguments to another allocator and returns its result. The
// counting neither allocates nor unwinds.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: the caller's promises are those that the other allocator needs.
        granted(unsafe { Cached.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: as in `alloc`.
        granted(unsafe { Cached.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        // SAFETY: as in `alloc`; the block came from that allocator.
        granted(unsafe { Cached.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: as in `realloc`.
        unsafe { Cached.dealloc(block, layout) }
    }
}

#[inline]
fn count(change: isize) {
    let drift = UNCOUNTED.get().saturating_add(change);
    if (-DRIFT..DRIFT).contains(&drift) {
        return UNCOUNTED.set(drift);
    }
    UNCOUNTED.set(0);
    if USED.fetch_add(drift, Relaxed).saturating_add(drift) > LIMIT.load(Relaxed) && drift > 0 {
        give_up(|words| &words.at_limit);
    }
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        give_up(|words| &words.when_refused);
    }
    block
}

/// Returns only if no limit is set, or if the process is ending already on this very thread.
#[cold]
fn give_up(choose: fn(&LastWords) -> &String) {
    thread_local!(static IS_ENDING: Cell<bool> = const { Cell::new(false) });
    if IS_ENDING.replace(true) {
        return;
    }
    // Other threads that run out wait here until the process is gone.
    let words = LAST_WORDS.lock().unwrap_or_else(PoisonError::into_inner);
    let Some(words) = words.as_ref() else { return };
    let _ = match words.stream {
        Stream::Output => io::stdout().write_all(choose(words).as_bytes()),
        Stream::Error => io::stderr().write_all(choose(words).as_bytes()),
    };
    std::process::exit(words.status.into());
}
