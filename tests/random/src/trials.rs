//! Runs a property on every pair, and reports the shortest failure of each.

use std::collections::BTreeMap;
use std::panic::{self, AssertUnwindSafe};

use fastrand::Rng;

use crate::reference::Reference;
use crate::subject::{PAIRS, Pair, Subject, Value};

/// One random value of `A` or of `B`.
pub(crate) struct Trial<'t> {
    pub pair: &'static Pair,
    pub references: [Reference; 2],
    /// 0 for `A`, and 1 for `B`.
    pub side: usize,
    pub value: Value,
    pub rng: &'t mut Rng,
    counts: &'t mut Counts,
}

/// How often each outcome was seen.
pub(crate) type Counts = BTreeMap<&'static str, usize>;

/// The error says what went wrong.
pub(crate) type Outcome = Result<(), String>;

impl Trial<'_> {
    pub(crate) fn subject(&self) -> &'static Subject {
        &self.pair.types[self.side]
    }

    pub(crate) fn reference(&self) -> Reference {
        self.references[self.side]
    }

    pub(crate) fn count(&mut self, outcome: &'static str) {
        *self.counts.entry(outcome).or_default() += 1;
    }
}

/// Draws up to `rounds` values of each type.
pub(crate) fn run(rounds: usize, property: fn(&mut Trial<'_>) -> Outcome) -> Counts {
    let (mut counts, mut report) = (Counts::new(), String::new());
    for (seed, pair) in (0..).zip(PAIRS) {
        let (references, rng) = (Reference::pair(pair.declarations), &mut Rng::with_seed(seed));
        let failures = (0..2 * rounds).filter_map(|round| {
            let side = round % 2;
            let value = references[side].sample(rng)?;
            let mut trial = Trial { pair, references, side, value, rng, counts: &mut counts };
            let outcome = panic::catch_unwind(AssertUnwindSafe(|| property(&mut trial)));
            let failure =
                outcome.unwrap_or_else(|_| Err(format!("a panic on {:?}", trial.value))).err()?;
            Some(format!("{}: {failure}", ["A", "B"][side]))
        });
        if let Some(shortest) = failures.min_by_key(String::len) {
            report += &format!("\n{}\n{shortest}\n", pair.declarations);
        }
    }
    println!("{counts:?}");
    assert!(report.is_empty(), "{report}");
    counts
}
