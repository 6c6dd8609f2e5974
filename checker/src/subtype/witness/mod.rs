//! Counterexamples.

mod pieces;
mod write;

pub use pieces::Witness;
