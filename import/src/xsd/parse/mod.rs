//! Reads one schema file into components.

mod caveats;
mod declarations;
mod document;
mod tag;
mod types;

pub(super) use document::{Link, Linkage, document, original};
