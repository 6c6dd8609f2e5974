//! Derivatives by attributes, which have no order: one is taken from wherever it stands.
//!
//! Moving all attributes to the front of a term would need no derivative of its own, but would
//! multiply out every choice that mixes them with children.

use super::derive::Step;
use super::{Term, TermKind, Terms};
use crate::subtype::budget::Limited;
use crate::subtype::symbols::Symbols;

/// What loses names.
#[derive(Clone, Copy, PartialEq)]
enum Target {
    AllAttributes,
    Wildcards,
}

impl Terms {
    /// The leftmost attribute or `@~*` of a term that has one.
    pub(in crate::subtype) fn first_attribute(&self, mut term: Term) -> Term {
        loop {
            let parts: &[Term] = match &self[term] {
                TermKind::Sequence(head, tail) => &[*head, *tail],
                TermKind::Choice(parts) | TermKind::Interleave(parts) => parts,
                TermKind::Repeat(item, _) => &[*item],
                _ => &[],
            };
            match parts.iter().find(|&&part| self.properties(part).has_attributes()) {
                Some(&part) => term = part,
                None => return term,
            }
        }
    }

    /// The ways in which `term` can take one attribute among `names`, and after it no other of them.
    pub(in crate::subtype) fn attribute_steps(
        &mut self,
        term: Term,
        names: &Symbols,
    ) -> Limited<Vec<Step>> {
        let mut steps = Vec::new();
        if !self.properties(term).attributes.overlaps(names) {
            return Ok(steps);
        }
        self.nested(|terms| {
            match terms[term].clone() {
                TermKind::OtherAttributes(others) => {
                    let rest = terms.other_attributes(others.difference(names));
                    steps.push(Step { atom: term, rest });
                }
                TermKind::Sequence(..) => {
                    let (items, tail) = terms.items_with(term, names);
                    steps = terms
                        .steps_of_parts(&items, names, |terms, items| terms.prepend(items, tail))?;
                }
                TermKind::Interleave(members) => {
                    steps = terms.steps_of_parts(&members, names, Self::interleave)?;
                }
                TermKind::Choice(alternatives) => {
                    for &alternative in &*alternatives {
                        steps.extend(terms.attribute_steps(alternative, names)?);
                    }
                }
                // The only repetition that holds attributes is `?`.
                TermKind::Repeat(item, _) => steps = terms.attribute_steps(item, names)?,
                _ => steps.push(Step { atom: term, rest: Term::EMPTY }),
            }
            Ok(steps)
        })
    }

    /// The steps of each of `parts`, with the others put back around it by `rebuild`.
    fn steps_of_parts(
        &mut self,
        parts: &[Term],
        names: &Symbols,
        rebuild: impl Fn(&mut Self, &[Term]) -> Term,
    ) -> Limited<Vec<Step>> {
        let mut steps = Vec::new();
        for (index, &part) in parts.iter().enumerate() {
            for Step { atom, rest } in self.attribute_steps(part, names)? {
                let mut parts = parts.to_vec();
                parts[index] = rest;
                steps.push(Step { atom, rest: rebuild(self, &parts) });
            }
        }
        Ok(steps)
    }

    /// The documents of `term` that have no attribute among `names`.
    pub(in crate::subtype) fn without(&mut self, term: Term, names: &Symbols) -> Limited<Term> {
        self.remove(term, names, Target::AllAttributes)
    }

    /// `term`, with no `@~*` taking any of `names`.
    pub(in crate::subtype) fn reserving(&mut self, term: Term, names: &Symbols) -> Limited<Term> {
        self.remove(term, names, Target::Wildcards)
    }

    fn remove(&mut self, term: Term, names: &Symbols, target: Target) -> Limited<Term> {
        let properties = self.properties(term);
        let is_target = target == Target::AllAttributes || properties.other_attributes;
        if !is_target || !properties.attributes.overlaps(names) {
            return Ok(term);
        }
        let each = |terms: &mut Self, parts: &[Term]| {
            terms.map(parts, |terms, part| terms.remove(part, names, target))
        };
        Ok(match self[term].clone() {
            TermKind::OtherAttributes(others) => self.other_attributes(others.difference(names)),
            TermKind::Sequence(..) => {
                let (items, tail) = self.items_with(term, names);
                let items = each(self, &items)?;
                self.prepend(&items, tail)
            }
            TermKind::Interleave(members) => {
                let members = each(self, &members)?;
                self.interleave(&members)
            }
            TermKind::Choice(alternatives) => {
                let alternatives = each(self, &alternatives)?;
                self.choice(&alternatives)
            }
            TermKind::Repeat(item, bounds) => {
                let item = each(self, &[item])?[0];
                self.counted(item, bounds)
            }
            _ => Term::NEVER,
        })
    }

    /// The items of a sequence up to the last that mentions one of `names`, and the rest.
    fn items_with(&mut self, mut term: Term, names: &Symbols) -> (Vec<Term>, Term) {
        let mut items = Vec::new();
        while self.properties(term).attributes.overlaps(names) {
            let (mut head, mut tail) = self.halves(term);
            // A part that does not mention them stays whole, however long it is.
            while let TermKind::Sequence(first, second) = self[head]
                && self.properties(head).attributes.overlaps(names)
            {
                (head, tail) = (first, self.then(second, tail));
            }
            items.push(head);
            term = tail;
        }
        self.budget.charge(items.len());
        (items, term)
    }
}
