//! The value of any leaf.

use std::any::{Any, TypeId};
use std::borrow::Cow;
use std::fmt::{self, Debug, Display};
use std::rc::Rc;

use super::measure::Point;
use super::types::float::Lexical;
use super::{Base, Measure, Role};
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
                    Self::Numeral(number) => Measure::Numeral(number),
                    Self::F32(number) => Measure::Point(Point::Float((*number).into())),
                    Self::F64(number) => Measure::Point(Point::Float(*number)),
                    Self::Bool(_) | Self::QName(_) | Self::Custom(_) => Measure::Opaque,
                    $($(#[$condition])? Self::$leaf(value) => value.measured(),)*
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
}

/// The value of some custom leaf.
#[derive(Clone, Debug)]
pub struct Opaque(pub(super) Rc<dyn Shown>);

pub(super) trait Shown: Any + Display + Debug {}

impl<T: Any + Display + Debug> Shown for T {}

impl Opaque {
    pub(super) fn type_id(&self) -> TypeId {
        <dyn Any>::type_id(&*self.0)
    }

    /// What there is of its text, even where `Display` fails.
    fn text(&self) -> String {
        let mut text = String::new();
        let _ = fmt::write(&mut text, format_args!("{}", self.0));
        text
    }
}

impl PartialEq for Opaque {
    fn eq(&self, other: &Self) -> bool {
        self.type_id() == other.type_id() && self.text() == other.text()
    }
}
