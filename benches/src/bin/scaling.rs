//! Reads and writes awkward documents at two sizes, and prints what ten times the input costs.
//! Linear work gives about 10, and quadratic work 100.
//!
//! `cargo run --release --manifest-path benches/Cargo.toml --bin scaling -- [ROW] [COUNT]`

use std::error::Error;
use std::hint::black_box;

use xml_types::{Element, ReadOptions, Xml};
use xml_types_benches::usage;

xml_types::xml_type! {
    type Open = a[@known[u8]?, b[]*, ..];
    type Wild = a[@~*, ~[@~*]*];
    type Rows = a[Row*];
    type Row = b[@c[u8]?, u8];
    type Split = a[first: b[u8]*, middle: b[String]*, last: b[u8]];
    type Counted = a[(b[u8]{1..=1000})*];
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

fn main() -> Result<(), Box<dyn Error>> {
    let wanted = std::env::args().nth(1).unwrap_or("all".into());
    let count: usize = std::env::args().nth(2).map_or(Ok(20_000), |text| text.parse())?;
    println!(
        "| Document | MB | Seconds | Ratio to a tenth | Peak memory, MB |\n|---|--:|--:|--:|--:|"
    );
    for (name, document, job) in CASES.iter().filter(|case| wanted == "all" || wanted == case.0) {
        let texts = [count, 10 * count].map(document);
        let best = |text| (0..3).map(|_| usage::seconds(|| job(text))).fold(f64::MAX, f64::min);
        let (short, long) = (best(&texts[0]), best(&texts[1]));
        let (size, peak) = (texts[1].len() as f64 / 1e6, usage::peak_megabytes());
        println!("| {name} | {size:.1} | {long:.3} | {:.1} | {peak:.0} |", long / short);
    }
    Ok(())
}
