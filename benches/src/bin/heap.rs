//! Prints the most heap that reading takes. It is a program of its own, as counting slows the rest.
//!
//! `cargo run --release --manifest-path benches/Cargo.toml --bin heap`

use xml_types::Xml;
use xml_types_benches::data::{self, Script};
use xml_types_benches::heap;
use xml_types_benches::types::{Ambiguous, Article, Catalog, Gpx};

#[global_allocator]
static ALLOCATOR: heap::Counting = heap::Counting;

/// The peak as a multiple of what the value holds, and of what its clone does, which has no slack.
fn ratios<T: Xml + Clone>(text: &str) -> [f64; 2] {
    let (value, reading) = heap::measure(|| xml_types::from_str::<T>(text).unwrap());
    let (_, cloning) = heap::measure(|| value.clone());
    [reading.held, cloning.held].map(|size| reading.peak as f64 / size as f64)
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
