//! Imports a DTD, or the DOCTYPE of a document.

mod comments;
mod entities;
mod input;
mod lower;
mod namespaces;
mod parse;
mod syntax;

use std::rc::Rc;

use super::ImportError;
use super::draft::Draft;
use super::files::Files;
use super::source::Source;

/// Whether a file with any name is worth reading as a DTD.
pub(super) fn is_in(text: &str) -> bool {
    text.contains("<!DOCTYPE") || text.contains("<!ELEMENT")
}

pub(super) fn import(source: &Rc<Source>, files: &mut Files) -> Result<Draft, ImportError> {
    let dtd = parse::dtd(source, files)?;
    if dtd.elements.is_empty() {
        return Err(source.line(0).error("this declares no element"));
    }
    lower::draft(&dtd)
}
