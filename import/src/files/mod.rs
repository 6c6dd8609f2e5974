//! The files of a schema: where they are, what language they are in, and their text.

mod catalog;
mod finder;
pub(crate) mod language;
pub(crate) mod source;
pub(crate) mod store;
pub(crate) mod tag;
pub(crate) mod uri;

pub(crate) use finder::{Files, Reference};
