//! The error of a conversion to a subtype.

use std::fmt;

use crate::Error;

/// A value is not of the subtype that `TryFrom` was asked for. It holds that value, unchanged.
///
/// It prints like `at /addrbook/person/@id: expected a u32, found "4294967296"`.
pub struct TryFromError<T> {
    value: Box<T>,
    error: Error,
}

impl<T> TryFromError<T> {
    pub(super) fn new(value: T, error: Error) -> Self {
        Self { value: Box::new(value), error }
    }

    /// The value that was not converted.
    pub fn into_inner(self) -> T {
        *self.value
    }

    /// The element or attribute that does not fit, as in `/addrbook/person[2]/@id`.
    pub fn path(&self) -> Option<&str> {
        self.error.path()
    }

    /// The cause, without the place.
    pub fn message(&self) -> &str {
        self.error.message()
    }
}

impl<T> fmt::Display for TryFromError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(f)
    }
}

/// Leaves out the value, which may be a whole document.
impl<T> fmt::Debug for TryFromError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "TryFromError({self})")
    }
}

impl<T> std::error::Error for TryFromError<T> {}

/// Drops the value.
impl<T> From<TryFromError<T>> for Error {
    fn from(error: TryFromError<T>) -> Self {
        error.error
    }
}
