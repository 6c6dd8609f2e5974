//! Where a search stands, how it moves, and what it finds.

use crate::subtype::size::Size;
use crate::subtype::term::{Term, Terms};

/// What is left of each side after some attributes and children.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct State {
    pub left: Term,
    pub right: Vec<Term>,
}

/// A way from one state to another.
pub(super) struct Edge {
    /// What is read on the way: the smallest document of this term.
    pub document: Term,
    pub target: State,
}

/// A document, and for each right side a term that includes what is left of that side after it.
#[derive(Clone)]
pub(super) struct Outcome {
    pub document: Term,
    pub size: Size,
    pub right: Vec<Term>,
}

impl State {
    pub(super) fn is_settled(&self) -> bool {
        self.right.iter().all(|side| side.is_settled())
    }
}

impl Outcome {
    pub(super) fn is_settled(&self) -> bool {
        self.right.iter().all(|side| side.is_settled())
    }

    pub(super) fn refutes(&self) -> bool {
        self.right.iter().all(|&side| side == Term::NEVER)
    }

    /// Whether this would serve in any counterexample as well as `other`.
    pub(super) fn outdoes(&self, other: &Self, terms: &Terms) -> bool {
        self.size <= other.size && is_stricter(&self.right, &other.right, terms)
    }

    /// The edge that reads this outcome's document, when that is all that the left side has.
    pub(super) fn as_last_edge(&self) -> Edge {
        let target = State { left: Term::EMPTY, right: self.right.clone() };
        Edge { document: self.document, target }
    }
}

/// Whether each of `these` right sides plainly refuses all that its fellow among `those` does.
pub(super) fn is_stricter(these: &[Term], those: &[Term], terms: &Terms) -> bool {
    these.iter().zip(those).all(|(&this, &that)| terms.plainly_includes(that, this))
}
