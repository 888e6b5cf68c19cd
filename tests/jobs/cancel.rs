//! A job stops when it is told to in mid-run.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use luroth_api::{Answer, Context, ErrorKind, Report, Request, Result, Settings};
use rayon::ThreadPoolBuilder;

use crate::questions;

/// Cancels at the given report of progress, and counts the reports.
fn run_until(request: &Request, last: usize) -> (Result<Answer<Report>>, usize) {
    let (context, reports) = (Context::new(), Arc::new(AtomicUsize::new(0)));
    let (handle, seen) = (context.clone(), Arc::clone(&reports));
    let mut settings = Settings::default();
    settings.context = context.with_progress(move |_| {
        if seen.fetch_add(1, SeqCst) + 1 == last {
            handle.cancel();
        }
    });
    (request.run_with(&settings), reports.load(SeqCst))
}

#[test]
fn a_cancelled_job_is_neither_answered_nor_blamed() {
    // On one thread the reports come in one order.
    let pool = ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let mut in_mid_run = 0;
    for request in questions::all() {
        let (_, total) = pool.install(|| run_until(&request, usize::MAX));
        in_mid_run += usize::from(total > 2);
        for last in [total / 3 + 1, total / 2 + 1, total] {
            let (outcome, seen) = pool.install(|| run_until(&request, last));
            let kind = outcome.err().map(|error| error.kind());
            assert_eq!((kind, seen), (Some(ErrorKind::Cancelled), last), "{request:?}");
        }
    }
    assert!(in_mid_run > 100, "only {in_mid_run} jobs report their progress");
}
