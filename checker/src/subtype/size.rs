//! The order in which documents are small.

use std::ops::Add;

/// The number of nodes (elements, attributes and runs of text), and then the bytes of text.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Size(u128);

impl Size {
    pub(super) const ZERO: Self = Self(0);
    pub(super) const NODE: Self = Self(1 << 64);
    /// The size of a text that may not exist, so that a document without one is found first.
    pub(super) const UNDECIDED: Self = Self(1 << 112);
    /// The size of the smallest document of a type that has none.
    pub(super) const INFINITE: Self = Self(u128::MAX);

    pub(super) fn of_text(bytes: u64) -> Self {
        Self(Self::NODE.0 + u128::from(bytes))
    }

    /// The size of an attribute whose value has this size. The value is not a node of its own.
    pub(super) fn in_attribute(self) -> Self {
        if self >= Self::UNDECIDED { self } else { Self(Self::NODE.0 + self.0 % Self::NODE.0) }
    }

    pub(super) fn times(self, count: u32) -> Self {
        match count {
            0 => Self::ZERO,
            _ if self == Self::INFINITE => self,
            _ => Self::finite(self.0.saturating_mul(count.into())),
        }
    }

    pub(super) fn nodes(self) -> u64 {
        (self.0 / Self::NODE.0) as u64
    }

    fn finite(value: u128) -> Self {
        Self(if value == u128::MAX { value - 1 } else { value })
    }
}

impl Add for Size {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        if self.0 == u128::MAX || other.0 == u128::MAX {
            return Self::INFINITE;
        }
        Self::finite(self.0.saturating_add(other.0))
    }
}
