//! Pins every diagnostic as the compiler shows it. `TRYBUILD=overwrite` renews the `.stderr` files.
//!
//! Each file costs a run of the compiler, so each holds a whole topic.

use std::fs;
use std::path::Path;

const TOPICS: [&str; 11] = [
    "attributes",
    "checks",
    "content",
    "imports",
    "limits",
    "names",
    "refinements",
    "renames",
    "rust",
    "syntax",
    "uses",
];

#[test]
fn diagnostics() {
    copy_schemas();
    let cases = trybuild::TestCases::new();
    for topic in TOPICS {
        cases.compile_fail(format!("tests/ui/{topic}.rs"));
    }
}

/// An import is relative to its package, which here is one that trybuild makes.
fn copy_schemas() {
    let packages = Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("tests/trybuild");
    let folder = packages.join(env!("CARGO_PKG_NAME")).join("schemas");
    fs::create_dir_all(&folder).unwrap();
    for file in fs::read_dir("tests/ui/schemas").unwrap().map(Result::unwrap) {
        fs::copy(file.path(), folder.join(file.file_name())).unwrap();
    }
}

#[test]
fn every_message_of_the_front_end_is_pinned() {
    let pinned =
        TOPICS.map(|topic| fs::read_to_string(format!("tests/ui/{topic}.stderr")).unwrap());
    let table = fs::read_to_string("schema/tests/front_end/errors.txt").unwrap();
    let errors = table.lines().filter_map(|line| line.strip_prefix("! ")?.split_once(": "));
    let mut messages: Vec<_> = errors.map(|(_place, message)| message).collect();
    // The macro follows such paths, so it never says this.
    messages.retain(|message| !message.ends_with("only `xml_type!` can reach Rust types"));
    let is_pinned = |message: &str| pinned.iter().any(|stderr| stderr.contains(message));
    let missing: Vec<_> = messages.iter().filter(|message| !is_pinned(message)).collect();
    assert!(!messages.is_empty() && missing.is_empty(), "add cases for {missing:#?}");
}
