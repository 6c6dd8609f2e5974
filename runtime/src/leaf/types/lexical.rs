//! What the leaves with a Rust type of ours have in common.

use crate::error::wording;
use crate::{Error, ErrorKind};

/// A value, or the rule or the limit that its text breaks.
pub(in crate::leaf) type Lexed<T> = Result<T, &'static str>;

#[cold]
pub(in crate::leaf) fn misread(name: &str, text: &str, broken_rule: &str) -> Error {
    invalid(format!("expected a {name}, found {} ({broken_rule})", wording::quote(text)))
}

#[cold]
pub(super) fn invalid(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Invalid, message)
}

/// Implements `FromStr` and `Debug` for a type with a `Display` and a method `lex`.
macro_rules! lexical {
    ($leaf:ident) => {
        /// Reads the text of an element or an attribute.
        impl std::str::FromStr for $leaf {
            type Err = $crate::Error;

            fn from_str(text: &str) -> Result<Self, $crate::Error> {
                Self::lex($crate::chars::trim(text)).map_err(|broken_rule| {
                    $crate::leaf::types::lexical::misread(stringify!($leaf), text, broken_rule)
                })
            }
        }

        impl std::fmt::Debug for $leaf {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(f, "{}({self})", stringify!($leaf))
            }
        }
    };
}

/// Converts between a newtype, what it owns, and the borrowed form of that.
macro_rules! wrapper {
    ($leaf:ident($owned:ty), borrows $borrowed:ty, derefs to $target:ty) => {
        impl std::ops::Deref for $leaf {
            type Target = $target;

            fn deref(&self) -> &$target {
                &self.0
            }
        }

        impl AsRef<$borrowed> for $leaf {
            fn as_ref(&self) -> &$borrowed {
                self
            }
        }

        impl From<&$borrowed> for $leaf {
            fn from(value: &$borrowed) -> Self {
                Self(value.into())
            }
        }

        impl From<$owned> for $leaf {
            fn from(value: $owned) -> Self {
                Self(value)
            }
        }

        impl From<$leaf> for $owned {
            fn from(value: $leaf) -> Self {
                value.0
            }
        }
    };
}

pub(in crate::leaf) use {lexical, wrapper};
