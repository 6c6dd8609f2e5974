//! A schema whose files, grammars and references have become one list of definitions.

use xml_types_model::graph;
use xml_types_runtime::{Bounds, CollectVec};

use super::syntax::{Define, Kind, Operator, Pattern};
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
    pub parts: Vec<Define>,
}

impl Assembly {
    pub(super) fn ids(&self) -> impl Iterator<Item = DefinitionId> + use<> {
        (0..self.definitions.len() as u32).map(DefinitionId)
    }

    /// For each definition, whether a root is it or leads to it, even from under a `notAllowed`.
    pub(super) fn used(&self, is_root: &dyn Fn(DefinitionId) -> bool) -> Vec<bool> {
        let roots = self.ids().filter(|&id| is_root(id)).map(|id| id.0 as usize).collect_vec();
        graph::reached(&self.references(|_| true), &roots)
    }

    /// For each definition, whether it has a reference with no `?` directly on it.
    pub(super) fn required(&self) -> Vec<bool> {
        let references = self.references(|pattern| match &pattern.kind {
            Kind::Repeat(Bounds::OPTIONAL, item) => !matches!(item.kind, Kind::Defined(_)),
            _ => true,
        });
        graph::reversed(&references).iter().map(|users| !users.is_empty()).collect_vec()
    }

    /// What each definition refers to, in the patterns that `enters` lets it into.
    fn references(&self, enters: fn(&Pattern) -> bool) -> Vec<Vec<usize>> {
        let mut edges = vec![Vec::new(); self.definitions.len()];
        for (definition, successors) in self.definitions.iter().zip(&mut edges) {
            let mut pending = definition.parts.iter().map(|part| &part.pattern).collect_vec();
            while let Some(pattern) = pending.pop() {
                match pattern.kind {
                    Kind::Defined(id) => successors.push(id.0 as usize),
                    _ if enters(pattern) => pending.extend(pattern.children()),
                    _ => {}
                }
            }
        }
        edges
    }

    /// What `id` stands for, if it has no name and is just a reference, or else `id`.
    pub(super) fn unaliased(&self, id: DefinitionId) -> DefinitionId {
        match (&self[id].name, &self[id].parts[..]) {
            (None, [Define { pattern: Pattern { kind: Kind::Defined(target), .. }, .. }]) => {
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
