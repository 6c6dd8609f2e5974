//! Runs patterns on parts.
//!
//! Where the outcome depends on the value, the subject is split into its cases, and the patterns
//! are run on each. So a `match` becomes Rust's own, on enums, options and slices.

use quote::quote;
use xml_types_model::Case;
use xml_types_runtime::function::pattern::{Form, Move, Nfa, Test, Vars};
use xml_types_runtime::{CollectVec, NameSet};

use super::open::Sort;
use super::parts::{Flow, Part, Parts};
use super::state::Direct;
use crate::function::context::Position;
use crate::lists::{concat_map, try_map};

/// How many items a pattern may ask for. One that goes through a whole list would never stop.
const REACH: usize = 16;

enum Outcome<'a> {
    /// What the variables get, in order.
    Match(Vec<(Vars, Parts<'a>)>),
    Mismatch,
    /// The part at this index has to be split.
    DependsOn(usize),
    /// It matches if there is no item.
    IfEmpty,
}

/// What a `match` gives on one branch.
pub(super) enum Branch<'a> {
    Gives(Parts<'a>),
    /// No case matches, so no value takes it.
    Impossible,
}

impl<'a> Branch<'a> {
    pub(super) fn parts(self) -> Option<Parts<'a>> {
        if let Self::Gives(parts) = self { Some(parts) } else { None }
    }
}

impl<'a> Direct<'a> {
    pub(super) fn first_match(
        &mut self,
        subject: Parts<'a>,
        cases: &'a [Case],
        position: Position,
    ) -> Option<Branch<'a>> {
        let Some((case, later)) = cases.split_first() else { return Some(Branch::Impossible) };
        let outcome = match self.functions.plan.pattern_of.get(&case.pattern) {
            Some(&pattern) => self.attempt(&subject, pattern)?,
            None => Outcome::Mismatch,
        };
        let (flow, branches) = match outcome {
            Outcome::Mismatch => return self.first_match(subject, later, position),
            Outcome::Match(captures) => return self.case(case, &captures, position),
            Outcome::IfEmpty => {
                let flow = self.if_empty(subject.clone())?;
                let empty = self.case(case, &[], position)?;
                (flow, vec![empty, self.first_match(subject, later, position)?])
            }
            Outcome::DependsOn(index) => {
                let with = |parts: &[_]| [&subject[..index], parts, &subject[index + 1..]].concat();
                (index < REACH).then_some(())?;
                let parts = self.split(&subject[index])?;
                let [Part::Flow(flow @ Flow::Match { .. }, arms)] = &parts[..] else {
                    return self.first_match(with(&parts), cases, position);
                };
                (flow.clone(), try_map(arms, |arm| self.first_match(with(arm), cases, position))?)
            }
        };
        Some(possible(flow, branches))
    }

    fn case(
        &mut self,
        case: &'a Case,
        captures: &[(Vars, Parts<'a>)],
        position: Position,
    ) -> Option<Branch<'a>> {
        for (place, &variable) in case.binders.iter().enumerate() {
            let own = captures.iter().filter(|(vars, _)| vars.overlaps(Vars(1 << place)));
            self.bind(variable, concat_map(own, |(_, parts)| parts.clone()));
        }
        self.evaluate(&case.body, position).map(Branch::Gives)
    }

    /// The same items, in a form that shows more of the first.
    fn split(&mut self, group: &Part<'a>) -> Option<Parts<'a>> {
        match *group {
            Part::Flow(Flow::Match { .. }, _) => Some(vec![group.clone()]),
            Part::Slice(item, ref slice) if !self.nodes.facts(item).nullable => {
                let first = self.generator.bound(item);
                let (mut parts, rest) = (self.held(&first), self.generator.variable());
                parts.push(Part::Slice(item, quote!(#rest)));
                let patterns = vec![quote!([]), quote!([#first, #rest @ ..])];
                Some(Flow::matching(slice.clone(), patterns).around(vec![Vec::new(), parts]))
            }
            Part::Record(..) => self.open(group),
            _ => None,
        }
    }

    /// An `if` on whether `parts` give nothing, where they can only give elements.
    fn if_empty(&mut self, parts: Parts<'a>) -> Option<Flow> {
        let before = self.cost;
        let items =
            self.flat_map(parts, &|this, it| (this.sort(&it) == Sort::Element).then(|| vec![it]))?;
        let search = self.statements(&items, &|_, _| Some(quote!(break '__search false;)))?;
        Some(Flow::asking(quote!('__search: { #search true }), self.cost.since(before)))
    }

    fn attempt(&mut self, parts: &[Part<'a>], content: u32) -> Option<Outcome<'a>> {
        let forms = &self.functions.plan.patterns.contents[content as usize];
        for form in forms {
            match self.form(parts, form)? {
                Outcome::Mismatch => {}
                // A later form might match what is not empty.
                Outcome::IfEmpty if forms.len() > 1 => return None,
                outcome => return Some(outcome),
            }
        }
        Some(Outcome::Mismatch)
    }

    /// Only `_` and `@~*` take attributes here.
    fn form(&mut self, parts: &[Part<'a>], form: &'a Form) -> Option<Outcome<'a>> {
        let ([nfa @ Nfa { filter: None, .. }], []) = (&form.nfas[..], &form.attributes[..]) else {
            return None;
        };
        let attributes = self.attributes(parts.to_vec())?;
        if attributes.is_empty() {
            return self.nfa(parts, 0, nfa, 0);
        }
        let [(names, vars)] = &form.others[..] else { return None };
        let children = self.children(parts.to_vec()).filter(|_| *names == NameSet::all())?;
        match self.nfa(&children, 0, nfa, 0)? {
            Outcome::Match(more) => {
                Some(Outcome::Match([vec![(*vars, attributes)], more].concat()))
            }
            Outcome::Mismatch => Some(Outcome::Mismatch),
            Outcome::DependsOn(_) | Outcome::IfEmpty => None,
        }
    }

    /// The preferred way from `state`, for the parts from `at` on.
    fn nfa(
        &mut self,
        parts: &[Part<'a>],
        at: usize,
        nfa: &'a Nfa,
        state: u32,
    ) -> Option<Outcome<'a>> {
        self.spend(1)?;
        let (moves, next) = (&nfa.states[state as usize], parts.get(at));
        for &step in moves {
            let (test, vars, to, item) = match (step, next.map(|it| (it, self.sort(it)))) {
                (Move::Rest(vars), _) => {
                    return Some(Outcome::Match(vec![(vars, parts[at..].to_vec())]));
                }
                (Move::Accept, None) => return Some(Outcome::Match(Vec::new())),
                (Move::Accept, Some((_, Sort::Element))) | (Move::Take(..), None) => continue,
                (Move::Accept, Some(_)) if at == 0 && moves.len() == 1 => {
                    return Some(Outcome::IfEmpty);
                }
                (Move::Take(test, ..), _) if self.rules_out(&parts[at..], test) => continue,
                (_, Some((_, Sort::Group))) => return Some(Outcome::DependsOn(at)),
                (Move::Take(test, vars, to), Some((item, _))) => (test, vars, to, item),
                // A text may be empty.
                (Move::Accept, Some(_)) => return None,
            };
            let Test::Element(wanted, content) = &self.functions.plan.patterns.tests[test as usize]
            else {
                self.labels(item)?;
                continue;
            };
            let Some(labels) = self.labels(item) else {
                (at + 1 == parts.len()).then_some(())?;
                continue;
            };
            let Outcome::Match(mut captures) = self.element(item, &labels, wanted, *content)?
            else {
                continue;
            };
            captures.insert(0, (vars, vec![item.clone()]));
            match self.nfa(parts, at + 1, nfa, to)? {
                Outcome::Mismatch => {}
                Outcome::Match(more) => return Some(Outcome::Match([captures, more].concat())),
                open => return Some(open),
            }
        }
        Some(Outcome::Mismatch)
    }

    /// Whether `rest` is a slice that cannot begin with what `test` asks for. Left unsplit, it can
    /// be the argument of the next round.
    fn rules_out(&self, rest: &[Part<'a>], test: u32) -> bool {
        let tests = &self.functions.plan.patterns.tests;
        let ([Part::Slice(item, _)], Test::Element(wanted, _)) = (rest, &tests[test as usize])
        else {
            return false;
        };
        let (first, alphabet) = (self.nodes.first(item), self.nodes.grammar.alphabet());
        let mut symbols = wanted.names().map(|name| alphabet.symbol(name.as_name()));
        wanted.is_finite() && !first.text && !symbols.any(|it| first.labels.contains(it))
    }

    /// A match or a mismatch, if that does not depend on the value.
    fn element(
        &mut self,
        element: &Part<'a>,
        labels: &NameSet,
        wanted: &NameSet,
        content: Option<u32>,
    ) -> Option<Outcome<'a>> {
        if labels.intersection(wanted).is_empty() {
            return Some(Outcome::Mismatch);
        }
        labels.difference(wanted).is_empty().then_some(())?;
        let Some(content) = content else { return Some(Outcome::Match(Vec::new())) };
        let parts = self.content(element)?;
        self.attempt(&parts, content)
            .filter(|it| matches!(it, Outcome::Match(_) | Outcome::Mismatch))
    }
}

/// The `match` with only the branches that a value can take.
fn possible(mut flow: Flow, branches: Vec<Branch<'_>>) -> Branch<'_> {
    if let Flow::Match { patterns, .. } = &mut flow {
        let mut branches = branches.iter();
        patterns.retain(|_| matches!(branches.next(), Some(Branch::Gives(_))));
    }
    let arms = branches.into_iter().filter_map(Branch::parts).collect_vec();
    if arms.is_empty() { Branch::Impossible } else { Branch::Gives(flow.around(arms)) }
}
