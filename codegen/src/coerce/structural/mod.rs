//! Coerces field by field.
//!
//! This runs the new type's parser at compile time, on the items of the old value in place of
//! events. Whatever it builds is a value of the new type with the same XML, so it needs no proof
//! beside it, and may give up at any point: `guarded` and the general coercion take what
//! it leaves.
//!
//! A step that gives up may leave the queue in any state, unless it runs in [`Mover::attempt`].

mod attributes;
mod cases;
mod groups;
mod mover;
mod queue;
mod records;
mod repetitions;

use proc_macro2::TokenStream;
use quote::quote;

use super::planner::{Arms, Planner};
use super::source::check_wildcards;
use crate::check::{Checks, Pair};
use crate::emit::Generator;
use mover::{Extent, Mover};
use queue::{Queue, View};

/// The body of the function for `pair`, whose argument is `__value`.
pub(super) fn convert<'a>(
    pair: Pair,
    generator: &Generator<'a>,
    checks: &mut Checks<'a>,
    calls: &mut Vec<Pair>,
) -> Option<TokenStream> {
    let mut mover = Mover { generator, checks, calls, queue: Queue::default(), depth: 0, steps: 0 };
    let [from, to] = [pair.from, pair.to].map(|id| &generator.layout[id].shape);
    check_wildcards(from, to, generator.nodes)?;
    mover.attempt(&|mover| {
        mover.cases(pair.from, &quote!(__value), Arms::Closed, &|mover, items| {
            mover.exactly(items, View::ALL, &|mover| mover.build(pair.to, Extent::All))
        })
    })
}
