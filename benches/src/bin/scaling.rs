//! Reads and writes awkward documents at two sizes, and prints what ten times the input costs.
//! Linear work gives about 10, and quadratic work 100. Each run is a process of its own, so it finds
//! a fresh heap and no automaton that another has built.
//!
//! `cargo run --release --manifest-path benches/Cargo.toml --bin scaling -- [ROW] [COUNT]`

use std::error::Error;
use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use xml_types::{Element, ReadOptions, Xml};
use xml_types_benches::heap;

#[global_allocator]
static ALLOCATOR: heap::Counting = heap::Counting;

/// How often each size is run. The quickest counts.
const RUNS: usize = 9;

xml_types::xml_type! {
    type Open = a[@known[u8]?, b[]*, ..];
    type Wild = a[@~*, ~[@~*]*];
    type Rows = a[Row*];
    type Row = b[@c[u8]?, u8];
    type Split = a[first: b[u8]*, middle: b[String]*, last: b[u8]];
    type Counted = a[(b[u8]{1..=1000})*];
    type NestedCounts = a[(b[u8]{1..=999}, c[]?){1..=999}];
    type ThreeCounts = a[((b[u8]{1..=99}, c[]?){1..=99}, d[]?){1..=99}];
    type OptionalPairs = a[(b[u8]?, c[]?){1..=9999}];
    type CountedTail = a[first: b[u8]*, last: b[u8]{0..=1000000}];
    type Forest = a[Tree*];
    type Tree = t[Tree?, x[]] | t[Tree?, y[]];
    type Names = a[b[QName]*];
}

fn numbered(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

fn attributes(n: usize) -> String {
    format!("<a{}/>", numbered(n, |i| format!(" a{i}=''")))
}

fn declarations(n: usize) -> String {
    numbered(n, |i| format!(" xmlns:p{i}='u{i}' p{i}:a=''"))
}

fn rows(n: usize) -> String {
    format!("<a>{}</a>", "<b>1</b>".repeat(n))
}

fn with_subset(subset: &str, content: &str) -> String {
    format!("<!DOCTYPE a [{subset}]><a>{content}</a>")
}

/// A name, a document that grows with a count, and what is done with it.
type Case = (&'static str, fn(usize) -> String, fn(&str));

#[rustfmt::skip]
const CASES: &[Case] = &[
    ("attributes", attributes, whole::<Wild>),
    ("dropped-attributes", attributes, whole::<Open>),
    ("declarations", |n| format!("<a{}>{}</a>", declarations(n), numbered(n, |i| format!("<p{i}:b/>"))), whole::<Element>),
    ("declarations-in-a-stream", |n| format!("<a{}>{}</a>", declarations(n), "<b xmlns:q='u'>1</b>".repeat(n)), stream::<Row>),
    ("qnames", |n| format!("<a>{}</a>", numbered(n, |i| format!("<b xmlns:p{i}='u{i}'>p{i}:x</b>"))), whole::<Names>),
    ("long-name", |n| format!("<{0} {0}=''></{0}>", "a".repeat(20 * n)), whole::<Element>),
    ("long-namespace", |n| format!("<a xmlns:p='{}'>{}</a>", "u".repeat(n), "<p:c p:d='' p:e=''/>".repeat(n)), whole::<Open>),
    ("long-ancestor", |n| format!("<{0}>{1}</{0}>", "a".repeat(n), "<b>1</b>".repeat(n)), stream::<Row>),
    ("new-names", |n| format!("<a>{}</a>", numbered(n, |i| format!("<n{i}/>"))), stream::<Row>),
    ("pieces-of-text", |n| format!("<a>{}</a>", "x&amp;<!----><![CDATA[]]]>\r".repeat(n)), whole::<Element>),
    ("entities", |n| with_subset(&numbered(n, |i| format!("<!ENTITY e{i} 'x'>")), &numbered(n, |i| format!("&e{i};"))), whole::<Element>),
    ("attribute-lists", |n| with_subset(&numbered(n, |i| format!("<!ATTLIST b a{i} ID #IMPLIED>")), &"<b c='1'>1</b>".repeat(n)), whole::<Rows>),
    ("doctype-in-a-stream", |n| with_subset(&numbered(n, |i| format!("<!ENTITY e{i} '1'>")), &"<b>&e0;</b>".repeat(n)), stream::<Row>),
    ("one-large-record", rows, stream::<Rows>),
    ("misfits", |n| format!("<a>{}</a>", "<b>x</b>".repeat(n)), stream::<Row>),
    ("ambiguous", rows, whole::<Split>),
    ("ambiguous-counts", rows, whole::<Counted>),
    ("nested-counts", rows, whole::<NestedCounts>),
    ("three-nested-counts", rows, whole::<ThreeCounts>),
    ("counted-options", |n| rows(n / 21), whole::<OptionalPairs>),
    ("star-then-count", rows, whole::<CountedTail>),
    ("ambiguous-and-deep", |n| format!("<a>{}</a>", ("<t>".repeat(250) + &"<y/></t>".repeat(250)).repeat(n / 250)), whole::<Forest>),
];

fn whole<T: Xml>(text: &str) {
    black_box(xml_types::to_string(&xml_types::from_str::<T>(text).unwrap()).unwrap());
}

fn stream<T: Xml>(text: &str) {
    for record in ReadOptions::new().records::<T>(text.as_bytes()) {
        assert!(
            record.is_ok() || record.is_err_and(|it| it.kind() == xml_types::ErrorKind::Invalid)
        );
    }
}

struct Cost {
    megabytes: f64,
    seconds: f64,
    heap: f64,
}

/// Runs one case once, and prints its cost.
fn run((_, document, job): &Case, count: usize) {
    let text = document(count);
    // The scheduler's count of processor time is too coarse for a run of a millisecond.
    let start = Instant::now();
    let ((), used) = heap::measure(|| job(&text));
    let seconds = start.elapsed().as_secs_f64();
    println!("{} {seconds} {}", text.len() as f64 / 1e6, used.peak as f64 / 1e6);
}

fn cost(name: &str, count: usize) -> Result<Cost, Box<dyn Error>> {
    let output =
        Command::new(std::env::current_exe()?).args([name, &count.to_string(), "once"]).output()?;
    let numbers: Vec<f64> =
        str::from_utf8(&output.stdout)?.split_whitespace().flat_map(str::parse).collect();
    match numbers[..] {
        [megabytes, seconds, heap] => Ok(Cost { megabytes, seconds, heap }),
        _ => Err(String::from_utf8_lossy(&output.stderr).into()),
    }
}

/// The cost at `count` and at ten times that. They take turns, as the machine's speed varies.
fn costs(name: &str, count: usize) -> Result<[Cost; 2], Box<dyn Error>> {
    let mut best = [cost(name, count)?, cost(name, 10 * count)?];
    for _ in 1..RUNS {
        for (best, count) in best.iter_mut().zip([count, 10 * count]) {
            best.seconds = best.seconds.min(cost(name, count)?.seconds);
        }
    }
    Ok(best)
}

fn main() -> Result<(), Box<dyn Error>> {
    let wanted = std::env::args().nth(1).unwrap_or("all".into());
    let count: usize = std::env::args().nth(2).map_or(Ok(20_000), |text| text.parse())?;
    let cases = CASES.iter().filter(|case| wanted == "all" || wanted == case.0);
    if std::env::args().nth(3).is_some() {
        cases.for_each(|case| run(case, count));
        return Ok(());
    }
    println!("| Document | MB | Seconds | Ratio to a tenth | Peak heap, MB | Ratio to a tenth |");
    println!("|---|--:|--:|--:|--:|--:|");
    for (name, ..) in cases {
        let [short, Cost { megabytes, seconds, heap }] = costs(name, count)?;
        let (slower, larger) = (seconds / short.seconds, heap / short.heap);
        println!(
            "| {name} | {megabytes:.1} | {seconds:.3} | {slower:.1} | {heap:.1} | {larger:.1} |"
        );
    }
    Ok(())
}
