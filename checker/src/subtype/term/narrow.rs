//! Cuts a right side down to what the left side can still make use of.
//!
//! Right sides that differ only in what the left side will never give are then one state. That is
//! what keeps an `&` of n optional members from having 2^n of them: once the left side is past a
//! member, the right side forgets whether it was there.

use xml_types_runtime::Bounds;

use super::{Term, TermKind, Terms};
use crate::subtype::budget::Limited;
use crate::subtype::symbols::{Symbols, Union};

/// Where a part of the right side stands.
struct Surroundings {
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
        if !self.plainly_includes(right, left) && !self.properties(left).has_attributes() {
            let attributes = self.properties(right).attributes.clone();
            let children = self.without(right, &attributes)?;
            let next = self.properties(left).first.clone();
            narrowed =
                self.prune(children, &Surroundings { left, next, beside: Symbols::default() })?;
        }
        Ok(if self.plainly_includes(narrowed, left) { Term::ALL } else { narrowed })
    }

    fn prune(&mut self, term: Term, around: &Surroundings) -> Limited<Term> {
        let properties = self.properties(term);
        if !properties.first.overlaps(&around.next) {
            return Ok(if properties.nullable { Term::EMPTY } else { Term::NEVER });
        }
        if properties.first.is_subset(&around.next) && !properties.has_counter() {
            return Ok(term);
        }
        Ok(match self[term].clone() {
            TermKind::Sequence(..) => self.nested(|terms| terms.prune_sequence(term, around))?,
            TermKind::Choice(alternatives) => {
                let alternatives = self.map(&alternatives, |terms, it| terms.prune(it, around))?;
                self.choice(&alternatives)
            }
            TermKind::Interleave(members) => {
                let beside = around.beside.union(&self.properties(term).children);
                let mut next = Union::default();
                self.reach(around.left, &beside, &mut next)?;
                let around = Surroundings { left: around.left, next: next.finish(), beside };
                let members = self.map(&members, |terms, member| terms.prune(member, &around))?;
                self.interleave(&members)
            }
            // A limit that the left side cannot exceed need not be counted towards.
            TermKind::Repeat(item, Bounds { min, max: Some(max @ 2..) })
                if u64::from(max) >= self.properties(around.left).longest =>
            {
                self.counted(item, Bounds { min, max: None })
            }
            _ => term,
        })
    }

    fn prune_sequence(&mut self, mut term: Term, around: &Surroundings) -> Limited<Term> {
        loop {
            self.budget.spend(1)?;
            let (head, tail) = self.split(term);
            let head = self.prune(head, around)?;
            if head != Term::EMPTY || tail == Term::EMPTY {
                return Ok(self.then(head, tail));
            }
            term = tail;
        }
    }

    /// Adds to `found` the children that `term` may give before any that is not `within`, and tells
    /// whether it may end before one. It errs towards more children, and towards yes.
    fn reach(&mut self, mut term: Term, within: &Symbols, found: &mut Union) -> Limited<bool> {
        let properties = self.properties(term);
        if !properties.first.overlaps(within) {
            return Ok(properties.nullable);
        }
        if properties.single || properties.children.is_subset(within) {
            found.add(&properties.children);
            return Ok(true);
        }
        self.nested(|terms| match terms[term].clone() {
            TermKind::Repeat(item, bounds) => {
                Ok(terms.reach(item, within, found)? || bounds.min == 0)
            }
            TermKind::Choice(parts) => {
                parts.iter().try_fold(false, |ends, &it| Ok(terms.reach(it, within, found)? | ends))
            }
            TermKind::Interleave(parts) => {
                parts.iter().try_fold(true, |ends, &it| Ok(terms.reach(it, within, found)? & ends))
            }
            _ => {
                while terms.properties(term).first.overlaps(within) {
                    terms.budget.spend(1)?;
                    let (head, tail) = terms.split(term);
                    term = if terms.reach(head, within, found)? { tail } else { Term::NEVER };
                }
                Ok(terms.properties(term).nullable)
            }
        })
    }
}
