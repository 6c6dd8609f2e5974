//! Pins every diagnostic as the compiler shows it. `TRYBUILD=overwrite` renews the `.stderr` files.
//!
//! Each file costs a run of the compiler, so each holds a whole topic.

use std::path::Path;
use std::{env, fs};

const TOPICS: [&str; 13] = [
    "attributes",
    "checks",
    "content",
    "dimensions",
    "functions",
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
    copy(Path::new("tests/ui/schemas"), "schemas");
    let cases = trybuild::TestCases::new();
    for topic in TOPICS {
        cases.compile_fail(format!("tests/ui/{topic}.rs"));
    }
}

#[test]
#[ignore = "needs XML_TYPES_CORPUS"]
fn a_list_that_may_be_empty_is_not_xhtml() {
    let corpus = env::var_os("XML_TYPES_CORPUS").expect("XML_TYPES_CORPUS names the corpus");
    copy(&Path::new(&corpus).join("real/xhtml1/schema"), "xhtml");
    trybuild::TestCases::new().compile_fail("tests/ui/empty_list.rs");
}

/// An import is relative to its package, which here is one that trybuild makes.
fn copy(schemas: &Path, name: &str) {
    let packages = Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("tests/trybuild");
    let folder = packages.join(env!("CARGO_PKG_NAME")).join(name);
    fs::create_dir_all(&folder).unwrap();
    for file in fs::read_dir(schemas).unwrap().map(Result::unwrap) {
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
