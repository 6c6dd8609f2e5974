//! The ends of ranges.

use std::cmp::Ordering;
use std::fmt;

use crate::leaf::measure::Point;
use crate::leaf::{Base, Derived, Family, Measure};
use crate::{wire_product, wire_sum};

/// How a value must stand to a [`Bound`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Comparison {
    /// `>`
    Above,
    /// `>=`
    AtLeast,
    /// `<=`
    AtMost,
    /// `<`
    Below,
}

impl Comparison {
    /// Whether this is `>` or `>=`.
    pub fn is_lower(self) -> bool {
        matches!(self, Self::Above | Self::AtLeast)
    }

    /// Whether the bound itself is allowed.
    pub fn is_inclusive(self) -> bool {
        matches!(self, Self::AtLeast | Self::AtMost)
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Above => ">",
            Self::AtLeast => ">=",
            Self::AtMost => "<=",
            Self::Below => "<",
        })
    }
}

/// `>= 1`
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bound {
    comparison: Comparison,
    base: Base,
    text: String,
    /// A numeral has none, as `text` is its measure.
    point: Derived<Option<Point>>,
}

impl Bound {
    /// A bound at the value of `base` that `text` stands for.
    ///
    /// # Errors
    ///
    /// If there is no such value, or none beyond it.
    pub fn new(base: Base, comparison: Comparison, text: &str) -> Result<Self, String> {
        let mistake = || {
            let reason = base.broken_rule(text, &()).map_or(String::new(), |it| format!(" ({it})"));
            format!("a bound must be {}, but this is {text:?}{reason}", base.describe())
        };
        let value = base.parse(text, &()).ok_or_else(mistake)?;
        let point = match value.measure() {
            Measure::Point(point) => Some(point),
            Measure::Numeral(_) => None,
            _ => return Err(mistake()),
        };
        let this = Self { comparison, base, text: value.into_text(), point: Derived(point) };
        let lacks = |number: &dyn ToString| base.parse(&number.to_string(), &()).is_none();
        let is_void = match this.nearest() {
            Some(Measure::Point(Point::Signed(number))) => lacks(&number),
            Some(Measure::Point(Point::Unsigned(number))) => lacks(&number),
            Some(Measure::Point(Point::Float(number))) => number.is_nan(),
            other => other.is_none(),
        };
        if is_void {
            Err(format!("no {} is `{comparison} {}`", base.name(), this.operand()))
        } else {
            Ok(this)
        }
    }

    /// Which side of it values are on.
    pub fn comparison(&self) -> Comparison {
        self.comparison
    }

    /// The value, as it is written.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The value, as it is declared.
    pub(super) fn operand(&self) -> String {
        let is_number =
            matches!(self.base.family(), Family::Integer | Family::Float | Family::Decimal)
                && self.text.ends_with(|c: char| c.is_ascii_digit());
        if is_number { self.text.clone() } else { format!("{:?}", self.text) }
    }

    /// The texts of the dates, times or durations on both sides of each place at which this bound
    /// changes its answer. Some may be no values.
    pub fn surroundings(&self) -> Vec<String> {
        match self.point.0 {
            #[cfg(feature = "time")]
            Some(Point::Moment(moment)) => moment.surroundings(self.base),
            #[cfg(feature = "time")]
            Some(Point::Duration(length)) => length.surroundings(),
            _ => Vec::new(),
        }
    }

    #[inline]
    fn measure(&self) -> Measure<'_> {
        self.point.0.map_or(Measure::Numeral(&self.text), Measure::Point)
    }

    pub(super) fn is_at(&self, value: &Measure<'_>) -> bool {
        value.compare(&self.measure()) == Some(Ordering::Equal)
    }

    #[inline]
    pub(super) fn admits(&self, value: &Measure<'_>) -> bool {
        match value.compare(&self.measure()) {
            Some(Ordering::Greater) => self.comparison.is_lower(),
            Some(Ordering::Equal) => self.comparison.is_inclusive(),
            Some(Ordering::Less) => !self.comparison.is_lower(),
            None => false,
        }
    }

    pub(super) fn implies(&self, other: &Self) -> bool {
        let is_level = other.is_at(&self.measure());
        self.comparison.is_lower() == other.comparison.is_lower()
            && (other.admits(&self.measure()) || is_level && !self.comparison.is_inclusive())
    }

    /// Whether no value is within both.
    pub(super) fn excludes(&self, other: &Self) -> bool {
        let refuses = |a: &Self, b: &Self| b.nearest().is_none_or(|point| !a.admits(&point));
        self.comparison.is_lower() != other.comparison.is_lower()
            && (refuses(self, other) || refuses(other, self))
    }

    /// The first integer within the bound, or else the bound itself.
    fn nearest(&self) -> Option<Measure<'_>> {
        let step = match self.comparison {
            Comparison::Above => 1,
            Comparison::AtLeast | Comparison::AtMost => 0,
            Comparison::Below => -1,
        };
        Some(Measure::Point(match self.point.0 {
            Some(Point::Signed(number)) => Point::Signed(number.checked_add(step)?),
            Some(Point::Unsigned(number)) => Point::Unsigned(number.checked_add_signed(step)?),
            _ => return Some(self.measure()),
        }))
    }
}

wire_sum!(Comparison {
    '>' Above,
    '[' AtLeast,
    ']' AtMost,
    '<' Below,
});
wire_product!(Bound, |bound|
    base: Base = bound.base, comparison: Comparison = bound.comparison, text: String = bound.text
    => Self::new(base, comparison, &text).ok()?);
