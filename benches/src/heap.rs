//! An allocator that counts. It slows a program, so only those that measure memory use it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

static LIVE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

pub struct Counting;

fn resize(old: usize, new: usize) {
    let live = LIVE.load(Relaxed) - old + new;
    LIVE.store(live, Relaxed);
    PEAK.store(PEAK.load(Relaxed).max(live), Relaxed);
}

// SAFETY: each call goes to `System` unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        resize(0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        resize(layout.size(), 0);
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        resize(layout.size(), size);
        unsafe { System.realloc(block, layout, size) }
    }
}

/// The bytes that some work has added to the heap.
pub struct Use {
    /// At most.
    pub peak: usize,
    /// At its end.
    pub held: usize,
}

/// Does `work`, in a program of one thread whose allocator is [`Counting`].
pub fn measure<T>(work: impl FnOnce() -> T) -> (T, Use) {
    let before = LIVE.load(Relaxed);
    PEAK.store(before, Relaxed);
    let result = work();
    (
        result,
        Use { peak: PEAK.load(Relaxed) - before, held: LIVE.load(Relaxed).saturating_sub(before) },
    )
}
