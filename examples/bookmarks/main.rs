//! Renders bookmarks as a page with a table of contents. The compiler has proved that every such
//! page is valid.
//!
//! ```text
//! cargo run --example bookmarks -- sample.xml
//! ```

mod page;
mod render;

use std::path::PathBuf;
use std::process::ExitCode;

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/bookmarks/sample.xml");

fn main() -> ExitCode {
    let path = std::env::args_os().nth(1).map_or(SAMPLE.into(), PathBuf::from);
    let page = xml_types::from_path(path).map(|bookmarks| render::render(&bookmarks));
    match page.and_then(|page| xml_types::to_string_pretty(&page)) {
        Ok(page) => println!("{page}"),
        Err(error) => {
            eprintln!("bookmarks: {error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
