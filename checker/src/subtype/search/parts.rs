//! Compares two sides of the same form part by part.
//!
//! `T{a}, U <: V{b}, W` holds if `b` covers `a`, `T <: V` and `U <: W`. The converse is false, so
//! this only ever spares a search. It is safe to rely on what is known of the parts so far: a
//! counterexample to the whole holds one to a part, and finding that has the whole searched again.
//!
//! It is kept for large counters and for groups. Used everywhere, it would make a question of each
//! tail of a long sequence, and a fault at the end would have them all searched in turn.

use super::questions::Solver;
use super::state::{Edge, Outcome, State};
use crate::subtype::term::{Term, TermKind};

impl Solver {
    /// The edge on which a right side that fits by parts takes all that is left.
    pub(super) fn edge_by_parts(&mut self, state: &State) -> Option<Edge> {
        let side = state.right.iter().position(|&side| self.fits_by_parts(state.left, side))?;
        let mut target = state.clone();
        target.right[side] = Term::ALL;
        Some(Edge { document: Term::EMPTY, target })
    }

    fn fits_by_parts(&mut self, left: Term, right: Term) -> bool {
        let (head, tail) = self.terms.split(left);
        let (their_head, their_tail) = self.terms.split(right);
        let (item, bounds) = self.terms.as_repeat(head);
        let (their_item, their_bounds) = self.terms.as_repeat(their_head);
        let is_group = |term| matches!(self.terms[term], TermKind::Interleave(_));
        // Nothing may rest on itself.
        let is_smaller = (item, their_item) != (left, right);
        (item != head || is_group(item) && is_group(their_item))
            && is_smaller
            && !right.is_settled()
            && their_bounds.covers(bounds)
            && self.stands(item, their_item)
            && self.stands(tail, their_tail)
    }

    /// Whether nothing is yet known against `left <: right`.
    fn stands(&mut self, left: Term, right: Term) -> bool {
        !self.outcomes(left, vec![right]).iter().any(Outcome::refutes)
    }
}
