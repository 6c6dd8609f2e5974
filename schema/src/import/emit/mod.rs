//! Prints a draft as declarations.

use super::draft::Draft;
use super::{ImportError, Imported, Place};

pub(super) fn emit(_draft: Draft) -> Result<Imported, ImportError> {
    Err(Place::whole("".as_ref()).error("drafts cannot be printed yet"))
}
