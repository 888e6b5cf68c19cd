//! The lifetimes of what FLINT allocates: each thread's caches, and temporary structures.

use std::mem::MaybeUninit;

use flint3_sys as sys;

struct Caches;

impl Drop for Caches {
    fn drop(&mut self) {
        // SAFETY: this frees only the thread's caches, which FLINT fills again on demand. An integer
        // that outlives its thread keeps its block of memory alive through a count of FLINT's.
        unsafe { sys::flint_cleanup() }
    }
}

thread_local!(static CACHES: Caches = const { Caches });

/// Runs calls into FLINT, and sees to it that what they cache is freed as the thread ends.
#[inline]
pub(crate) fn call<T>(calls: impl FnOnce() -> T) -> T {
    let result = calls();
    if CACHES.try_with(|_| ()).is_err() {
        // Another thread-local's destructor is computing after ours has run.
        drop(Caches);
    }
    result
}

/// A FLINT structure that is cleared when dropped.
pub(crate) struct Owned<T> {
    pub(crate) raw: T,
    clear: unsafe extern "C" fn(*mut T),
}

impl<T> Owned<T> {
    /// # Safety
    ///
    /// `init` must initialise the structure, and `clear` must be the function that undoes it.
    pub(crate) unsafe fn new(
        init: impl FnOnce(*mut T),
        clear: unsafe extern "C" fn(*mut T),
    ) -> Self {
        let mut raw = MaybeUninit::uninit();
        init(raw.as_mut_ptr());
        // SAFETY: by the contract.
        Self { raw: unsafe { raw.assume_init() }, clear }
    }
}

impl<T> Drop for Owned<T> {
    fn drop(&mut self) {
        // SAFETY: by the contract of `new`.
        call(|| unsafe { (self.clear)(&mut self.raw) });
    }
}

/// An array of FLINT's, whose pointer may be null if it is empty.
///
/// # Safety
///
/// `start` must point to `len` initialised values that nothing else uses for the lifetime.
pub(crate) unsafe fn array<'a, T>(start: *mut T, len: i64) -> &'a mut [T] {
    // SAFETY: by the contract.
    if len == 0 { &mut [] } else { unsafe { std::slice::from_raw_parts_mut(start, len as usize) } }
}
