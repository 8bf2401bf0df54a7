//! A released path, whose allocator is now the system's.
#![doc(hidden)]

use std::alloc::{GlobalAlloc, Layout, System};

#[derive(Default)]
pub struct Heap(());

impl Heap {
    pub const fn new() -> Self {
        Self(())
    }

    pub fn start_keeping(&self) {}
}

// SAFETY: every call goes to `System`, as it came.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
