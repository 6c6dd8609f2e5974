//! The rules that concern a value as a whole.

use crate::ids::Ids;
use crate::{Error, Xml, dimensions};

/// Checks the private names and the dimensions of `value`. An error has a path, but no line.
#[inline]
pub(crate) fn check<T: Xml>(value: &T, ids: Ids) -> Result<(), Error> {
    if let Some(violation) = ids.violation(value) {
        return Err(violation.within(value));
    }
    dimensions::check(value).map_err(|mismatch| mismatch.error())
}
