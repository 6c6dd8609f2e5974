//! Reads made-up documents with xml-types and with a hand-written quick-xml loop, and prints a
//! table of the speeds.
//!
//! `cargo run --release --manifest-path benches/Cargo.toml -- [ROW] [MEGABYTES] [ROUNDS]`
//!
//! `ROW` is the name of one row, or `all`.

mod by_hand;
mod data;
mod race;
mod types;

use std::error::Error;

use data::{Script, article, catalog, track};
use race::{Medians, Race};

type Row = (&'static str, fn(Race) -> Medians);

#[rustfmt::skip]
const ROWS: &[Row] = &[
    ("catalog", |race| race.run(&catalog(race.bytes, Script::LATIN), by_hand::catalog)),
    ("track", |race| race.run(&track(race.bytes), by_hand::track)),
    ("article", |race| race.run(&article(race.bytes, Script::LATIN), by_hand::article)),
    ("prefixes", |race| race.run(&data::with_prefix(&track(race.bytes)), by_hand::track)),
    ("attributes", |race| race.run(&data::with_other_attributes(&track(race.bytes)), by_hand::track)),
    ("crlf", |race| race.run(&data::with_crlf_and_tabs(&catalog(race.bytes, Script::LATIN)), by_hand::catalog)),
    ("comments", |race| race.run(&data::with_comments(&catalog(race.bytes, Script::LATIN)), by_hand::catalog)),
    ("escapes", |race| race.run(&data::with_escapes(&catalog(race.bytes, Script::LATIN)), by_hand::catalog)),
    ("doctype", |race| race.run(&data::with_doctype(&catalog(race.bytes, Script::LATIN)), by_hand::catalog)),
    ("declarations", |race| race.run(&data::with_declarations(&track(race.bytes)), by_hand::track)),
    ("chinese-catalog", |race| race.run(&catalog(race.bytes, Script::CHINESE), by_hand::catalog)),
    ("chinese-article", |race| race.run(&article(race.bytes, Script::CHINESE), by_hand::article)),
    ("interleave", |race| race.run(&catalog(race.bytes, Script::LATIN), by_hand::unordered)),
    ("dropping", |race| race.run(&catalog(race.bytes, Script::LATIN), by_hand::prices)),
    ("message", |race| race.run(&catalog(100, Script::LATIN), by_hand::catalog)),
];

fn main() -> Result<(), Box<dyn Error>> {
    let argument = |index, default: &str| std::env::args().nth(index).unwrap_or(default.into());
    let wanted = argument(1, "all");
    let megabytes: usize = argument(2, "20").parse()?;
    let race = Race { bytes: megabytes * 1_000_000, rounds: argument(3, "21").parse()? };
    let rows: Vec<_> = ROWS.iter().filter(|(name, _)| wanted == "all" || wanted == *name).collect();
    if rows.is_empty() || race.rounds == 0 {
        let names: Vec<_> = ROWS.iter().map(|(name, _)| *name).collect();
        return Err(format!("give `all` or one of {names:?}, and at least one round").into());
    }
    println!("| Read, MB/s      | xml-types | quick-xml | ratio | clone |\n|---|--:|--:|--:|--:|");
    for (name, run) in rows {
        let Medians { ours, by_hand, ratio, clone } = run(race);
        println!("| {name:15} | {ours:9.0} | {by_hand:9.0} | {ratio:5.2} | {clone:5.0} |");
    }
    Ok(())
}
