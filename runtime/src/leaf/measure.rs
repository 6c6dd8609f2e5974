//! What facets see of a value.

use std::cmp::Ordering;
use std::mem::discriminant;

use super::types::numeral;
#[cfg(feature = "time")]
use super::types::time::{Length, Moment};

/// A value, as far as a facet can ask about it.
pub enum Measure<'a> {
    /// A string, whose length is in characters.
    Text(&'a str),
    /// So many bytes.
    Bytes(usize),
    /// A value that bounds apply to.
    Point(Point),
    /// A number of any size, which they apply to as well.
    Numeral(&'a str),
    /// A value that only a pattern can tell from others.
    Opaque,
}

/// A place in the order of a leaf, which may be partial.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Point {
    /// A signed integer.
    Signed(i128),
    /// An unsigned integer.
    Unsigned(u128),
    /// A float.
    Float(f64),
    /// A `Decimal`.
    #[cfg(feature = "decimal")]
    Decimal(rust_decimal::Decimal),
    /// A `Date`, a `Time` or a `DateTime`.
    #[cfg(feature = "time")]
    Moment(Moment),
    /// A `Duration`.
    #[cfg(feature = "time")]
    Duration(Length),
}

impl Measure<'_> {
    /// The order of two values of one leaf.
    #[inline]
    pub(super) fn compare(&self, other: &Measure<'_>) -> Option<Ordering> {
        match (self, other) {
            (Self::Point(a), Measure::Point(b)) if discriminant(a) == discriminant(b) => {
                a.partial_cmp(b)
            }
            (Self::Numeral(a), Measure::Numeral(b)) => Some(numeral::compare(a, b)),
            _ => None,
        }
    }

    #[inline]
    pub(super) fn length(&self) -> usize {
        match self {
            Self::Text(text) => text.chars().count(),
            Self::Bytes(count) => *count,
            Self::Point(_) | Self::Numeral(_) | Self::Opaque => 0,
        }
    }

    /// The digits in all, and those after the point. Zeros that change nothing are not counted.
    pub(super) fn digits(&self) -> (u32, u32) {
        let (magnitude, fraction) = match self {
            Self::Point(Point::Signed(number)) => (number.unsigned_abs(), 0),
            Self::Point(Point::Unsigned(number)) => (*number, 0),
            Self::Numeral(number) => return numeral::digits(number),
            #[cfg(feature = "decimal")]
            Self::Point(Point::Decimal(number)) => {
                let number = number.normalize();
                (number.mantissa().unsigned_abs(), number.scale())
            }
            _ => (0, 0),
        };
        (magnitude.checked_ilog10().map_or(0, |power| power + 1).max(fraction), fraction)
    }
}

macro_rules! measured {
    ($($(#[$condition:meta])? $leaf:ident: |$it:ident| $measure:expr,)*) => {$(
        $(#[$condition])?
        impl super::$leaf {
            pub(super) fn measured(&self) -> Measure<'_> {
                let $it = self;
                $measure
            }
        }
    )*};
}

measured! {
    Hex: |it| Measure::Bytes(it.len()),
    #[cfg(feature = "base64")] Base64: |it| Measure::Bytes(it.len()),
    #[cfg(feature = "decimal")] Decimal: |it| Measure::Point(Point::Decimal(**it)),
    #[cfg(feature = "time")] Date: |it| Measure::Point(Point::Moment(it.moment())),
    #[cfg(feature = "time")] Time: |it| Measure::Point(Point::Moment(it.moment())),
    #[cfg(feature = "time")] DateTime: |it| Measure::Point(Point::Moment(it.moment())),
    #[cfg(feature = "time")] Duration: |it| Measure::Point(Point::Duration(it.length())),
}
