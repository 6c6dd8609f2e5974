//! A schema whose files, grammars and references have become one list of definitions.

use super::syntax::{Kind, Operator, Pattern};
use crate::import::Place;
use crate::import::draft::DefinitionId;

/// All that a schema defines.
pub(super) struct Assembly {
    pub definitions: Vec<Definition>,
    pub start: DefinitionId,
}

pub(super) struct Definition {
    /// A `start` and an external pattern have none.
    pub name: Option<String>,
    pub combine: Option<Operator>,
    /// One or more.
    pub parts: Vec<Part>,
}

/// One of the `define`s with a name.
pub(super) struct Part {
    pub place: Place,
    pub documentation: Vec<String>,
    pub pattern: Pattern,
}

impl Assembly {
    /// What `id` stands for, if it has no name and is just a reference, or else `id`.
    pub(super) fn unaliased(&self, id: DefinitionId) -> DefinitionId {
        match (&self[id].name, &self[id].parts[..]) {
            (None, [Part { pattern: Pattern { kind: Kind::Defined(target), .. }, .. }]) => {
                self.unaliased(*target)
            }
            _ => id,
        }
    }
}

impl std::ops::Index<DefinitionId> for Assembly {
    type Output = Definition;

    fn index(&self, id: DefinitionId) -> &Definition {
        &self.definitions[id.0 as usize]
    }
}

/// How a message names a definition.
pub(super) fn title(name: Option<&str>) -> String {
    format!("`{}`", name.unwrap_or("start"))
}
