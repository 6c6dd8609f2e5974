//! Real schemas through `import`, with xmllint as the judge. It is built only where
//! `XML_TYPES_CORPUS` is set, to an absolute path.
#![cfg(all(test, corpus))]

include!(concat!(env!("OUT_DIR"), "/imports.rs"));

mod documents;
mod migration;
#[path = "../../../examples/bookmarks/render.rs"]
mod render;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

fn real(path: &str) -> PathBuf {
    Path::new(env!("XML_TYPES_CORPUS")).join("real").join(path)
}

/// The documents that xmllint has judged by `schema`, and whether each is valid.
fn documents(schema: &str) -> Vec<(PathBuf, bool)> {
    let (format, schema) = schema.split_once('/').unwrap();
    let table = fs::read_to_string(real(format).join("verdicts.tsv")).unwrap();
    let rows = table.lines().map(|row| row.split('\t').collect::<Vec<_>>());
    let rows = rows.filter(|row| row[1] == schema);
    let documents: Vec<_> =
        rows.map(|row| (real(format).join(row[0]), row[2] == "valid")).collect();
    assert!(!documents.is_empty());
    documents
}

/// What `value` is written as, which xmllint must accept.
#[track_caller]
fn valid<T: xml_types::Xml>(value: &T, schema: &str) -> String {
    let text = xml_types::to_string_pretty(value).unwrap();
    let language = match schema.rsplit('.').next() {
        Some("dtd") => "--dtdvalid",
        Some("rng") => "--relaxng",
        _ => "--schema",
    };
    let mut command = Command::new("xmllint");
    command.args(["--nonet", "--noout", language]).arg(real(schema)).arg("-");
    command.env("XML_CATALOG_FILES", real("xhtml1/catalog.xml"));
    let mut child =
        command.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().expect("xmllint is installed");
    child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    text
}
