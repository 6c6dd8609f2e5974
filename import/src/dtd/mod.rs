//! Imports a DTD, or the DOCTYPE of a document.

mod comments;
mod entities;
mod input;
mod lower;
mod namespaces;
mod parse;
mod syntax;

use std::rc::Rc;

use crate::draft::Draft;
use crate::files::Files;
use crate::source::Source;
use crate::{ImportError, Purpose};

pub(crate) fn import(
    source: &Rc<Source>,
    files: &mut Files,
    purpose: Purpose,
) -> Result<Draft, ImportError> {
    let dtd = parse::dtd(source, files)?;
    if dtd.elements.is_empty() {
        return Err(source.line(0).error("this declares no element"));
    }
    lower::draft(&dtd, purpose)
}
