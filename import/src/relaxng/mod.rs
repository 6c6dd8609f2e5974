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

use crate::draft::Draft;
use crate::files::Files;
use crate::files::source::Source;
use crate::report::Result;

pub(crate) fn import(source: &Rc<Source>, files: &mut Files, draft: &mut Draft) -> Result<()> {
    let assembly = assemble::assemble(source, files, draft)?;
    let residues = restrictions::check(&assembly)?;
    lower::lower(&assembly, &residues, draft)
}
