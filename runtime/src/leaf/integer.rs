//! The integer leaves.

use super::measure::Point;
use super::{Leaf, Measure, Value};
use crate::write::Writer;
use crate::{Scope, chars};

macro_rules! integer_leaves {
    ($variant:ident: $($integer:ty),*) => {$(
        impl Leaf for $integer {
            type Value = Self;

            #[inline]
            fn parse(text: &str, _: &dyn Scope) -> Option<Self> {
                let text = chars::trim(text);
                text.parse().ok().or_else(|| is_negative_zero(text).then_some(0))
            }

            #[inline]
            fn write(value: &Self, writer: &mut Writer<'_>) {
                writer.plain(itoa::Buffer::new().format(*value));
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
                    other => other.reread::<Self>(),
                }
            }
        }
    )*};
}

integer_leaves!(Signed: i8, i16, i32, i64, i128);
integer_leaves!(Unsigned: u8, u16, u32, u64, u128);

/// XML Schema lets an unsigned zero have either sign. Rust does not.
#[cold]
fn is_negative_zero(text: &str) -> bool {
    text.strip_prefix('-')
        .is_some_and(|zeros| !zeros.is_empty() && zeros.bytes().all(|b| b == b'0'))
}
