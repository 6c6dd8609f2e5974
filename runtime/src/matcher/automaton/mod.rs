//! The states and edges of a grammar, worked out as documents reach them.

mod derive;
mod edge;
mod interleave;
mod script;
mod signature;
mod states;
mod tables;

pub(super) use edge::{Edge, Input, Via};
pub(super) use script::{Script, ScriptId, Scripts};
pub(super) use signature::Signature;
pub(super) use states::State;
pub(super) use tables::Automaton;
