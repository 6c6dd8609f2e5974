//! The search along one sequence of attributes and children.
//!
//! It is A*, with the smallest document of what is left of the left side as the estimate, so
//! outcomes are found smallest first. The left side is followed one alternative at a time and each
//! right side with all its alternatives at once. A state is dropped if an earlier one had at least
//! its left side and at most its right sides: an antichain, in place of the whole subset construction.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_runtime::{Bounds, CollectVec};

use super::questions::{FIRST_TURN, Solver};
use super::state::{Edge, Outcome, State, is_stricter};
use crate::subtype::budget::Limited;
use crate::subtype::size::Size;
use crate::subtype::term::Term;

/// How many earlier states one is compared with, so that comparing stays linear.
const RIVALS: usize = 64;

/// How far a walk goes.
#[derive(Clone, Copy)]
enum Goal {
    /// To the end of the left side.
    End,
    /// Until the attributes are done. The children are a question of their own, which all the
    /// elements with that content model share.
    Children,
    /// Through one round of a repetition, which has this many others around it.
    Round { until: Term, depth: usize },
}

/// A state, and how it was reached.
struct Visit {
    state: State,
    /// The size of all that has been read.
    read: Size,
    /// The visit before, and what was read since.
    from: Option<(usize, Term)>,
}

/// Among equal estimates, the states with few alternatives on the right outdo others and are
/// nearest to a mismatch; and those that have read the most are nearest to the end.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Priority {
    estimate: Size,
    alternatives: usize,
    read: Reverse<Size>,
    visit: usize,
}

/// A left side, but for the greatest count of a repetition at its head.
#[derive(PartialEq, Eq, Hash)]
struct Shape {
    item: Term,
    min: u32,
    tail: Term,
}

pub(super) struct Walk<'a> {
    solver: &'a mut Solver,
    goal: Goal,
    /// The outcomes that the question has already, and those that this walk has added.
    known: &'a [Outcome],
    found: Vec<Outcome>,
    visits: Vec<Visit>,
    queue: BinaryHeap<Reverse<Priority>>,
    least_read: FxHashMap<State, Size>,
    expanded: FxHashSet<State>,
    rivals: FxHashMap<Shape, Vec<(Bounds, Vec<Term>)>>,
}

impl<'a> Walk<'a> {
    /// The outcomes of a question that the `known` ones do not outdo, smallest first, and whether
    /// they are all. After so many `steps` the walk gives way to any question that is waiting.
    pub(super) fn answer(
        solver: &'a mut Solver,
        start: State,
        known: &'a [Outcome],
        mut steps: usize,
    ) -> Limited<(Vec<Outcome>, bool)> {
        let has_attributes = solver.terms.properties(start.left).has_attributes();
        let (begun, asked) = (solver.terms.budget.spent(), solver.questions.len());
        let mut walk =
            Self::new(solver, if has_attributes { Goal::Children } else { Goal::End }, known);
        let finished = walk.run(start, |Self { solver, .. }, _| {
            let spent = solver.terms.budget.spent() - begun;
            if solver.questions.len() > asked {
                // From here on it goes by guesses, so it may only double its way.
                steps = steps.min(FIRST_TURN.max(2 * spent));
            }
            spent > steps && !solver.queue.is_empty()
        })?;
        Ok((walk.found, finished))
    }

    /// The outcomes of one round, which ends at the left side `until`, or enough of them to show
    /// that more than one is unsettled. The document of a settled one runs on to the end of the
    /// left side, and so does the size of each. `None` if the budget passes the `deadline`.
    pub(super) fn round(
        solver: &'a mut Solver,
        start: State,
        until: Term,
        depth: usize,
        deadline: usize,
    ) -> Limited<Option<Vec<Outcome>>> {
        let is_late = |walk: &Self| walk.solver.terms.budget.spent() > deadline;
        let mut walk = Self::new(solver, Goal::Round { until, depth }, &[]);
        walk.run(start, |walk, estimate| {
            // What is smaller than the estimate can no longer be outdone.
            let open = walk.found.iter().filter(|it| it.size < estimate && !it.is_settled());
            open.count() > 1 || is_late(walk)
        })?;
        Ok((!is_late(&walk)).then_some(walk.found))
    }

    fn new(solver: &'a mut Solver, goal: Goal, known: &'a [Outcome]) -> Self {
        let (found, visits, queue, least_read, expanded, rivals) = Default::default();
        Self { solver, goal, known, found, visits, queue, least_read, expanded, rivals }
    }

    /// Visits states until none is left, which gives `true`, or until it is told to `stop`.
    fn run(&mut self, start: State, mut stop: impl FnMut(&Self, Size) -> bool) -> Limited<bool> {
        self.offer(Visit { state: start, read: Size::ZERO, from: None })?;
        while let Some(Reverse(next)) = self.queue.pop() {
            if stop(self, next.estimate) {
                return Ok(false);
            }
            self.visit(next.visit, next.estimate)?;
        }
        Ok(true)
    }

    fn offer(&mut self, visit: Visit) -> Limited<()> {
        let Visit { state, read, .. } = &visit;
        self.solver.terms.budget.spend(4 + state.right.len())?;
        let terms = &self.solver.terms;
        let estimate = *read + terms.size(state.left);
        let is_empty_round = *read == Size::ZERO && self.ends_round(state);
        if estimate == Size::INFINITE
            || is_empty_round
            || self.least_read.get(state).is_some_and(|least| least <= read)
            || self.is_hopeless(state, estimate)
        {
            return Ok(());
        }
        let open = state.right.iter().filter(|side| !side.is_settled());
        let alternatives = open.map(|side| terms.alternatives(side).len()).sum();
        let priority =
            Priority { estimate, alternatives, read: Reverse(*read), visit: self.visits.len() };
        self.queue.push(Reverse(priority));
        self.least_read.insert(state.clone(), *read);
        self.visits.push(visit);
        self.solver.terms.budget.spend(16)
    }

    fn visit(&mut self, index: usize, estimate: Size) -> Limited<()> {
        let Visit { state, read, .. } = &self.visits[index];
        if self.is_hopeless(state, estimate) {
            return Ok(());
        }
        let (state, read) = (state.clone(), *read);
        let state = self.solver.narrow(state)?;
        if state.is_settled() || self.ends_round(&state) {
            self.finish(index, state, estimate);
        } else if self.is_new(&state) {
            for Edge { document, target } in self.edges(&state)? {
                let read = read + self.solver.terms.size(document);
                self.offer(Visit { state: target, read, from: Some((index, document)) })?;
            }
        }
        Ok(())
    }

    fn edges(&mut self, state: &State) -> Limited<Vec<Edge>> {
        if self.solver.terms.properties(state.left).has_attributes() {
            return self.solver.attribute_edges(state);
        }
        let depth = match self.goal {
            Goal::End => 0,
            Goal::Round { depth, .. } => depth + 1,
            Goal::Children => {
                let outcomes = self.solver.outcomes(state.left, state.right.clone());
                return Ok(outcomes.iter().map(Outcome::as_last_edge).collect_vec());
            }
        };
        match self.solver.leap(state, depth)? {
            Some(edges) => Ok(edges),
            None => self.solver.child_edges(state),
        }
    }

    fn ends_round(&self, state: &State) -> bool {
        matches!(self.goal, Goal::Round { until, .. } if until == state.left)
    }

    /// Whether some outcome is as good as any that `state` can lead to.
    fn is_hopeless(&self, state: &State, estimate: Size) -> bool {
        let is_as_good = |outcome: &Outcome| {
            let mut sides = outcome.right.iter().zip(&state.right);
            sides.all(|(&had, &side)| had == Term::NEVER || side == Term::ALL)
                && outcome.size <= estimate
        };
        self.known.iter().any(is_as_good) || self.found.iter().any(is_as_good)
    }

    /// Notes `state` as expanded, unless one that has been is as good.
    fn is_new(&mut self, state: &State) -> bool {
        if !self.expanded.insert(state.clone()) {
            return false;
        }
        let terms = &mut self.solver.terms;
        let (head, tail) = terms.halves(state.left);
        let (item, bounds) = terms.as_repeat(head);
        let rivals = self.rivals.entry(Shape { item, min: bounds.min, tail }).or_default();
        terms.budget.charge(rivals.len());
        let is_outdone = rivals
            .iter()
            .any(|(wider, right)| wider.covers(bounds) && is_stricter(right, &state.right, terms));
        if !is_outdone && rivals.len() < RIVALS {
            rivals.push((bounds, state.right.clone()));
        }
        !is_outdone
    }

    fn finish(&mut self, mut index: usize, state: State, size: Size) {
        let terms = &mut self.solver.terms;
        let rest = if state.is_settled() { state.left } else { Term::EMPTY };
        let outcome = Outcome { document: rest, size, right: state.right };
        terms.budget.charge(self.known.len() + self.found.len());
        if self.known.iter().chain(&self.found).any(|other| other.outdoes(&outcome, terms)) {
            return;
        }
        self.found.retain(|other| !outcome.outdoes(other, terms));
        let mut parts = vec![rest];
        while let Some((before, document)) = self.visits[index].from {
            parts.push(document);
            index = before;
        }
        parts.reverse();
        terms.budget.charge(parts.len());
        self.found.push(Outcome { document: terms.sequence(&parts), ..outcome });
    }
}
