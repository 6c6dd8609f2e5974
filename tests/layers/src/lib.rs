//! Tests that the modules of each crate import one way.
//!
//! In each folder, every file and every folder below it is one node, and these form no cycle. An
//! import counts against the file that defines the item, whoever re-exports it.

#![cfg(test)]

mod cycles;
mod imports;

use std::fs;
use std::path::Path;

use imports::Crate;

#[test]
fn no_crate_has_an_import_cycle() {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let sources = fs::read_dir(checkout).unwrap().map(|entry| entry.unwrap().path().join("src"));
    let sources: Vec<_> = sources.filter(|source| source.is_dir()).collect();
    assert!(sources.iter().any(|source| source.ends_with("runtime/src")));

    let mut report = String::new();
    for source in sources {
        let name = source.parent().and_then(Path::file_name).unwrap().display();
        for cycle in cycles::find(&Crate::read(&source).imports()) {
            report += &format!("{name}: {cycle}");
        }
    }
    assert!(report.is_empty(), "\n{report}");
}

fn cycles_among(files: &[(&str, &str)]) -> Vec<String> {
    let krate = Crate::new(files.iter().map(|&(file, text)| (file.into(), text.into())));
    cycles::find(&krate.imports()).iter().map(|cycle| cycle.nodes.join(" ")).collect()
}

#[test]
fn a_cycle_is_found_however_it_is_spelled() {
    let root = ("lib.rs", "mod a; mod b; pub use a::A as Renamed;");
    let a = ("a.rs", "use crate::b::{self, B};");
    for text in ["use super::a::A;", "use crate::{Renamed};", "fn f() { crate::a::g() }"] {
        assert_eq!(cycles_among(&[root, a, ("b.rs", text)]), ["a b"], "{text}");
    }
    for text in
        ["use std::a::A;", "/// [crate::a]\nfn f() {}", "#[cfg(test)] mod t { use crate::a; }"]
    {
        assert!(cycles_among(&[root, a, ("b.rs", text)]).is_empty(), "{text}");
    }
}

#[test]
fn a_folder_is_one_node_to_its_neighbours() {
    let files = [("a/x.rs", "use crate::b::B;"), ("a/y.rs", ""), ("b.rs", "use crate::a::y::Y;")];
    assert_eq!(cycles_among(&files), ["a b"]);
}

#[test]
fn a_parent_is_a_node_among_its_children() {
    let child = ("a/x.rs", "use super::A;");
    assert_eq!(cycles_among(&[("a/mod.rs", "mod x; use x::X; struct A(X);"), child]), ["a a::x"]);
    assert!(cycles_among(&[("a/mod.rs", "mod x; pub use x::X; struct A;"), child]).is_empty());
}
