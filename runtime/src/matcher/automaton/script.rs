//! What following an edge adds to the tape.

use rustc_hash::FxHashMap;

use crate::grammar::NodeId;

/// Instructions for writing part of a tape. They are shared, so an edge costs a thread one word
/// however many options it passes over.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Script {
    Nothing,
    /// What the edge consumed.
    Payload,
    /// The text of a leaf that took none.
    EmptyText,
    /// The members of the current interleave, one after another.
    Merge,
    Decision(u32),
    /// The value of this attribute node, or the attributes of this `@~*`.
    Attribute(NodeId),
    Pair(ScriptId, ScriptId),
    Times(u32, ScriptId),
    /// Writes to one member of the current interleave.
    Member(u32, ScriptId),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct ScriptId(pub u32);

impl ScriptId {
    pub(crate) const NOTHING: Self = Self(0);
    pub(crate) const PAYLOAD: Self = Self(1);
    pub(super) const EMPTY_TEXT: Self = Self(2);
    pub(super) const MERGE: Self = Self(3);
}

pub(crate) struct Scripts {
    pub all: Vec<Script>,
    ids: FxHashMap<Script, ScriptId>,
}

impl Default for Scripts {
    fn default() -> Self {
        let all = vec![Script::Nothing, Script::Payload, Script::EmptyText, Script::Merge];
        Self { all, ids: FxHashMap::default() }
    }
}

impl Scripts {
    pub(super) fn add(&mut self, script: Script) -> ScriptId {
        *self.ids.entry(script).or_insert_with(|| {
            self.all.push(script);
            ScriptId(self.all.len() as u32 - 1)
        })
    }

    pub(super) fn pair(&mut self, first: ScriptId, second: ScriptId) -> ScriptId {
        match (first, second) {
            (ScriptId::NOTHING, only) | (only, ScriptId::NOTHING) => only,
            _ => self.add(Script::Pair(first, second)),
        }
    }
}
