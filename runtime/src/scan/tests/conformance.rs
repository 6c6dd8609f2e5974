//! The W3C XML Conformance Test Suite.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use crate::Error;
use crate::scan::{Event, Root, Scanner, Settings};

/// The cases where the scanner departs from the suite's verdict, by design.
const DEPARTURES: [&str; 3] = [
    // The declared encoding contradicts the bytes, which a `&str` no longer has.
    "eduni/errata-2e/E61.xml",
    "eduni/misc/007.xml",
    // An undeclared entity may be skipped after a parameter entity, but that would lose data.
    "eduni/errata-3e/E13.xml",
];

/// The data of a document, spelled in one way only.
fn canonical(text: &str) -> Result<String, Error> {
    let settings = Settings::default();
    let mut scanner = Scanner::new(text, &settings, Root::Element)?;
    let mut out = String::new();
    let mut open = Vec::new();
    loop {
        match scanner.next()? {
            Event::Start => {
                let mut attributes: Vec<_> =
                    scanner.attributes().map(|a| (a.name.to_string(), escape(a.value))).collect();
                attributes.sort();
                open.push(scanner.name().to_string());
                write!(out, "<{}", scanner.name()).unwrap();
                for (name, value) in attributes {
                    write!(out, " {name}=\"{value}\"").unwrap();
                }
                out.push('>');
            }
            Event::End => write!(out, "</{}>", open.pop().unwrap()).unwrap(),
            Event::Text(text) => out += &escape(&text),
            Event::Eof => return Ok(out),
        }
    }
}

fn escape(text: &str) -> String {
    let escapes = [('&', "amp"), ('<', "lt"), ('>', "gt"), ('"', "quot")];
    let escapes = escapes.into_iter().chain([('\t', "#9"), ('\n', "#10"), ('\r', "#13")]);
    escapes.fold(text.to_owned(), |text, (c, name)| text.replace(c, &format!("&{name};")))
}

/// The suite's canonical output, less the notations and processing instructions that it keeps.
fn without_declarations(output: &str) -> String {
    let mut text = output.to_owned();
    for (opening, closing) in [("<!DOCTYPE", "]>\n"), ("<?", "?>")] {
        while let Some(start) = text.find(opening) {
            let length = text[start..].find(closing).unwrap() + closing.len();
            text.replace_range(start..start + length, "");
        }
    }
    text
}

#[test]
#[ignore = "needs the corpus, at XML_TYPES_CORPUS"]
fn conformance_suite() {
    let suite = PathBuf::from(env::var_os("XML_TYPES_CORPUS").unwrap()).join("xmlconf");
    let cases = fs::read_to_string(suite.join("cases.tsv")).unwrap();
    let (mut count, mut failures) = (0, Vec::new());
    for case in cases.lines().skip(1) {
        let fields: Vec<_> = case.split('\t').collect();
        let path = fields[2];
        let accepts = (fields[1] == "accept") != DEPARTURES.contains(&path);
        let Ok(text) = String::from_utf8(fs::read(suite.join(path)).unwrap()) else { continue };
        let output = fields.get(3).and_then(|path| fs::read_to_string(suite.join(path)).ok());
        count += 1;
        match (accepts, canonical(&text), output.as_deref().map(without_declarations)) {
            (false, Ok(_), _) => failures.push(format!("{path}: accepted")),
            (true, Err(error), _) => failures.push(format!("{path}: {error}")),
            (true, Ok(read), Some(output)) if read != output => {
                failures.push(format!("{path}: read {read}, not {output}"));
            }
            _ => {}
        }
    }
    assert!(count > 1000);
    assert!(failures.is_empty(), "{} of {count} fail:\n{}", failures.len(), failures.join("\n"));
}
