//! `Id` and `IdRef`

use std::borrow::Borrow;
use std::fmt;
use std::str::FromStr;

use crate::base::{Step, require};
use crate::leaf::role::broken_rule;
use crate::leaf::typed::reread;
use crate::leaf::types::lexical::wrapper;
use crate::leaf::{Leaf, Measure, PackedSink, PackedSource, Role, TextSink, Value};
use crate::{Error, ErrorKind, Scope, chars};

macro_rules! private_name {
    ($(#[$doc:meta])* $leaf:ident, $other:ident) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $leaf(pub(crate) String);

        impl $leaf {
            const ROLE: Role = Role::$leaf;

            /// Takes any text. Writing fails if that is no XML name, which `parse` tells at once.
            pub fn new(name: impl Into<String>) -> Self {
                Self(name.into())
            }

            /// The name.
            pub fn as_str(&self) -> &str {
                &self.0
            }

            /// The name.
            pub fn into_inner(self) -> String {
                self.0
            }
        }

        #[doc(hidden)]
        impl Leaf for $leaf {
            type Value = Self;

            #[inline]
            fn parse(text: &str, _: &dyn Scope) -> Option<Self> {
                Some(chars::trim(text)).filter(|name| chars::is_ncname(name)).map(Self::new)
            }

            fn broken_rule(text: &str, _: &dyn Scope) -> Option<&'static str> {
                broken_rule(chars::trim(text))
            }

            #[inline]
            fn write(value: &Self, writer: &mut impl TextSink) {
                writer.private_name(Self::ROLE, value);
            }

            fn pack(value: &Self, packer: &mut impl PackedSink) {
                packer.require(chars::is_ncname(value));
                packer.text(value);
            }

            fn unpack(unpacker: &mut impl PackedSource) -> Step<Self> {
                let name = unpacker.text()?;
                require(chars::is_ncname(name)).map(|()| Self::new(name))
            }

            #[inline]
            fn private_name(value: &Self) -> Option<(Role, &str)> {
                Some((Self::ROLE, value))
            }

            fn measure(value: &Self) -> Measure<'_> {
                Measure::Text(value)
            }

            fn erase(value: Self) -> Value {
                Value::PrivateName(Self::ROLE, value.0)
            }

            fn restore(value: Value) -> Option<Self> {
                match value {
                    Value::PrivateName(_, name) => Some(Self(name)),
                    other => reread::<Self>(&other),
                }
            }
        }

        /// Reads the text of an element or an attribute.
        impl FromStr for $leaf {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self, Error> {
                let name = chars::trim(text);
                match Self::ROLE.objection(name) {
                    Some(message) => Err(Error::new(ErrorKind::Invalid, message)),
                    None => Ok(Self::new(name)),
                }
            }
        }

        impl fmt::Display for $leaf {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self)
            }
        }

        wrapper!($leaf(String), borrows str, derefs to str);

        impl Borrow<str> for $leaf {
            fn borrow(&self) -> &str {
                self
            }
        }

        impl From<$other> for $leaf {
            fn from(name: $other) -> Self {
                Self(name.0)
            }
        }

        impl From<&$other> for $leaf {
            fn from(name: &$other) -> Self {
                Self::new(name.as_str())
            }
        }

        private_name!(@compare $leaf: $other, str, &str, String);
    };
    (@compare $leaf:ident: $($other:ty),*) => {$(
        impl PartialEq<$other> for $leaf {
            fn eq(&self, other: &$other) -> bool {
                self.0 == other[..]
            }
        }
    )*};
}

private_name! {
    /// A name that its document defines only here: XML Schema's `ID`.
    Id, IdRef
}

private_name! {
    /// The name of an [`Id`] in the same document: XML Schema's `IDREF`.
    IdRef, Id
}
