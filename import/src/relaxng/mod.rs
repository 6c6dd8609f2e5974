//! Imports RELAX NG, in either syntax. Sections are those of its specification of 3 December 2001.

mod assemble;
mod assembly;
mod compact;
mod data;
mod documentation;
mod lower;
mod names;
mod restrictions;
mod simplified;
mod syntax;
mod uri;
mod xml;

use std::rc::Rc;

use crate::draft::{Draft, Purpose};
use crate::files::Files;
use crate::files::source::Source;
use crate::report::Result;

pub(crate) fn import(source: &Rc<Source>, files: &mut Files, purpose: Purpose) -> Result<Draft> {
    let mut draft = Draft { purpose, ..Draft::default() };
    let assembly = assemble::assemble(source, files, &mut draft)?;
    let residues = restrictions::check(&assembly)?;
    lower::lower(&assembly, &residues, &mut draft)?;
    Ok(draft)
}
