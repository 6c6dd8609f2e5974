//! How the counters of a state run down, period by period.

use xml_types_runtime::{Bounds, CollectVec};

use super::state::State;
use crate::subtype::budget::Limited;
use crate::subtype::term::{Term, TermKind, Terms};

/// A repetition: its item, and the counts that it has left.
type Counter = (Term, Bounds);

/// A state, and by how much each period lessens the counters of each side.
pub(super) struct Drift {
    left: Side,
    right: Vec<Side>,
}

struct Side {
    start: Term,
    moving: Vec<(Counter, u32)>,
}

impl Drift {
    /// The drift that takes `start` to `next` in one period, if they differ only in counters.
    pub(super) fn between(start: &State, next: &State, terms: &mut Terms) -> Limited<Option<Self>> {
        let left = Side::between(start.left, next.left, terms)?;
        let sides = start.right.iter().zip(&next.right);
        let right = sides.map(|(&start, &next)| Side::between(start, next, terms));
        let drift = Self { left, right: right.collect::<Limited<_>>()? };
        Ok((drift.after(1, terms)? == *next).then_some(drift))
    }

    /// How many periods leave every counter a counter, and as nullable as it was.
    pub(super) fn room(&self) -> u32 {
        let moving = self.right.iter().chain([&self.left]).flat_map(|side| &side.moving);
        let rooms = moving.map(|&((_, Bounds { min, max }), pace)| {
            let above_min = min.checked_sub(1).unwrap_or(u32::MAX);
            let above_max = max.map_or(u32::MAX, |max| max.saturating_sub(2));
            above_min.min(above_max) / pace
        });
        rooms.min().unwrap_or(0)
    }

    /// The state after so many periods.
    pub(super) fn after(&self, periods: u32, terms: &mut Terms) -> Limited<State> {
        let left = self.left.after(periods, terms)?;
        let right = self.right.iter().map(|side| side.after(periods, terms));
        Ok(State { left, right: right.collect::<Limited<_>>()? })
    }
}

impl Side {
    /// A guess, which [`Drift::between`] puts to the test.
    fn between(start: Term, next: Term, terms: &mut Terms) -> Limited<Self> {
        let (before, after) = (counters(start, terms)?, counters(next, terms)?);
        terms.budget.spend(before.len() * after.len())?;
        let pace = |&(item, bounds): &Counter| {
            let top = |bounds: Bounds| bounds.max.unwrap_or(bounds.min);
            let new = after.iter().filter(|it| it.0 == item && !before.contains(it));
            let paces = new.filter_map(|&(_, less)| {
                top(bounds).checked_sub(top(less)).filter(|&pace| bounds.after(pace) == less)
            });
            Some(((item, bounds), paces.min()?))
        };
        let moving = before.iter().filter(|it| !after.contains(it)).filter_map(pace).collect_vec();
        Ok(Self { start, moving })
    }

    fn after(&self, periods: u32, terms: &mut Terms) -> Limited<Term> {
        recount(self.start, terms, &mut |counter| {
            let pace = self.moving.iter().find(|it| it.0 == counter).map_or(0, |it| it.1);
            counter.1.after(pace * periods)
        })
    }
}

fn counters(term: Term, terms: &mut Terms) -> Limited<Vec<Counter>> {
    let mut found = Vec::new();
    recount(term, terms, &mut |counter| {
        found.push(counter);
        counter.1
    })?;
    Ok(found)
}

/// `term` with new bounds for the counters that may be running: those that nothing but optional
/// items stands before, and that are inside no other.
fn recount(
    term: Term,
    terms: &mut Terms,
    change: &mut dyn FnMut(Counter) -> Bounds,
) -> Limited<Term> {
    let mut each = |terms: &mut Terms, parts: &[Term]| {
        terms.map(parts, |terms, part| recount(part, terms, change))
    };
    Ok(match terms[term].clone() {
        _ if !terms.properties(term).has_counter() => term,
        TermKind::Repeat(item, bounds) => terms.counted(item, change((item, bounds))),
        TermKind::Choice(alternatives) => {
            let alternatives = each(terms, &alternatives)?;
            terms.choice(&alternatives)
        }
        TermKind::Interleave(members) => {
            let members = each(terms, &members)?;
            terms.interleave(&members)
        }
        _ => {
            let (mut heads, mut tail) = (Vec::new(), term);
            while terms.properties(tail).has_counter()
                && heads.last().is_none_or(|&head| terms.properties(head).nullable)
            {
                let (head, rest) = terms.halves(tail);
                heads.push(head);
                tail = rest;
            }
            let heads = each(terms, &heads)?;
            terms.prepend(&heads, tail)
        }
    })
}
