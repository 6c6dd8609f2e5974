//! The conditions that follow `where`.

mod bound;
mod listed;

use std::fmt;

pub use bound::{Bound, Comparison};
pub use listed::Listed;

use super::{Measure, Pattern};
use crate::base::sort_by;
use crate::wire::Wire;
use crate::{Bounds, chars, wire_sum};

/// One condition on a leaf.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Facet {
    /// `> 0`, or one end of `1..=12`.
    Bound(Bound),
    /// `len 1..=35`
    Length(Bounds),
    /// `digits 18`
    Digits(u32),
    /// `fraction 5`
    Fraction(u32),
    /// `pattern "[A-Z]+"`
    Pattern(Pattern),
    /// The only values. Like the next, only a schema that is read for its documents has it.
    Listed(Listed),
    /// Something that the schema asks and that is not checked, in words.
    Unchecked(String),
}

/// A [`Facet`] without its operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "they are those of `Facet`")]
pub enum FacetKind {
    Bound,
    Length,
    Digits,
    Fraction,
    Pattern,
}

impl Facet {
    pub(super) fn pattern(&self) -> Option<&Pattern> {
        if let Self::Pattern(pattern) = self { Some(pattern) } else { None }
    }

    pub(super) fn kind(&self) -> FacetKind {
        match self {
            Self::Bound(_) => FacetKind::Bound,
            Self::Length(_) => FacetKind::Length,
            Self::Digits(_) => FacetKind::Digits,
            Self::Fraction(_) => FacetKind::Fraction,
            // All three apply to every built-in leaf.
            Self::Pattern(_) | Self::Listed(_) | Self::Unchecked(_) => FacetKind::Pattern,
        }
    }

    /// Whether this holds of a value that is spelled `text`. A string is its own spelling.
    #[inline]
    pub(super) fn admits(&self, measure: &Measure<'_>, text: &str) -> bool {
        match (self, measure) {
            (Self::Bound(bound), _) => bound.admits(measure),
            (Self::Length(bounds), _) => bounds.contains(measure.length()),
            (Self::Digits(most), _) => measure.digits().0 <= *most,
            (Self::Fraction(most), _) => measure.digits().1 <= *most,
            (Self::Pattern(pattern), Measure::Text(text)) => pattern.matches(text),
            (Self::Pattern(pattern), _) => pattern.matches(&chars::collapse(text)),
            (Self::Listed(listed), _) => listed.has(measure, text),
            (Self::Unchecked(_), _) => true,
        }
    }

    /// Whether `other` plainly holds wherever this does, on one leaf.
    pub fn implies(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Bound(ours), Self::Bound(theirs)) => ours.implies(theirs),
            (Self::Length(ours), Self::Length(theirs)) => theirs.covers(*ours),
            (Self::Digits(ours), Self::Digits(theirs))
            | (Self::Fraction(ours), Self::Fraction(theirs)) => ours <= theirs,
            (Self::Listed(ours), Self::Listed(theirs)) => ours.is_within(theirs),
            _ => self == other,
        }
    }

    /// Says that this does not hold of a value.
    #[cold]
    pub(super) fn failure(&self, measure: &Measure<'_>) -> String {
        let (count, unit, place) = match (self, measure) {
            (Self::Length(_), Measure::Text(_)) => (measure.length(), "character", ""),
            (Self::Length(_), _) => (measure.length(), "byte", ""),
            (Self::Digits(_), _) => (measure.digits().0 as usize, "digit", ""),
            (Self::Fraction(_), _) => (measure.digits().1 as usize, "digit", " after the point"),
            _ => return format!("`{self}` fails"),
        };
        let plural = if count == 1 { "" } else { "s" };
        format!("`{self}` fails: it has {count} {unit}{plural}{place}")
    }
}

/// `facets` and `new`, without those that add nothing.
pub(super) fn add(facets: &[Facet], mut new: Facet) -> Result<Vec<Facet>, String> {
    for old in facets {
        let clash = || format!("no value has both `{old}` and `{new}`");
        match (old, &new) {
            (Facet::Bound(a), Facet::Bound(b)) if a.excludes(b) => return Err(clash()),
            (Facet::Length(a), Facet::Length(b)) => {
                new = Facet::Length(a.intersection(*b).ok_or_else(clash)?);
            }
            _ => {}
        }
    }
    if new == Facet::Digits(0) {
        return Err("a number has at least one digit".to_owned());
    }
    let mut facets = facets.to_vec();
    if new != Facet::Length(Bounds::ANY) && !facets.iter().any(|old| old.implies(&new)) {
        facets.retain(|old| !new.implies(old));
        facets.push(new);
        sort_by(&mut facets, Ord::cmp);
    }
    Ok(facets)
}

/// ` where ...`, with two bounds as a range.
pub(super) fn write_clause(mut facets: &[Facet], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut joint = " where";
    while let [first, rest @ ..] = facets {
        facets = rest;
        if let (Facet::Bound(low), [Facet::Bound(high), rest @ ..]) = (first, rest)
            && (low.comparison(), high.comparison()) == (Comparison::AtLeast, Comparison::AtMost)
        {
            write!(f, "{joint} {}..={}", low.operand(), high.operand())?;
            facets = rest;
        } else {
            write!(f, "{joint} {first}")?;
        }
        joint = " and";
    }
    Ok(())
}

/// The facet as it is declared.
impl fmt::Display for Facet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bound(bound) => write!(f, "{} {}", bound.comparison(), bound.operand()),
            Self::Length(Bounds { min, max: None }) => write!(f, "len {min}.."),
            Self::Length(Bounds { min, max: Some(max) }) if min == max => write!(f, "len {min}"),
            Self::Length(Bounds { min, max: Some(max) }) => write!(f, "len {min}..={max}"),
            Self::Digits(most) => write!(f, "digits {most}"),
            Self::Fraction(most) => write!(f, "fraction {most}"),
            Self::Pattern(pattern) => write!(f, "pattern {pattern}"),
            Self::Listed(listed) => write!(f, "one of {:?}", listed.texts()),
            Self::Unchecked(what) => write!(f, "unchecked {what:?}"),
        }
    }
}

wire_sum!(Facet {
    'b' Bound(bound),
    'l' Length(bounds),
    'd' Digits(most),
    'f' Fraction(most),
    'p' Pattern(pattern),
    'e' Listed(listed),
    'u' Unchecked(what),
});
