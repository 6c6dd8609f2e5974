//! From tokens to a [`Schema`](xml_types_model::Schema).

mod entry;
mod importer;
mod imports;
mod lexemes;
mod locate;
mod splice;
mod steps;

pub use entry::{check_file, compile, compile_file, compile_linked, compile_str};
pub use importer::{ImportedFile, Importer};
