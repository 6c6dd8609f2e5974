//! The documents that are made here: samples and witnesses.

mod tree;
mod write;

pub(crate) use tree::{Child, DOCUMENT, Element, LARGEST};

pub use write::is_control;
