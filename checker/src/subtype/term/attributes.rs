//! Derivatives by attributes, which have no order: one is taken from wherever it stands.
//!
//! Moving all attributes to the front of a term would need no derivative of its own, but would
//! multiply out every choice that mixes them with children.

use super::{Node, Step, Term, Terms};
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
                Node::Sequence(head, tail) => &[*head, *tail],
                Node::Choice(parts) | Node::Interleave(parts) => parts,
                Node::Repeat(item, _) => &[*item],
                _ => &[],
            };
            match parts.iter().find(|&&part| self.facts(part).has_attributes()) {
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
        if !self.facts(term).attributes.overlaps(names) {
            return Ok(steps);
        }
        self.nested(|terms| {
            match terms[term].clone() {
                Node::OtherAttributes(others) => {
                    let rest = terms.other_attributes(others.difference(names));
                    steps.push(Step { atom: term, rest });
                }
                Node::Sequence(..) => {
                    let (items, tail) = terms.items_with(term, names);
                    steps = terms
                        .steps_of_parts(&items, names, |terms, items| terms.prepend(items, tail))?;
                }
                Node::Interleave(members) => {
                    steps = terms.steps_of_parts(&members, names, Self::interleave)?;
                }
                Node::Choice(alternatives) => {
                    for &alternative in &*alternatives {
                        steps.extend(terms.attribute_steps(alternative, names)?);
                    }
                }
                // The only repetition that holds attributes is `?`.
                Node::Repeat(item, _) => steps = terms.attribute_steps(item, names)?,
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
        let facts = self.facts(term);
        let is_target = target == Target::AllAttributes || facts.other_attributes;
        if !is_target || !facts.attributes.overlaps(names) {
            return Ok(term);
        }
        let each = |terms: &mut Self, parts: &[Term]| {
            terms.map(parts, |terms, part| terms.remove(part, names, target))
        };
        Ok(match self[term].clone() {
            Node::OtherAttributes(others) => self.other_attributes(others.difference(names)),
            Node::Sequence(..) => {
                let (items, tail) = self.items_with(term, names);
                let items = each(self, &items)?;
                self.prepend(&items, tail)
            }
            Node::Interleave(members) => {
                let members = each(self, &members)?;
                self.interleave(&members)
            }
            Node::Choice(alternatives) => {
                let alternatives = each(self, &alternatives)?;
                self.choice(&alternatives)
            }
            Node::Repeat(item, bounds) => {
                let item = each(self, &[item])?[0];
                self.counted(item, bounds)
            }
            _ => Term::NEVER,
        })
    }

    /// The items of a sequence up to the last that mentions one of `names`, and the rest.
    fn items_with(&mut self, mut term: Term, names: &Symbols) -> (Vec<Term>, Term) {
        let mut items = Vec::new();
        while self.facts(term).attributes.overlaps(names) {
            let (mut head, mut tail) = self.halves(term);
            // A part that does not mention them stays whole, however long it is.
            while let Node::Sequence(first, second) = self[head]
                && self.facts(head).attributes.overlaps(names)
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
