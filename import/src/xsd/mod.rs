//! Imports XML Schema 1.0.
//!
//! The files are parsed into components, the references between those are checked, and each global
//! component becomes one definition of the draft.

mod component;
mod load;
mod order;
mod parse;
mod translate;

use crate::draft::Draft;
use crate::files::Files;
use crate::files::source::Source;
use crate::report::Result;

pub(crate) fn import(source: &Source, files: &mut Files, draft: &mut Draft) -> Result<()> {
    let components = load::load(source, files, draft)?;
    let order = order::foundations_first(&components)?;
    translate::translate(&components, &order, draft)
}
