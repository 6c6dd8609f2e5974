//! The integer leaves.

use std::convert::identity;

use crate::base::{Step, Stop};
use crate::leaf::measure::Point;
use crate::leaf::typed::reread;
use crate::leaf::{Leaf, Measure, PackedSink, PackedSource, TextSink, Value};
use crate::{Scope, chars};

/// `$fold` maps the integers to natural numbers, the small to the small, and `$unfold` back.
macro_rules! integer_leaves {
    ($variant:ident, $fold:ident, $unfold:ident: $($integer:ty),*) => {$(
        impl Leaf for $integer {
            type Value = Self;

            #[inline]
            fn parse(text: &str, _: &dyn Scope) -> Option<Self> {
                let text = chars::trim(text);
                text.parse().ok().or_else(|| is_negative_zero(text).then_some(0))
            }

            #[inline]
            fn write(value: &Self, writer: &mut impl TextSink) {
                writer.buffer().push_str(itoa::Buffer::new().format(*value));
            }

            #[inline]
            fn pack(value: &Self, packer: &mut impl PackedSink) {
                match Self::BITS {
                    8 => packer.array(value.to_le_bytes()),
                    _ => packer.number($fold((*value).into())),
                }
            }

            #[inline]
            fn unpack(unpacker: &mut impl PackedSource) -> Step<Self> {
                match Self::BITS {
                    8 => unpacker.array().map(Self::from_le_bytes),
                    _ => $unfold(unpacker.number::<u128>()?).try_into().map_err(|_| Stop),
                }
            }

            #[inline]
            fn measure(value: &Self) -> Measure<'_> {
                Measure::Point(Point::$variant((*value).into()))
            }

            #[inline]
            fn erase(value: Self) -> Value {
                Value::$variant(value.into())
            }

            #[inline]
            fn restore(value: Value) -> Option<Self> {
                match value {
                    Value::Signed(number) => number.try_into().ok(),
                    Value::Unsigned(number) => number.try_into().ok(),
                    other => reread::<Self>(&other),
                }
            }
        }
    )*};
}

integer_leaves!(Signed, zigzag, unzigzag: i8, i16, i32, i64, i128);
integer_leaves!(Unsigned, identity, identity: u8, u16, u32, u64, u128);

/// 0, -1, 1, -2 become 0, 1, 2, 3.
#[inline]
fn zigzag(number: i128) -> u128 {
    (number << 1 ^ number >> 127).cast_unsigned()
}

#[inline]
fn unzigzag(number: u128) -> i128 {
    (number >> 1).cast_signed() ^ -(number & 1).cast_signed()
}

/// XML Schema lets an unsigned zero have either sign. Rust does not.
#[cold]
fn is_negative_zero(text: &str) -> bool {
    text.strip_prefix('-')
        .is_some_and(|zeros| !zeros.is_empty() && zeros.bytes().all(|b| b == b'0'))
}
