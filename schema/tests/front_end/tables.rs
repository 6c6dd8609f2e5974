//! Inputs with what they compile to.
//!
//! In a table, a case is a paragraph: lines of input, then each error after `! `, then the
//! declarations and checks that are left after `> `. Lines that begin with `## ` are headings.

use crate::{listing, outcome, schema};

const RESOLVED: &str = include_str!("resolved.txt");
const ERRORS: &str = include_str!("errors.txt");

/// The input of each case in `table`, and its other lines.
fn cases(table: &str) -> Vec<(String, Vec<&str>)> {
    let lines: Vec<_> = table.lines().filter(|line| !line.starts_with("## ")).collect();
    let paragraphs = lines.split(|line| line.is_empty()).filter(|lines| !lines.is_empty());
    paragraphs
        .map(|lines| {
            let is_input = |line: &&str| !line.starts_with("! ") && !line.starts_with("> ");
            let (input, expected): (Vec<_>, _) = lines.iter().copied().partition(is_input);
            (input.join("\n"), expected)
        })
        .collect()
}

/// The input of every case.
pub(crate) fn inputs() -> Vec<String> {
    cases(RESOLVED).into_iter().chain(cases(ERRORS)).map(|(input, _)| input).collect()
}

fn run(table: &str) {
    let mut failures = String::new();
    for (input, expected) in cases(table) {
        let (schema, errors) = outcome(&input);
        let mut found: Vec<_> = errors.iter().map(|error| format!("! {error}")).collect();
        found.extend((!schema.decls.is_empty()).then(|| format!("> {}", listing(&schema))));
        if found != expected {
            failures += &format!("{input}\n{}\n\n", found.join("\n"));
        }
    }
    assert!(failures.is_empty(), "these cases now give:\n\n{failures}");
}

#[test]
fn declarations_resolve() {
    run(RESOLVED);
}

#[test]
fn mistakes_are_reported() {
    run(ERRORS);
}

#[test]
fn the_cases_of_subtyping_and_reading_resolve() {
    let tables = [include_str!("../cases/subtyping.tsv"), include_str!("../cases/reading.tsv")];
    for row in tables.iter().flat_map(|table| table.lines().skip(1)) {
        let text = row.split('\t').nth(1).unwrap();
        assert!(schema(text).find("A").is_some(), "{text}");
    }
}
