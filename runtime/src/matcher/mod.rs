//! Matches a stream of events against any type, ambiguous or not, in one pass.
//!
//! The matcher follows all the ways in which the events so far could fit, as threads in order of
//! preference, like Pike's machine for regular expressions. Of threads in the same state only the
//! first survives, as does one that has more room left in its counts than a later one. So their
//! number depends on the type alone. An element is matched once for each type that some thread
//! expects of it, and all of those advance together. Each thread keeps a history of its decisions,
//! and the winner's becomes a [`Tape`](crate::tape::Tape).
//!
//! Backtracking would need no histories, but takes exponential time on nested alternatives. A
//! deterministic automaton forgets which way it went, and counters and `&` make it huge.

mod attributes;
mod automaton;
mod events;
mod expected;
mod history;
mod labels;
mod machine;
mod mismatch;
mod probe;
mod shortcuts;
mod threads;
mod value;
mod workspace;

pub use machine::{Fidelity, Unknown};
pub(crate) use machine::{Given, Matcher};
pub use mismatch::{Mismatch, Reason};
pub(crate) use probe::Probe;
