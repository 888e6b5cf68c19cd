//! Lets FLINT and GMP take their memory from Rust's global allocator.
//!
//! C frees a block without saying how large it is, so each block has its size in front of it.

use std::alloc::{self, Layout};
use std::ffi::c_void;

use flint3_sys as sys;
use gmp_mpfr_sys::gmp;

/// The bytes in front of a block. This is also the alignment that `malloc` promises.
const HEADER: usize = 16;

/// Makes FLINT and GMP allocate through the program's `#[global_allocator]`, which can then count
/// their memory or serve it faster.
///
/// # Safety
///
/// Neither library may hold memory yet, or be in use on another thread. Call this first in `main`.
pub unsafe fn use_global_allocator() {
    // SAFETY: by the contract, no block of the former allocator is left to be freed by these.
    unsafe {
        sys::__flint_set_memory_functions(Some(malloc), Some(calloc), Some(realloc), Some(free));
        gmp::set_memory_functions(Some(malloc), Some(gmp_realloc), Some(gmp_free));
    }
}

/// A size that no layout can have becomes one that no allocator can serve.
fn layout(size: usize) -> Layout {
    let total = size.min(isize::MAX as usize - 2 * HEADER) + HEADER;
    // SAFETY: the alignment is a power of two, and the rounded size fits an `isize`.
    unsafe { Layout::from_size_align_unchecked(total, HEADER) }
}

/// # Safety
///
/// `start` must be null, or a fresh block of the layout for `size`.
unsafe fn hand_out(start: *mut u8, size: usize) -> *mut c_void {
    if start.is_null() {
        // GMP does not check for null.
        alloc::handle_alloc_error(layout(size));
    }
    // SAFETY: the block is aligned, and at least as long as the header.
    unsafe {
        start.cast::<usize>().write(size);
        start.add(HEADER).cast()
    }
}

/// The start and the layout of a block.
///
/// # Safety
///
/// `block` must come from [`hand_out`].
unsafe fn take_back(block: *mut c_void) -> (*mut u8, Layout) {
    // SAFETY: by the contract, the header lies just before it.
    unsafe {
        let start = block.cast::<u8>().sub(HEADER);
        (start, layout(start.cast::<usize>().read()))
    }
}

extern "C" fn malloc(size: usize) -> *mut c_void {
    // SAFETY: the layout is not empty.
    unsafe { hand_out(alloc::alloc(layout(size)), size) }
}

extern "C" fn calloc(count: usize, each: usize) -> *mut c_void {
    let size = count.saturating_mul(each);
    // SAFETY: the layout is not empty.
    unsafe { hand_out(alloc::alloc_zeroed(layout(size)), size) }
}

unsafe extern "C" fn realloc(block: *mut c_void, size: usize) -> *mut c_void {
    if block.is_null() {
        return malloc(size);
    }
    // SAFETY: the libraries pass only blocks that they got from here.
    unsafe {
        let (start, old) = take_back(block);
        hand_out(alloc::realloc(start, old, layout(size).size()), size)
    }
}

unsafe extern "C" fn free(block: *mut c_void) {
    if !block.is_null() {
        // SAFETY: the libraries pass only blocks that they got from here.
        unsafe {
            let (start, layout) = take_back(block);
            alloc::dealloc(start, layout);
        }
    }
}

unsafe extern "C" fn gmp_realloc(block: *mut c_void, _: usize, size: usize) -> *mut c_void {
    // SAFETY: the contract is that of `realloc`.
    unsafe { realloc(block, size) }
}

unsafe extern "C" fn gmp_free(block: *mut c_void, _: usize) {
    // SAFETY: the contract is that of `free`.
    unsafe { free(block) }
}
