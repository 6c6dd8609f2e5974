//! The leaves whose Rust type is one of our [`types`].

use std::fmt::Display;
use std::str::FromStr;

use crate::base::{Step, Stop};
use crate::leaf::typed::reread;
use crate::leaf::{Leaf, Measure, PackedSink, PackedSource, TextSink, Value, types};
use crate::{Scope, chars};

/// How the compact form holds a value: as its text, unless there is a shorter way.
trait Stored: Display + FromStr {
    fn store(&self, packer: &mut impl PackedSink) {
        packer.display(self);
    }

    fn load(unpacker: &mut impl PackedSource) -> Step<Self> {
        unpacker.text()?.parse().map_err(|_| Stop)
    }
}

/// Implements `Leaf` for a [`Stored`] type whose `Display` needs no escaping.
macro_rules! lexical_leaf {
    ($leaf:ident) => {
        lexical_leaf!($leaf, std::convert::identity, std::convert::identity);
    };
    ($leaf:ident, $wrap:expr, $unwrap:expr) => {
        #[doc(hidden)]
        impl Leaf for types::$leaf {
            type Value = Self;

            #[inline]
            fn parse(text: &str, _: &dyn Scope) -> Option<Self> {
                Self::lex(chars::trim(text)).ok()
            }

            fn broken_rule(text: &str, _: &dyn Scope) -> Option<&'static str> {
                Self::lex(chars::trim(text)).err()
            }

            #[inline]
            fn write(value: &Self, writer: &mut impl TextSink) {
                writer.display(value);
            }

            fn pack(value: &Self, packer: &mut impl PackedSink) {
                value.store(packer);
            }

            fn unpack(unpacker: &mut impl PackedSource) -> Step<Self> {
                Self::load(unpacker)
            }

            #[inline]
            fn measure(value: &Self) -> Measure<'_> {
                value.measured()
            }

            #[inline]
            fn erase(value: Self) -> Value {
                Value::$leaf($wrap(value))
            }

            #[inline]
            fn restore(value: Value) -> Option<Self> {
                match value {
                    Value::$leaf(value) => Some($unwrap(value)),
                    other => reread::<Self>(&other),
                }
            }
        }
    };
}

macro_rules! binary_leaf {
    ($leaf:ident) => {
        lexical_leaf!($leaf);

        impl Stored for types::$leaf {
            fn store(&self, packer: &mut impl PackedSink) {
                packer.bytes(self);
            }

            fn load(unpacker: &mut impl PackedSource) -> Step<Self> {
                unpacker.bytes().map(Self::from)
            }
        }
    };
}

binary_leaf!(Hex);
#[cfg(feature = "base64")]
binary_leaf!(Base64);

#[cfg(feature = "time")]
const _: () = {
    lexical_leaf!(Date);
    lexical_leaf!(Time);
    lexical_leaf!(DateTime);
    lexical_leaf!(Duration, Box::new, |boxed: Box<Self>| *boxed);
    impl Stored for types::Date {}
    impl Stored for types::Time {}
    impl Stored for types::DateTime {}
    impl Stored for types::Duration {}
};

#[cfg(feature = "decimal")]
lexical_leaf!(Decimal);

/// The bit beside the scale that marks a negative number.
#[cfg(feature = "decimal")]
const MINUS: u8 = 0x80;

#[cfg(feature = "decimal")]
impl Stored for types::Decimal {
    fn store(&self, packer: &mut impl PackedSink) {
        packer.array([self.scale() as u8 | if self.is_sign_negative() { MINUS } else { 0 }]);
        packer.number(self.mantissa().unsigned_abs());
    }

    fn load(unpacker: &mut impl PackedSource) -> Step<Self> {
        let ([head], digits) = (unpacker.array()?, unpacker.number::<i128>()?);
        let mantissa = if head & MINUS == 0 { digits } else { -digits };
        let number =
            rust_decimal::Decimal::try_from_i128_with_scale(mantissa, (head & !MINUS).into());
        number.map(Self::from).map_err(|_| Stop)
    }
}
