//! Imports a DTD, or the DOCTYPE of a document.

mod comments;
mod entities;
mod input;
mod lower;
mod namespaces;
mod parse;
mod syntax;

pub use lower::ENTITY_NAME;

use std::rc::Rc;

use crate::draft::Draft;
use crate::files::Files;
use crate::files::source::Source;
use crate::report::Result;

pub(crate) fn import(source: &Rc<Source>, files: &mut Files, draft: &mut Draft) -> Result<()> {
    let dtd = parse::dtd(source, files)?;
    if dtd.elements.is_empty() {
        return Err(source.line(0).error("this declares no element"));
    }
    lower::lower(&dtd, draft)
}
