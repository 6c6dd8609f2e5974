//! Antimirov's partial derivatives: the ways in which a term can take its next child.

use std::cmp::Reverse;

use xml_types_runtime::{Bounds, CollectVec};

use super::{Term, TermKind, Terms};
use crate::subtype::budget::Limited;
use crate::subtype::symbols::Symbols;

/// One way to go on: a node that matches `atom`, and then a document of `rest`.
#[derive(Clone, Copy)]
pub(in crate::subtype) struct Step {
    pub atom: Term,
    pub rest: Term,
}

impl Terms {
    /// The ways in which `term` can take a first child among `wanted`, each followed by `after`.
    /// The term has no attributes.
    pub(in crate::subtype) fn child_steps(
        &mut self,
        term: Term,
        after: Term,
        wanted: &Symbols,
    ) -> Limited<Vec<Step>> {
        let mut steps = Vec::new();
        self.gather_steps(term, after, wanted, &mut steps)?;
        Ok(steps)
    }

    fn gather_steps(
        &mut self,
        mut term: Term,
        after: Term,
        wanted: &Symbols,
        steps: &mut Vec<Step>,
    ) -> Limited<()> {
        if !self.properties(term).first.overlaps(wanted) {
            return self.budget.spend(1);
        }
        if let TermKind::Text(_) | TermKind::Element(..) = self[term] {
            steps.push(Step { atom: term, rest: after });
            return self.budget.spend(1);
        }
        self.nested(|terms| {
            match terms[term].clone() {
                TermKind::Sequence(..) => {
                    while terms.properties(term).first.overlaps(wanted) {
                        terms.budget.spend(1)?;
                        let (head, tail) = terms.split(term);
                        if terms.properties(head).first.overlaps(wanted) {
                            let after = terms.then(tail, after);
                            terms.gather_steps(head, after, wanted, steps)?;
                        }
                        term = if terms.properties(head).nullable { tail } else { Term::NEVER };
                    }
                }
                TermKind::Interleave(members) => {
                    for (index, &member) in members.iter().enumerate() {
                        for Step { atom, rest } in terms.child_steps(member, Term::EMPTY, wanted)? {
                            let group = terms.replace_member(&members, index, rest);
                            steps.push(Step { atom, rest: terms.then(group, after) });
                        }
                    }
                }
                TermKind::Choice(alternatives) => {
                    for &alternative in &*alternatives {
                        terms.gather_steps(alternative, after, wanted, steps)?;
                    }
                }
                TermKind::Repeat(item, bounds) => {
                    let again = terms.counted(item, bounds.after(1));
                    let after = terms.then(again, after);
                    terms.gather_steps(item, after, wanted, steps)?;
                }
                _ => {}
            }
            Ok(())
        })
    }

    /// The interleave of `members`, with `new` for the one at `index`.
    pub(super) fn replace_member(&mut self, members: &[Term], index: usize, new: Term) -> Term {
        let mut members = members.to_vec();
        members[index] = new;
        self.interleave(&members)
    }

    /// The choice of `rests`, less each that differs from another only in that its first counter is
    /// narrower. Otherwise an ambiguous counter would leave one more alternative with each round.
    pub(in crate::subtype) fn join(&mut self, rests: &[Term]) -> Term {
        if let [only] = rests {
            return *only;
        }
        let mut counters = rests.iter().map(|&it| (self.first_counter(it), it)).collect_vec();
        self.budget.charge(2 * rests.len());
        counters.sort_by_key(|&((shape, bounds), _)| (shape, bounds.min, bounds.max.map(Reverse)));
        counters
            .dedup_by(|((shape, bounds), _), (kept, _)| kept.0 == *shape && kept.1.covers(*bounds));
        self.choice(&counters.iter().map(|&(_, rest)| rest).collect_vec())
    }

    /// The first item of `term` as a repetition, or the second if the first has no counter: what is
    /// before it, what it repeats and what is after it, and then its bounds.
    fn first_counter(&mut self, term: Term) -> ([Term; 3], Bounds) {
        let (mut before, (mut head, mut tail)) = (Term::EMPTY, self.split(term));
        if !self.properties(head).has_counter() && self.properties(tail).has_counter() {
            (before, (head, tail)) = (head, self.split(tail));
        }
        let (item, bounds) = self.as_repeat(head);
        ([before, item, tail], bounds)
    }
}
