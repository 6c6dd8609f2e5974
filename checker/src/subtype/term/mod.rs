//! Regular expressions over elements, attributes and runs of text, with equal ones shared.
//!
//! A term is a state of an automaton that is built only as far as it is explored: its partial
//! derivatives are the next states. Building the automaton first would lose, as `&` and counters
//! give it exponentially many states, nearly all of which the search can reason away.
//!
//! A term also stands for its smallest document, so counterexamples need no representation of their
//! own, and a long run in one is a counter.

mod attributes;
mod build;
mod commute;
mod derive;
mod kind;
mod narrow;
mod properties;
mod table;

pub(super) use derive::Step;
pub(super) use kind::{Term, TermKind};
pub(super) use table::Terms;
