//! What is known of some definitions.

use std::ops::Index;

use super::pattern::DefinitionId;

/// A map from definitions, which is far less code to compile than a hash table.
pub(crate) struct ById<T>(Vec<Option<T>>);

impl<T> ById<T> {
    pub(crate) fn get(&self, id: DefinitionId) -> Option<&T> {
        self.0.get(id.0 as usize)?.as_ref()
    }

    pub(crate) fn slot(&mut self, id: DefinitionId) -> &mut Option<T> {
        while self.0.len() <= id.0 as usize {
            self.0.push(None);
        }
        &mut self.0[id.0 as usize]
    }

    pub(crate) fn insert(&mut self, id: DefinitionId, value: T) {
        *self.slot(id) = Some(value);
    }
}

impl<T> Default for ById<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Index<DefinitionId> for ById<T> {
    type Output = T;

    fn index(&self, id: DefinitionId) -> &T {
        self.get(id).expect("definitions are taken in order")
    }
}
