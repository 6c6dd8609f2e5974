//! The steps of the automaton.

use super::script::ScriptId;
use super::states::State;
use crate::grammar::{NodeId, Symbol};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Input {
    Element(Symbol),
    Text,
    /// White space that may be skipped.
    Blank,
    End,
    /// Any element or text, to learn what is expected.
    Anything,
}

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub via: Via,
    pub script: ScriptId,
    pub next: State,
}

impl Edge {
    pub(super) fn skips(&self) -> bool {
        self.via == Via::Skip
    }
}

/// What takes the input.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Via {
    /// This element type, if the content turns out to fit it.
    Element(NodeId),
    /// This value type, if the text fits it.
    Value(NodeId),
    /// A `String`.
    Text,
    /// The `String` that took the text before.
    MoreText,
    Skip,
    /// It is skipped if it may stand before a dropped element, and other text after that.
    Postpone,
}
