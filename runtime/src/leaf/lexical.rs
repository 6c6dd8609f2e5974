//! What the leaves with a Rust type of ours have in common.

use std::fmt::Display;
use std::str::FromStr;

use crate::compact::{Packer, Unpacker};
use crate::source::{Step, Stop};
use crate::{Error, ErrorKind, wording};

/// A value, or the rule or the limit that its text breaks.
pub(super) type Lexed<T> = Result<T, &'static str>;

#[cold]
pub(super) fn misread(name: &str, text: &str, broken_rule: &str) -> Error {
    invalid(format!("expected a {name}, found {} ({broken_rule})", wording::quote(text)))
}

#[cold]
pub(super) fn invalid(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Invalid, message)
}

/// How the compact form holds a value: as its text, unless there is a shorter way.
pub(super) trait Stored: Display + FromStr {
    fn store(&self, packer: &mut Packer) {
        packer.display(self);
    }

    fn load(unpacker: &mut Unpacker<'_>) -> Step<Self> {
        unpacker.text()?.parse().map_err(|_| Stop)
    }
}

/// Implements `FromStr`, `Debug` and `Leaf` for a [`Stored`] type with a `Display` that needs no
/// escaping, and the methods `lex` and `measured`.
macro_rules! lexical_leaf {
    ($leaf:ident) => {
        $crate::leaf::lexical::lexical_leaf!($leaf, std::convert::identity, std::convert::identity);
    };
    ($leaf:ident, $wrap:expr, $unwrap:expr) => {
        /// Reads the text of an element or an attribute.
        impl std::str::FromStr for $leaf {
            type Err = $crate::Error;

            fn from_str(text: &str) -> Result<Self, $crate::Error> {
                Self::lex($crate::chars::trim(text)).map_err(|broken_rule| {
                    $crate::leaf::lexical::misread(stringify!($leaf), text, broken_rule)
                })
            }
        }

        impl std::fmt::Debug for $leaf {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(f, "{}({self})", stringify!($leaf))
            }
        }

        #[doc(hidden)]
        impl $crate::leaf::Leaf for $leaf {
            type Value = Self;

            #[inline]
            fn parse(text: &str, _: &dyn $crate::Scope) -> Option<Self> {
                Self::lex($crate::chars::trim(text)).ok()
            }

            fn broken_rule(text: &str, _: &dyn $crate::Scope) -> Option<&'static str> {
                Self::lex($crate::chars::trim(text)).err()
            }

            #[inline]
            fn write(value: &Self, writer: &mut $crate::write::Writer<'_>) {
                writer.display(value);
            }

            fn pack(value: &Self, packer: &mut $crate::compact::Packer) {
                $crate::leaf::lexical::Stored::store(value, packer);
            }

            fn unpack(unpacker: &mut $crate::compact::Unpacker<'_>) -> $crate::source::Step<Self> {
                $crate::leaf::lexical::Stored::load(unpacker)
            }

            #[inline]
            fn measure(value: &Self) -> $crate::leaf::Measure<'_> {
                value.measured()
            }

            #[inline]
            fn erase(value: Self) -> $crate::leaf::Value {
                $crate::leaf::Value::$leaf($wrap(value))
            }

            #[inline]
            fn restore(value: $crate::leaf::Value) -> Option<Self> {
                match value {
                    $crate::leaf::Value::$leaf(value) => Some($unwrap(value)),
                    other => other.reread::<Self>(),
                }
            }
        }
    };
}

pub(super) use lexical_leaf;
