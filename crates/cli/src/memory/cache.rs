//! Small blocks that a thread has freed, kept for its next requests.
//!
//! Exact arithmetic makes and drops a short vector for nearly every operation, which the system's
//! allocator serves several times slower than a list does.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr;

/// The sizes of kept blocks are multiples of this, which is also their alignment.
const GRAIN: usize = 16;
/// The number of those sizes.
const CLASSES: usize = 64;
/// The most blocks of one size that a thread keeps: 4 MB in all, which are lost when it ends.
const KEPT: usize = 128;

/// The free blocks of one size. Each starts with the address of the next.
struct List {
    first: Cell<*mut u8>,
    len: Cell<usize>,
}

thread_local! {
    // Without a destructor this can be used while the thread ends, and never allocates.
    static LISTS: [List; CLASSES] = const {
        [const { List { first: Cell::new(ptr::null_mut()), len: Cell::new(0) } }; CLASSES]
    };
}

/// The system's allocator behind the lists.
pub(super) struct Cached;

/// The list for a request, if it is small.
#[inline]
fn class_of(size: usize, align: usize) -> Option<usize> {
    let class = size.wrapping_sub(1) / GRAIN;
    (class < CLASSES && align <= GRAIN).then_some(class)
}

#[inline]
fn layout_of(class: usize) -> Layout {
    // SAFETY: the alignment is a power of two, and the size a small multiple of it.
    unsafe { Layout::from_size_align_unchecked((class + 1) * GRAIN, GRAIN) }
}

// SAFETY: a small block comes from the system with the layout of its class, which holds every request
// of that class, and goes back with the same. While it is in a list nobody else has it.
unsafe impl GlobalAlloc for Cached {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Some(class) = class_of(layout.size(), layout.align()) else {
            // SAFETY: the caller's promises are those that the system's allocator needs.
            return unsafe { System.alloc(layout) };
        };
        LISTS.with(|lists| {
            let (list, block) = (&lists[class], lists[class].first.get());
            if block.is_null() {
                // SAFETY: the layout is not empty.
                return unsafe { System.alloc(layout_of(class)) };
            }
            // SAFETY: `dealloc` wrote an address at the start of this block.
            list.first.set(unsafe { block.cast::<*mut u8>().read() });
            list.len.set(list.len.get() - 1);
            block
        })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let Some(class) = class_of(layout.size(), layout.align()) else {
            // SAFETY: a large block came from the system with this layout.
            return unsafe { System.dealloc(block, layout) };
        };
        LISTS.with(|lists| {
            let list = &lists[class];
            if list.len.get() == KEPT {
                // SAFETY: a small block came from the system with the layout of its class.
                return unsafe { System.dealloc(block, layout_of(class)) };
            }
            // SAFETY: the block is free, and long and aligned enough for an address.
            unsafe { block.cast::<*mut u8>().write(list.first.replace(block)) };
            list.len.set(list.len.get() + 1);
        });
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as in `alloc`, and a block that is granted has the size that is cleared.
        unsafe {
            if class_of(layout.size(), layout.align()).is_none() {
                return System.alloc_zeroed(layout);
            }
            let block = self.alloc(layout);
            if !block.is_null() {
                block.write_bytes(0, layout.size());
            }
            block
        }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        match [layout.size(), size].map(|size| class_of(size, layout.align())) {
            // SAFETY: the block came from the system with this layout, and stays large.
            [None, None] => unsafe { System.realloc(block, layout, size) },
            [old, new] if old == new => block,
            // SAFETY: the caller promises a valid new layout. The blocks are distinct, and both hold
            // the bytes that are copied.
            _ => unsafe {
                let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                if !moved.is_null() {
                    ptr::copy_nonoverlapping(block, moved, size.min(layout.size()));
                    self.dealloc(block, layout);
                }
                moved
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_keep_their_bytes_through_every_change_of_size() {
        let sizes = [1, 15, 16, 17, 1024, 1025, 5000, 700, 3, 2000];
        for align in [1, 16, 64] {
            let layout = |size| Layout::from_size_align(size, align).unwrap();
            // SAFETY: each block is used within its size, and freed once with its last layout.
            unsafe {
                let mut blocks = vec![ptr::null_mut(); 2 * KEPT];
                blocks.fill_with(|| Cached.alloc_zeroed(layout(sizes[0])));
                assert!(blocks.iter().all(|block| block.read() == 0));
                for pair in sizes.windows(2) {
                    for (mark, block) in blocks.iter().enumerate() {
                        block.write_bytes(mark as u8, pair[0]);
                    }
                    for (mark, block) in blocks.iter_mut().enumerate() {
                        *block = Cached.realloc(*block, layout(pair[0]), pair[1]);
                        let kept = std::slice::from_raw_parts(*block, pair[0].min(pair[1]));
                        assert!(block.addr() % align == 0 && kept.iter().all(|&b| b == mark as u8));
                    }
                }
                blocks.into_iter().for_each(|block| Cached.dealloc(block, layout(2000)));
            }
        }
    }
}
