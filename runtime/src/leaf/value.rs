//! The value of any leaf.

use std::borrow::Cow;

use super::custom::Opaque;
use super::float::Lexical;
use super::measure::Point;
use super::{Base, Leaf, Measure, Role};
use crate::QName;

macro_rules! values {
    ($($(#[$condition:meta])? $leaf:ident($held:ty),)*) => {
        /// The value of a leaf, without its Rust type.
        #[derive(Clone, Debug, PartialEq)]
        pub enum Value {
            /// A string.
            Text(String),
            /// A `bool`.
            Bool(bool),
            /// A signed integer.
            Signed(i128),
            /// An unsigned integer.
            Unsigned(u128),
            /// A number of any size, with no digit or sign that it can do without.
            Numeral(String),
            /// An `f32`.
            F32(f32),
            /// An `f64`.
            F64(f64),
            /// A `QName`.
            QName(Box<QName>),
            /// An `Id` or an `IdRef`.
            PrivateName(Role, String),
            /// A value of the user's own type.
            Custom(Opaque),
            $($(#[$condition])? #[doc = concat!("A `", stringify!($leaf), "`.")] $leaf($held),)*
        }

        impl Value {
            /// The text that the value is usually written as.
            pub fn text(&self) -> Cow<'_, str> {
                match self {
                    Self::Text(text) | Self::Numeral(text) | Self::PrivateName(_, text) => text.into(),
                    Self::Bool(value) => if *value { "true" } else { "false" }.into(),
                    Self::Signed(number) => number.to_string().into(),
                    Self::Unsigned(number) => number.to_string().into(),
                    Self::F32(number) => Lexical(*number).to_string().into(),
                    Self::F64(number) => Lexical(*number).to_string().into(),
                    Self::QName(name) => name.as_name().to_string().into(),
                    Self::Custom(value) => value.text().into(),
                    $($(#[$condition])? Self::$leaf(value) => value.to_string().into(),)*
                }
            }

            pub(super) fn measure(&self) -> Measure<'_> {
                match self {
                    Self::Text(text) | Self::PrivateName(_, text) => Measure::Text(text),
                    Self::Signed(number) => Measure::Point(Point::Signed(*number)),
                    Self::Unsigned(number) => Measure::Point(Point::Unsigned(*number)),
                    Self::Numeral(number) => Measure::Point(Point::Numeral(number)),
                    Self::F32(number) => f32::measure(number),
                    Self::F64(number) => f64::measure(number),
                    Self::Bool(_) | Self::QName(_) | Self::Custom(_) => Measure::Opaque,
                    $($(#[$condition])? Self::$leaf(value) => super::$leaf::measure(value),)*
                }
            }

            /// The leaf that this is a value of, unless several share the variant.
            pub(super) fn base(&self) -> Option<Base> {
                match self {
                    Self::Text(_) | Self::Custom(_) => None,
                    Self::Signed(_) | Self::Unsigned(_) | Self::Numeral(_) => None,
                    Self::Bool(_) => Some(Base::Bool),
                    Self::F32(_) => Some(Base::F32),
                    Self::F64(_) => Some(Base::F64),
                    Self::QName(_) => Some(Base::QName),
                    Self::PrivateName(Role::Id, _) => Some(Base::Id),
                    Self::PrivateName(Role::IdRef, _) => Some(Base::IdRef),
                    $($(#[$condition])? Self::$leaf(_) => Some(Base::$leaf),)*
                }
            }
        }
    };
}

values! {
    #[cfg(feature = "decimal")] Decimal(super::Decimal),
    #[cfg(feature = "time")] Date(super::Date),
    #[cfg(feature = "time")] Time(super::Time),
    #[cfg(feature = "time")] DateTime(super::DateTime),
    #[cfg(feature = "time")] Duration(Box<super::Duration>),
    #[cfg(feature = "base64")] Base64(super::Base64),
    Hex(super::Hex),
}

impl Value {
    /// Whether this is known to be written as no text.
    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        match self {
            Self::Text(text) => text.is_empty(),
            Self::Hex(bytes) => bytes.is_empty(),
            #[cfg(feature = "base64")]
            Self::Base64(bytes) => bytes.is_empty(),
            _ => false,
        }
    }

    #[inline]
    pub(super) fn into_text(self) -> String {
        match self {
            Self::Text(text) | Self::PrivateName(_, text) => text,
            other => other.text().into_owned(),
        }
    }

    /// What `L` reads from the text of this value.
    pub(super) fn reread<L: Leaf>(&self) -> Option<L::Value> {
        L::parse(&self.text(), &())
    }
}
