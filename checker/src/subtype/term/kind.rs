//! What a term is made of.

use std::rc::Rc;

use xml_types_runtime::Bounds;
use xml_types_runtime::grammar::Symbol;

use crate::subtype::leaf::Leaf;
use crate::subtype::symbols::Symbols;

/// An index into [`Terms`](super::Terms).
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::subtype) struct Term(pub(super) u32);

impl Term {
    pub(in crate::subtype) const NEVER: Self = Self(0);
    pub(in crate::subtype) const EMPTY: Self = Self(1);
    pub(in crate::subtype) const ALL: Self = Self(2);

    /// Whether, as a right side, this has given its answer whatever comes next.
    pub(in crate::subtype) fn is_settled(self) -> bool {
        matches!(self, Self::NEVER | Self::ALL)
    }
}

/// The constructors of terms. Those that match one node of a document are *atoms*.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(in crate::subtype) enum TermKind {
    Never,
    Empty,
    /// A right side that takes all that the left side can still give. It is never part of a term.
    All,
    /// A run of text that is not empty.
    Text(Rc<Leaf>),
    Element(Symbols, Term),
    Attribute(Symbol, Term),
    /// Any attributes with these names.
    OtherAttributes(Symbols),
    Sequence(Term, Term),
    /// Sorted, without repeats.
    Choice(Rc<[Term]>),
    /// Sorted.
    Interleave(Rc<[Term]>),
    /// The least count is zero if the item is nullable.
    Repeat(Term, Bounds),
}

impl TermKind {
    /// Calls `visit` with the terms directly inside this one, from left to right.
    pub(super) fn for_each_part(&self, mut visit: impl FnMut(Term)) {
        match self {
            Self::Element(_, part) | Self::Attribute(_, part) | Self::Repeat(part, _) => {
                visit(*part)
            }
            Self::Sequence(head, tail) => [*head, *tail].into_iter().for_each(visit),
            Self::Choice(parts) | Self::Interleave(parts) => parts.iter().copied().for_each(visit),
            Self::Never | Self::Empty | Self::All | Self::Text(_) | Self::OtherAttributes(_) => {}
        }
    }
}
