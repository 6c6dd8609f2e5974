//! A pattern as a tree.

use super::CharSet;
use crate::Bounds;

/// A regular expression.
#[derive(Clone, Debug)]
pub enum Regex {
    /// One character of a set.
    Char(CharSet),
    /// `ab`
    Sequence(Vec<Regex>),
    /// `a|b`
    Choice(Vec<Regex>),
    /// `a*`, `a{2,5}`
    Repeat(Box<Regex>, Bounds),
}

impl Regex {
    pub(super) fn is_nullable(&self) -> bool {
        match self {
            Self::Char(_) => false,
            Self::Sequence(items) => items.iter().all(Self::is_nullable),
            Self::Choice(alternatives) => alternatives.iter().any(Self::is_nullable),
            Self::Repeat(item, bounds) => bounds.min == 0 || item.is_nullable(),
        }
    }

    pub(super) fn positions(&self) -> u64 {
        match self {
            Self::Char(_) => 1,
            Self::Sequence(parts) | Self::Choice(parts) => {
                parts.iter().map(Self::positions).fold(0, u64::saturating_add).max(1)
            }
            Self::Repeat(item, bounds) => {
                item.positions().saturating_mul(bounds.max.unwrap_or(bounds.min).max(1).into())
            }
        }
    }
}
