//! How often something may repeat.

use std::fmt;

use crate::wire_product;

/// The least and the greatest count of a repetition, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bounds {
    /// The least count.
    pub min: u32,
    /// The greatest count, if there is one.
    pub max: Option<u32>,
}

impl Bounds {
    /// `T*`
    pub const ANY: Self = Self { min: 0, max: None };
    /// `T+`
    pub const SOME: Self = Self { min: 1, max: None };
    /// `T?`
    pub const OPTIONAL: Self = Self { min: 0, max: Some(1) };
    /// `T`
    pub const ONCE: Self = Self { min: 1, max: Some(1) };

    /// Whether `count` is allowed.
    pub fn contains(self, count: usize) -> bool {
        count >= self.min as usize && self.max.is_none_or(|max| count <= max as usize)
    }

    /// Whether every count that `other` allows is allowed.
    pub fn covers(self, other: Self) -> bool {
        self.min <= other.min && self.max.is_none_or(|max| other.max.is_some_and(|m| m <= max))
    }

    /// The counts that both allow, if there are any.
    pub fn intersection(self, other: Self) -> Option<Self> {
        let min = self.min.max(other.min);
        let max = self.max.or(other.max).min(other.max.or(self.max));
        max.is_none_or(|max| min <= max).then_some(Self { min, max })
    }

    /// What is left after `count` items.
    #[must_use]
    pub fn after(self, count: u32) -> Self {
        Self {
            min: self.min.saturating_sub(count),
            max: self.max.map(|max| max.saturating_sub(count)),
        }
    }
}

/// The postfix operator that declares these bounds.
impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.min, self.max) {
            (0, None) => f.write_str("*"),
            (1, None) => f.write_str("+"),
            (min, None) => write!(f, "{{{min}..}}"),
            (min, Some(max)) if min == max => write!(f, "{{{min}}}"),
            (min, Some(max)) => write!(f, "{{{min}..={max}}}"),
        }
    }
}

wire_product!(Bounds { min, max });
