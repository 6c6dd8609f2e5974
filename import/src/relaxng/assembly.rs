//! A schema whose files, grammars and references have become one list of definitions.

use rustc_hash::FxHashSet;

use super::syntax::{Kind, Operator, Pattern, Repetition};
use crate::Place;
use crate::draft::DefinitionId;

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
    pub(super) fn ids(&self) -> impl Iterator<Item = DefinitionId> + use<> {
        (0..self.definitions.len() as u32).map(DefinitionId)
    }

    /// `roots` and the definitions that they lead to, even from under a `notAllowed`.
    pub(super) fn used(
        &self,
        roots: impl IntoIterator<Item = DefinitionId>,
    ) -> FxHashSet<DefinitionId> {
        let patterns = |id: DefinitionId| self[id].parts.iter().map(|part| &part.pattern);
        let mut used = FxHashSet::from_iter(roots);
        let mut pending: Vec<_> = used.iter().copied().flat_map(patterns).collect();
        while let Some(pattern) = pending.pop() {
            match pattern.kind {
                Kind::Defined(id) if used.insert(id) => pending.extend(patterns(id)),
                _ => pending.extend(pattern.children()),
            }
        }
        used
    }

    /// The definitions that have a reference with no `?` directly on it.
    pub(super) fn required(&self) -> FxHashSet<DefinitionId> {
        let parts = self.definitions.iter().flat_map(|definition| &definition.parts);
        let mut pending: Vec<_> = parts.map(|part| &part.pattern).collect();
        let mut required = FxHashSet::default();
        while let Some(pattern) = pending.pop() {
            match &pattern.kind {
                Kind::Repeat(Repetition::Optional, item)
                    if matches!(item.kind, Kind::Defined(_)) => {}
                Kind::Defined(id) => required.extend([*id]),
                _ => pending.extend(pattern.children()),
            }
        }
        required
    }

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
