//! Runs the automaton of one pattern over a type.

use xml_types_runtime::function::pattern::{Move, Vars};
use xml_types_runtime::{CollectVec, sorted_set};

use super::split::{Matching, Split};
use crate::function::pattern::{ElementTest, Nfa, States, Test};
use crate::function::ty::Ty;

const STEPS: usize = 200_000;

/// The state after a [`Move::Rest`].
const REST: u32 = u32::MAX;

/// What a run keeps of the items.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Items,
    /// What the variable gets in the preferred parse.
    Variable(Vars),
    /// What a [`Move::Rest`] gets in any parse.
    Rest,
}

/// The state of the parse that is followed, and those of the parses that would win over it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Threads {
    pub own: Option<u32>,
    /// Sorted.
    pub preferred: Vec<u32>,
}

pub(super) struct Machine<'r, 'm, 's> {
    pub matching: &'r mut Matching<'m, 's>,
    pub nfa: &'r Nfa<'s>,
    pub states: &'r States,
    pub wanted: Wanted,
}

impl<'r, 's> Machine<'r, '_, 's> {
    pub(super) fn moves(&self, state: u32) -> &'r [Move] {
        let is_rest = |step: &&Move| matches!(step, Move::Rest(_));
        let rest =
            || self.states.iter().flatten().find(is_rest).map_or(&[][..], std::slice::from_ref);
        self.states.get(state as usize).map_or_else(rest, Vec::as_slice)
    }

    /// The parts of `item` that the tests tell apart, each with those that it passes.
    fn classes(&mut self, item: Ty, tests: Vec<u32>) -> Vec<(Ty, Vec<u32>)> {
        tests.into_iter().fold(vec![(item, Vec::new())], |classes, id| {
            let test = self.matching.compiled.tests[id as usize].clone();
            let split = |(class, passed): (Ty, Vec<u32>)| {
                let splits = class.alternatives().iter().map(|it| self.matching.item(it, &test));
                let (yes, no): (Vec<_>, Vec<_>) = splits.map(|it| (it.yes, it.no)).unzip();
                [(Ty::choice(yes), [&passed[..], &[id]].concat()), (Ty::choice(no), passed)]
            };
            classes.into_iter().flat_map(split).filter(|(class, _)| !class.is_never()).collect_vec()
        })
    }

    /// The part of `item` that the automaton sees, and the part that it passes over.
    fn filter(&self, item: &Ty) -> Split {
        let Some(filter) = &self.nfa.filter else { return Split::all(item) };
        let Ty::Element(label, content) = self.matching.types.unfold(item) else {
            return if filter.text { Split::all(item) } else { Split::none(item) };
        };
        let parts =
            [label.names().intersection(&filter.labels), label.names().difference(&filter.labels)];
        match parts.each_ref().map(|names| Ty::labelled(names, (*content).clone())) {
            _ if parts[0].is_empty() => Split::none(item),
            _ if parts[1].is_empty() => Split::all(item),
            [yes, no] => Split { yes, no },
        }
    }

    fn output(&mut self, class: &Ty, step: Move) -> Ty {
        let (test, var) = match (self.wanted, step) {
            (Wanted::Rest, Move::Rest(_)) => return class.clone(),
            (Wanted::Variable(var), Move::Take(_, vars, _) | Move::Rest(vars))
                if vars.overlaps(var) =>
            {
                return class.clone();
            }
            (Wanted::Variable(var), Move::Take(test, ..)) => {
                (self.matching.compiled.tests[test as usize].clone(), var)
            }
            _ => return Ty::empty(),
        };
        let Test::Element(test @ ElementTest { binders: Some(_), .. }) = &*test else {
            return Ty::empty();
        };
        let types = self.matching.types;
        let matching = &mut *self.matching;
        let forms = matching.compiled.inside(test, types);
        types.map_items(class, &mut |item| match types.unfold(item) {
            Ty::Element(_, content) => matching.bound(&types.content(&content), &forms, var),
            _ => Ty::empty(),
        })
    }

    /// Where `item`, which is not empty, can lead.
    pub(super) fn step(&mut self, item: &Ty, from: &Threads) -> Vec<(Threads, Ty)> {
        self.matching.steps += 1;
        self.matching.gave_up |= self.matching.steps > STEPS;
        if self.matching.steps > STEPS {
            return Vec::new();
        }
        let Split { yes: seen, no: unseen } = self.filter(item);
        let is_kept = self.wanted == Wanted::Items || unseen.is_never();
        let mut found = vec![(from.clone(), if is_kept { unseen } else { Ty::empty() })];
        let own = from.own.map_or(&[][..], |own| self.moves(own));
        let preferred = from.preferred.iter().flat_map(|&state| self.moves(state)).collect_vec();
        let test = |step: &Move| if let Move::Take(test, ..) = step { Some(*test) } else { None };
        let tests =
            sorted_set(own.iter().chain(preferred.iter().copied()).filter_map(test).collect_vec());
        for (class, passed) in if seen.is_never() { Vec::new() } else { self.classes(seen, tests) }
        {
            let target = |step: &Move| match *step {
                Move::Take(test, _, next) => passed.contains(&test).then_some(next),
                Move::Rest(_) => Some(REST),
                Move::Accept => None,
            };
            let mut preferred =
                sorted_set(preferred.iter().copied().filter_map(target).collect_vec());
            if self.wanted == Wanted::Items {
                preferred = if preferred.contains(&REST) { [REST].into() } else { preferred };
                found.push((Threads { own: None, preferred }, class));
                continue;
            }
            for (step, next) in own.iter().filter_map(|step| Some((*step, target(step)?))) {
                let Err(at) = preferred.binary_search(&next) else { continue };
                if preferred.last() != Some(&REST) {
                    let threads = Threads { own: Some(next), preferred: preferred.clone() };
                    found.push((threads, self.output(&class, step)));
                }
                if self.wanted != Wanted::Rest {
                    preferred.insert(at, next);
                }
            }
        }
        found.retain(|(_, output)| !output.is_never());
        found
    }

    /// What all of `ty` gives, if nothing leads out of `state`.
    pub(super) fn absorb(&mut self, ty: &Ty, state: &Threads) -> Option<Ty> {
        match state.own {
            None => state.preferred.iter().all(|&state| state == REST).then(|| ty.clone()),
            Some(own) => match self.moves(own) {
                [rest @ Move::Rest(_)] if state.preferred.is_empty() => {
                    Some(self.output(ty, *rest))
                }
                _ => None,
            },
        }
    }
}
