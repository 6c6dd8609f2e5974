//! Crosses many rounds of a repetition in one edge.
//!
//! Suppose that each round of the left side's repetition can leave the right sides in only one
//! unsettled state, and that after a few rounds, a *period*, the state is as before but for smaller
//! counters. Until a counter nears a bound, each further period does the same. If leaving the loop
//! also leads to the same state after any number of periods, then all that can happen in a later
//! period can happen in the first, in a smaller document, and the later ones can be skipped.
//!
//! The counters after a period are linear in those before it, and are only ever compared by order.
//! So periods that agree at the first, the second and the last place agree everywhere between.
//!
//! Shrinking all large bounds beforehand would be simpler, but is wrong as soon as they add up, as
//! in `a[]{500}, b[]{500} <: (a[] | b[]){1000}`.

use xml_types_runtime::Bounds;

use super::drift::Drift;
use super::questions::Solver;
use super::state::{Edge, Outcome, State};
use super::walk::Walk;
use crate::subtype::budget::Limited;
use crate::subtype::term::{Term, TermKind};

/// Smaller counters are stepped through.
const LARGE: u32 = 12;
/// The most rounds in a period.
const LONGEST_PERIOD: usize = 12;
/// The fewest periods in a leap.
const SHORTEST_LEAP: u32 = 4;
/// How many leaps may be tried inside each other, as each multiplies the work.
const DEEPEST: usize = 4;

/// The steps that may be spent in vain on one loop. Stepping may find a counterexample far sooner.
const MOST_WASTED: usize = 500_000;

#[derive(Clone, Copy)]
struct Attempt {
    /// How many other attempts it is inside.
    depth: usize,
    /// What the budget will have spent when it is given up.
    deadline: usize,
}

/// All that can happen in one round.
struct Round {
    /// Where leaving the loop before the round leads, if that is allowed.
    exit: Option<State>,
    /// The rounds after which the right sides are settled, each with the rest of the left side.
    settled: Vec<Outcome>,
    /// The one round after which they are not.
    onward: Edge,
}

impl Solver {
    /// Edges that may take the place of all those of `state`, if it begins with a long loop.
    pub(super) fn leap(&mut self, state: &State, depth: usize) -> Limited<Option<Vec<Edge>>> {
        let head = self.terms.split(state.left).0;
        let is_large = |term: &Term| self.terms.properties(*term).largest_bound >= LARGE;
        if !is_large(&head) && !state.right.iter().any(is_large) {
            return Ok(None);
        }
        // Within a round, each count of the loop around it would make a new question of the tail.
        if depth == 0
            && is_large(&head)
            && let Some(edge) = self.edge_by_parts(state)
        {
            return Ok(Some(vec![edge]));
        }
        let TermKind::Repeat(item, _) = self.terms[head] else { return Ok(None) };
        let wasted = self.wasted.get(&item).copied().unwrap_or(0);
        if depth >= DEEPEST || wasted >= MOST_WASTED {
            return Ok(None);
        }
        let start = self.terms.budget.spent();
        let attempt = Attempt { depth, deadline: start + MOST_WASTED - wasted };
        let edges = self.leap_by_periods(state, attempt)?;
        let cost = self.terms.budget.spent() - start;
        self.wasted.insert(item, if edges.is_some() { 0 } else { wasted + cost });
        Ok(edges)
    }

    fn leap_by_periods(&mut self, state: &State, attempt: Attempt) -> Limited<Option<Vec<Edge>>> {
        let mut period: Vec<Round> = Vec::new();
        while period.len() < LONGEST_PERIOD {
            let from = period.last().map_or(state, |round| &round.onward.target);
            let Some(round) = self.round(from, attempt)? else { break };
            if round.onward.target == *state {
                break;
            }
            let drift = Drift::between(state, &round.onward.target, &mut self.terms)?;
            period.push(round);
            if let Some(drift) = drift.filter(|drift| drift.room() >= SHORTEST_LEAP) {
                return self.longest_leap(&period, &drift, attempt);
            }
        }
        Ok(None)
    }

    /// Leaps over as many periods as are like the first.
    fn longest_leap(
        &mut self,
        period: &[Round],
        drift: &Drift,
        attempt: Attempt,
    ) -> Limited<Option<Vec<Edge>>> {
        if !self.recurs(period, drift, 1, attempt)? {
            return Ok(None);
        }
        let mut count = drift.room();
        while count >= SHORTEST_LEAP {
            if self.recurs(period, drift, count - 1, attempt)? {
                let target = drift.after(count, &mut self.terms)?;
                return Ok(Some(self.leap_edges(period, count, target)));
            }
            count /= 2;
        }
        Ok(None)
    }

    /// Whether the period that follows `count` others is like the first.
    fn recurs(
        &mut self,
        period: &[Round],
        drift: &Drift,
        count: u32,
        attempt: Attempt,
    ) -> Limited<bool> {
        let mut state = drift.after(count, &mut self.terms)?;
        for first in period {
            let Some(Round { exit, onward, .. }) = self.round(&state, attempt)? else {
                return Ok(false);
            };
            if exit != first.exit || onward.document != first.onward.document {
                return Ok(false);
            }
            state = onward.target;
        }
        Ok(state == drift.after(count + 1, &mut self.terms)?)
    }

    /// The ways out of the first period, and the way through `count` of them to `target`.
    fn leap_edges(&mut self, period: &[Round], count: u32, target: State) -> Vec<Edge> {
        let (mut edges, mut read) = (Vec::new(), Term::EMPTY);
        for round in period {
            edges.extend(round.exit.clone().map(|target| Edge { document: read, target }));
            for Edge { document, target } in round.settled.iter().map(Outcome::as_last_edge) {
                edges.push(Edge { document: self.terms.sequence(&[read, document]), target });
            }
            read = self.terms.sequence(&[read, round.onward.document]);
        }
        let document = self.terms.repeat(read, Bounds { min: count, max: Some(count) });
        edges.push(Edge { document, target });
        edges
    }

    /// The next round, if `state` begins with a loop and just one way through it stays unsettled.
    fn round(&mut self, state: &State, attempt: Attempt) -> Limited<Option<Round>> {
        let (head, tail) = self.terms.split(state.left);
        let TermKind::Repeat(item, bounds @ Bounds { max: None | Some(3..), .. }) =
            self.terms[head]
        else {
            return Ok(None);
        };
        let again = self.terms.counted(item, bounds.after(1));
        let until = self.terms.then(again, tail);
        let start = State { left: self.terms.then(item, until), ..state.clone() };
        let Some(outcomes) = Walk::round(self, start, until, attempt.depth, attempt.deadline)?
        else {
            return Ok(None);
        };
        let (settled, open): (Vec<_>, Vec<_>) = outcomes.into_iter().partition(Outcome::is_settled);
        let Ok([Outcome { document, right, .. }]) = <[_; 1]>::try_from(open) else {
            return Ok(None);
        };
        let exit = match bounds.min {
            0 => Some(self.narrow(State { left: tail, ..state.clone() })?),
            _ => None,
        };
        let onward = Edge { document, target: State { left: until, right } };
        Ok(Some(Round { exit, settled, onward }))
    }
}
