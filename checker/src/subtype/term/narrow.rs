//! Cuts a right side down to what the left side can still make use of.
//!
//! Right sides that differ only in what the left side will never give are then one state. That is
//! what keeps an `&` of n optional members from having 2^n of them: once the left side is past a
//! member, the right side forgets whether it was there.

use xml_types_runtime::Bounds;

use super::{Node, Term, Terms};
use crate::subtype::budget::Limited;
use crate::subtype::symbols::{Symbols, Union};

/// Where a part of the right side stands.
struct Place {
    left: Term,
    /// The children that the left side may offer it next.
    next: Symbols,
    /// The children of the interleaves around it, which can come first and leave it waiting.
    beside: Symbols,
}

impl Terms {
    /// A term that takes the same documents of `left` as `right` does. It is settled if `left` is `()`.
    pub(in crate::subtype) fn narrow(&mut self, right: Term, left: Term) -> Limited<Term> {
        if right.is_settled() {
            return Ok(right);
        }
        let mut narrowed = right;
        if !self.plainly_includes(right, left) && !self.facts(left).has_attributes() {
            let attributes = self.facts(right).attributes.clone();
            let children = self.without(right, &attributes)?;
            let next = self.facts(left).first.clone();
            narrowed = self.prune(children, &Place { left, next, beside: Symbols::default() })?;
        }
        Ok(if self.plainly_includes(narrowed, left) { Term::ALL } else { narrowed })
    }

    fn prune(&mut self, term: Term, place: &Place) -> Limited<Term> {
        let facts = self.facts(term);
        if !facts.first.overlaps(&place.next) {
            return Ok(if facts.nullable { Term::EMPTY } else { Term::NEVER });
        }
        if facts.first.is_subset(&place.next) && !facts.has_counter() {
            return Ok(term);
        }
        Ok(match self[term].clone() {
            Node::Sequence(..) => self.nested(|terms| terms.prune_sequence(term, place))?,
            Node::Choice(alternatives) => {
                let alternatives = self.map(&alternatives, |terms, it| terms.prune(it, place))?;
                self.choice(&alternatives)
            }
            Node::Interleave(members) => {
                let beside = place.beside.union(&self.facts(term).children);
                let mut next = Union::default();
                self.reach(place.left, &beside, &mut next)?;
                let place = Place { left: place.left, next: next.finish(), beside };
                let members = self.map(&members, |terms, member| terms.prune(member, &place))?;
                self.interleave(&members)
            }
            // A limit that the left side cannot exceed need not be counted towards.
            Node::Repeat(item, Bounds { min, max: Some(max @ 2..) })
                if u64::from(max) >= self.facts(place.left).longest =>
            {
                self.counted(item, Bounds { min, max: None })
            }
            _ => term,
        })
    }

    fn prune_sequence(&mut self, mut term: Term, place: &Place) -> Limited<Term> {
        loop {
            self.budget.spend(1)?;
            let (head, tail) = self.split(term);
            let head = self.prune(head, place)?;
            if head != Term::EMPTY || tail == Term::EMPTY {
                return Ok(self.then(head, tail));
            }
            term = tail;
        }
    }

    /// Adds to `found` the children that `term` may give before any that is not `within`, and tells
    /// whether it may end before one. It errs towards more children, and towards yes.
    fn reach(&mut self, term: Term, within: &Symbols, found: &mut Union) -> Limited<bool> {
        let facts = self.facts(term);
        if !facts.first.overlaps(within) {
            return Ok(facts.nullable);
        }
        if facts.single || facts.children.is_subset(within) {
            found.add(&facts.children);
            return Ok(true);
        }
        self.nested(|terms| match terms[term].clone() {
            Node::Repeat(item, bounds) => Ok(terms.reach(item, within, found)? || bounds.min == 0),
            Node::Choice(parts) => {
                parts.iter().try_fold(false, |ends, &it| Ok(terms.reach(it, within, found)? | ends))
            }
            Node::Interleave(parts) => {
                parts.iter().try_fold(true, |ends, &it| Ok(terms.reach(it, within, found)? & ends))
            }
            _ => terms.reach_in_sequence(term, within, found),
        })
    }

    fn reach_in_sequence(
        &mut self,
        mut term: Term,
        within: &Symbols,
        found: &mut Union,
    ) -> Limited<bool> {
        while self.facts(term).first.overlaps(within) {
            self.budget.spend(1)?;
            let (head, tail) = self.split(term);
            term = if self.reach(head, within, found)? { tail } else { Term::NEVER };
        }
        Ok(self.facts(term).nullable)
    }
}
