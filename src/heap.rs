//! An allocator for the threaded build, in which each thread keeps the blocks that it frees.
//!
//! WebAssembly's own allocator has one spin lock, which it holds even while it writes zeros. The
//! models ask for thousands of small planes in a call, so their threads would queue for it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::null_mut;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

/// The largest block that is kept, and the most that one thread keeps, in bytes.
const LARGEST: usize = 512 << 10;
const MOST_KEPT: usize = 6 << 20;
/// The alignment of every kept block, which is also the smallest size.
const ALIGN: usize = 16;
/// Four sizes to an octave.
const SIZES: usize = 4 * (LARGEST.ilog2() as usize - 2);

thread_local! {
    /// For each size, the last block freed. Its first word points to the one before.
    static SPARE: [Cell<*mut u8>; SIZES] = const { [const { Cell::new(null_mut()) }; SIZES] };
    static KEPT: Cell<usize> = const { Cell::new(0) };
}

/// The system's allocator, behind each thread's spare blocks.
#[derive(Default)]
pub struct Heap(AtomicBool);

impl Heap {
    /// A heap that keeps nothing yet.
    pub const fn new() -> Self {
        Self(AtomicBool::new(false))
    }

    /// Starts to keep blocks. Call it once every thread has started, for a thread allocates its
    /// own thread-local storage.
    pub fn start_keeping(&self) {
        self.0.store(true, Relaxed);
    }
}

/// The size that serves a request, if blocks like it are kept.
fn size_for(layout: Layout) -> Option<usize> {
    let last = layout.size().max(ALIGN) - 1;
    let shift = last.ilog2() as usize - 2;
    (last < LARGEST && layout.align() <= ALIGN).then_some(4 * shift + (last >> shift) - 4)
}

/// The layout of every block of a size: five to eight quarters of a power of two.
fn whole(size: usize) -> Layout {
    Layout::from_size_align((5 + size % 4) << (size / 4), ALIGN).expect("a small size")
}

/// One of this thread's spare blocks.
fn take(size: usize) -> Option<*mut u8> {
    let block = SPARE.with(|spare| spare[size].get());
    if block.is_null() {
        return None;
    }
    // SAFETY: `dealloc` wrote a pointer there.
    SPARE.with(|spare| spare[size].set(unsafe { block.cast::<*mut u8>().read() }));
    KEPT.set(KEPT.get() - whole(size).size());
    Some(block)
}

/// Gives all of this thread's spare blocks back.
#[cold]
fn release() {
    for size in 0..SIZES {
        while let Some(block) = take(size) {
            // SAFETY: this is the layout that `alloc` gave to `System`.
            unsafe { System.dealloc(block, whole(size)) };
        }
    }
}

// SAFETY: every block comes from `System`, with the whole of the size that serves the request or else
// the request's own layout, and goes back with the same. A spare block is in one list of one thread.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let size = size_for(layout);
        let spare = size.filter(|_| self.0.load(Relaxed)).and_then(take);
        // SAFETY: neither layout is empty.
        spare.unwrap_or_else(|| unsafe { System.alloc(size.map_or(layout, whole)) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match size_for(layout) {
            Some(size) if self.0.load(Relaxed) => {
                // What has piled up is of sizes that are no longer asked for.
                if KEPT.get() > MOST_KEPT {
                    release();
                }
                let before = SPARE.with(|spare| spare[size].replace(block));
                // SAFETY: the block is ours again, and is aligned and large enough for a pointer.
                unsafe { block.cast::<*mut u8>().write(before) };
                KEPT.set(KEPT.get() + whole(size).size());
            }
            // SAFETY: this is the layout that `alloc` gave to `System`.
            size => unsafe { System.dealloc(block, size.map_or(layout, whole)) },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn layout(size: usize, align: usize) -> Layout {
        Layout::from_size_align(size, align).unwrap()
    }

    #[test]
    fn every_request_fits_its_size_with_little_to_spare() {
        for wanted in 1..=LARGEST {
            let size = size_for(layout(wanted, 1)).unwrap();
            assert!(size < SIZES);
            assert!((wanted..=(wanted + wanted / 4).max(ALIGN)).contains(&whole(size).size()));
        }
        assert_eq!((size_for(layout(LARGEST + 1, 1)), size_for(layout(8, 32))), (None, None));
    }

    #[test]
    fn freed_blocks_are_used_again_zeroed_and_up_to_a_limit() {
        let (heap, plane) = (Heap::new(), layout(100_000, 4));
        heap.start_keeping();
        unsafe {
            let blocks: Vec<_> = (0..100).map(|_| heap.alloc(plane)).collect();
            for &block in &blocks {
                block.write_bytes(7, plane.size());
                heap.dealloc(block, plane);
            }
            assert!((1..MOST_KEPT + LARGEST).contains(&KEPT.get()));
            let again = [0, 1].map(|_| heap.alloc_zeroed(plane));
            assert!(again[0] != again[1] && again.iter().all(|block| blocks.contains(block)));
            assert!(std::slice::from_raw_parts(again[0], plane.size()).iter().all(|&b| b == 0));
        }
    }
}
