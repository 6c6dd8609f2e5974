//! What facets see of a value.

use std::cmp::Ordering;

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
    Point(Point<'a>),
    /// A value that only a pattern can tell from others.
    Opaque,
}

/// A place in the order of a leaf, which may be partial.
#[derive(Clone, Copy, Debug)]
pub enum Point<'a> {
    /// A signed integer.
    Signed(i128),
    /// An unsigned integer.
    Unsigned(u128),
    /// A number of any size.
    Numeral(&'a str),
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

impl Point<'_> {
    /// The point without what it borrows.
    pub(super) fn detached(self) -> Point<'static> {
        match self {
            Self::Signed(number) => Point::Signed(number),
            Self::Unsigned(number) => Point::Unsigned(number),
            Self::Numeral(_) => Point::Numeral(""),
            Self::Float(number) => Point::Float(number),
            #[cfg(feature = "decimal")]
            Self::Decimal(number) => Point::Decimal(number),
            #[cfg(feature = "time")]
            Self::Moment(moment) => Point::Moment(moment),
            #[cfg(feature = "time")]
            Self::Duration(length) => Point::Duration(length),
        }
    }
    /// The order of two points of one leaf.
    #[inline]
    pub(super) fn compare(&self, other: &Point<'_>) -> Option<Ordering> {
        match (self, other) {
            (Self::Signed(a), Point::Signed(b)) => a.partial_cmp(b),
            (Self::Unsigned(a), Point::Unsigned(b)) => a.partial_cmp(b),
            (Self::Numeral(a), Point::Numeral(b)) => Some(numeral::compare(a, b)),
            (Self::Float(a), Point::Float(b)) => a.partial_cmp(b),
            #[cfg(feature = "decimal")]
            (Self::Decimal(a), Point::Decimal(b)) => a.partial_cmp(b),
            #[cfg(feature = "time")]
            (Self::Moment(a), Point::Moment(b)) => a.partial_cmp(b),
            #[cfg(feature = "time")]
            (Self::Duration(a), Point::Duration(b)) => a.partial_cmp(b),
            _ => None,
        }
    }
}

impl Measure<'_> {
    #[inline]
    pub(super) fn length(&self) -> usize {
        match self {
            Self::Text(text) => text.chars().count(),
            Self::Bytes(count) => *count,
            Self::Point(_) | Self::Opaque => 0,
        }
    }

    /// The digits in all, and those after the point. Zeros that change nothing are not counted.
    pub(super) fn digits(&self) -> (u32, u32) {
        let (magnitude, fraction) = match self {
            Self::Point(Point::Signed(number)) => (number.unsigned_abs(), 0),
            Self::Point(Point::Unsigned(number)) => (*number, 0),
            Self::Point(Point::Numeral(number)) => return numeral::digits(number),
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
