//! Coerces field by field the values that pass a test.
//!
//! This is for `TryFrom`, and for a `From` in which only the value tells where a part goes. The test
//! borrows the value, so one that fails it is still whole. The general coercion then has the last
//! word, and so the test may be too strict.
//!
//! The same expressions stand for a slot in the test, where it may be behind more references, and
//! in the move.

mod choices;
mod counts;
mod finder;
mod members;

use quote::quote;

use super::planner::{Arms, Guard, Planner, STEPS, Way};
use super::source::check_wildcards;
use crate::check::Pair;
use crate::emit::Generator;
use finder::Finder;

/// The way for `pair`, from `__value`, and the pairs whose functions it calls.
pub(super) fn way(pair: Pair, generator: &Generator<'_>) -> Option<(Way, Vec<Pair>)> {
    let [from, to] = [pair.from, pair.to].map(|id| &generator.layout[id].shape);
    check_wildcards(from, to, generator.nodes)?;
    let mut finder = Finder { generator, guard: Guard::default(), path: Vec::new(), steps: 0 };
    let value = finder
        .cases(pair.from, &quote!(__value), Arms::Closed, &|it, items| it.record(items, pair.to))?;
    let Guard { tests, calls } = finder.guard;
    (finder.steps < STEPS).then_some((Way { tests, value }, calls))
}
