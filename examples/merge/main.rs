//! Merges two manuals whose ids clash. Each reference still points where it did.
//!
//! ```text
//! cargo run --example merge -- kettle.xml toaster.xml
//! ```

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use xml_types::{Error, ids, xml_type};

xml_type! {
    type Manual = manual[Section*];
    type Section = section[@id[Id], title[String], p[(String | see[@to[IdRef]])*]*];
}

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/merge");

fn main() -> ExitCode {
    let mut paths: Vec<_> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        paths.extend(["kettle.xml", "toaster.xml"].map(|name| Path::new(SAMPLES).join(name)));
    }
    match merge(&paths) {
        Ok(text) => println!("{text}"),
        Err(error) => {
            eprintln!("merge: {error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

fn merge(paths: &[PathBuf]) -> Result<String, Error> {
    let mut merged = Manual::default();
    for path in paths {
        let mut manual: Manual = xml_types::from_path(path)?;
        // Without this, writing would fail on the second `id="intro"`.
        ids::freshen(&mut manual, &merged)?;
        merged.section.extend(manual.section);
    }
    xml_types::to_string_pretty(&merged)
}
