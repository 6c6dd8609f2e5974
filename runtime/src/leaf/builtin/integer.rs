//! The integer leaves.

use crate::base::{Step, Stop};
use crate::leaf::measure::Point;
use crate::leaf::typed::reread;
use crate::leaf::{Leaf, Measure, PackedSink, PackedSource, TextSink, Value};
use crate::{Scope, chars};

macro_rules! integer_leaves {
    ($variant:ident($widest:ty): $($integer:ty),*) => {$(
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
                    _ => packer.number(<$widest>::from(*value).fold()),
                }
            }

            #[inline]
            fn unpack(unpacker: &mut impl PackedSource) -> Step<Self> {
                match Self::BITS {
                    8 => unpacker.array().map(Self::from_le_bytes),
                    _ => <$widest>::unfold(unpacker.number()?).try_into().map_err(|_| Stop),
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

integer_leaves!(Signed(i128): i8, i16, i32, i64, i128);
integer_leaves!(Unsigned(u128): u8, u16, u32, u64, u128);

/// Maps integers to natural numbers, the small to the small.
trait Fold {
    fn fold(self) -> u128;
    fn unfold(number: u128) -> Self;
}

impl Fold for u128 {
    #[inline]
    fn fold(self) -> u128 {
        self
    }

    #[inline]
    fn unfold(number: u128) -> Self {
        number
    }
}

/// Zigzag: 0, -1, 1, -2 become 0, 1, 2, 3.
impl Fold for i128 {
    #[inline]
    fn fold(self) -> u128 {
        (self << 1 ^ self >> 127).cast_unsigned()
    }

    #[inline]
    fn unfold(number: u128) -> Self {
        (number >> 1).cast_signed() ^ -(number & 1).cast_signed()
    }
}

/// XML Schema lets an unsigned zero have either sign. Rust does not.
#[cold]
fn is_negative_zero(text: &str) -> bool {
    text.strip_prefix('-')
        .is_some_and(|zeros| !zeros.is_empty() && zeros.bytes().all(|b| b == b'0'))
}
