//! The crate in `renamed/` once more, in the current edition.

extern crate xml_types as typed;

#[path = "renamed/src/lib.rs"]
pub mod renamed;
