//! Prints the most heap that reading takes. It is a program of its own, as counting slows the rest.
//!
//! `cargo run --release --manifest-path benches/Cargo.toml --bin heap`

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use xml_types::Xml;
use xml_types_benches::data::{self, Script};
use xml_types_benches::types::{Ambiguous, Article, Catalog, Gpx};

static LIVE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn resize(old: usize, new: usize) {
    let live = LIVE.load(Relaxed) - old + new;
    LIVE.store(live, Relaxed);
    PEAK.fetch_max(live, Relaxed);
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

/// The peak as a multiple of what the value holds, and of what its clone does, which has no slack.
fn ratios<T: Xml + Clone>(text: &str) -> [f64; 2] {
    let before = LIVE.load(Relaxed);
    PEAK.store(before, Relaxed);
    let value: T = xml_types::from_str(text).unwrap();
    let (peak, held) = (PEAK.load(Relaxed) - before, LIVE.load(Relaxed) - before);
    let _clone = value.clone();
    [held, LIVE.load(Relaxed) - before - held].map(|size| peak as f64 / size as f64)
}

/// The worst of several sizes, since a `Vec` grows in steps.
fn row<T: Xml + Clone>(name: &str, text: impl Fn(usize) -> String) {
    let all = (10..=20).map(|megabytes| ratios::<T>(&text(megabytes * 1_000_000)));
    let [value, clone] = all.reduce(|a, b| [a[0].max(b[0]), a[1].max(b[1])]).unwrap();
    println!("| {name} | {value:.2} | {clone:.2} |");
}

fn main() {
    println!("| peak heap | of the value | of its clone |\n|---|--:|--:|");
    row::<Catalog>("catalog", |size| data::catalog(size, Script::LATIN));
    row::<Gpx>("track", data::track);
    row::<Article>("article", |size| data::article(size, Script::LATIN));
    row::<Ambiguous>("ambiguous", |size| data::catalog(size, Script::LATIN));
}
