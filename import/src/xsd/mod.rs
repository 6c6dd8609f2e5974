//! Imports XML Schema 1.0.
//!
//! The files are parsed into components, the references between those are checked, and each global
//! component becomes one definition of the draft.

mod component;
mod load;
mod order;
mod parse;
mod translate;

use std::rc::Rc;

use crate::draft::Draft;
use crate::files::Files;
use crate::source::Source;
use crate::{ImportError, Purpose};

type Result<T> = std::result::Result<T, ImportError>;

pub(crate) fn import(source: &Rc<Source>, files: &mut Files, purpose: Purpose) -> Result<Draft> {
    let mut draft = Draft { purpose, ..Draft::default() };
    let components = load::load(source, files, &mut draft)?;
    let order = order::foundations_first(&components)?;
    translate::translate(&components, &order, draft)
}

/// `: did you mean ...?`, if one of `candidates` is close to `word`.
fn suggestion<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    let closest = xml_types_schema::closest(word, candidates);
    closest.map(|name| format!(": did you mean `{name}`?")).unwrap_or_default()
}
