//! The edges of the automaton, and how the constructors of types combine them.

use super::script::{Script, ScriptId, Scripts};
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

/// The ways in which part of a type can meet the input, in order of preference.
#[derive(Default)]
pub(super) struct Ways {
    pub eager: Vec<Edge>,
    /// It takes nothing, and leaves the input to what follows.
    pub empty: Option<ScriptId>,
    /// Edges that come after `empty`, so none if there is none.
    pub lazy: Vec<Edge>,
}

impl Ways {
    pub(super) fn empty(script: ScriptId) -> Self {
        Self { empty: Some(script), ..Self::default() }
    }

    pub(super) fn edge(via: Via, next: State) -> Self {
        let script = if via == Via::Skip { ScriptId::NOTHING } else { ScriptId::PAYLOAD };
        Self { eager: vec![Edge { via, script, next }], ..Self::default() }
    }

    pub(super) fn or(mut self, other: Self) -> Self {
        if self.empty.is_some() {
            self.lazy.extend(other.consuming().eager);
            return self;
        }
        self.eager.extend(other.eager);
        Self { eager: self.eager, ..other }
    }

    /// Only the ways that take the input.
    pub(super) fn consuming(mut self) -> Self {
        self.eager.extend(self.lazy);
        Self { eager: self.eager, ..Self::default() }
    }

    /// Puts `rest` where this takes nothing.
    pub(super) fn followed_by(self, rest: Self, scripts: &mut Scripts) -> Self {
        let Some(script) = self.empty else { return self };
        let eager = Self { eager: self.eager, ..Self::default() };
        eager.or(rest.after(script, scripts)).or(Self { eager: self.lazy, ..Self::default() })
    }

    fn after(mut self, prefix: ScriptId, scripts: &mut Scripts) -> Self {
        for edge in self.eager.iter_mut().chain(&mut self.lazy) {
            edge.script = scripts.pair(prefix, edge.script);
        }
        Self { empty: self.empty.map(|script| scripts.pair(prefix, script)), ..self }
    }

    pub(super) fn deciding(self, decision: u32, scripts: &mut Scripts) -> Self {
        if self.eager.is_empty() && self.empty.is_none() {
            return self;
        }
        let decision = scripts.add(Script::Decision(decision));
        self.after(decision, scripts)
    }
}
