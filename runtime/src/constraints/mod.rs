//! The rules that no grammar can express, since they concern a value as a whole.
//!
//! They are checked on the finished value, by walks that only the types with such a rule take.
//! Checking while reading would save those, but the reader tries alternatives and takes them back,
//! and defaults never pass through it. Only a value that breaks a rule is gone through again, to find
//! the place.

pub(crate) mod dimensions;
pub(crate) mod ids;

use crate::leaf::Ids;
use crate::{Error, Xml};

/// Checks the private names and the dimensions of `value`. An error has a path, but no line.
#[inline]
pub(crate) fn check<T: Xml>(value: &T, ids: Ids) -> Result<(), Error> {
    if let Some(violation) = ids::Violation::first(value, ids) {
        return Err(violation.within(value));
    }
    dimensions::check(value).map_err(|unequal| unequal.error())
}
