//! What a scanner is told beforehand.

/// The limits of a [`Scanner`](super::Scanner), and the entities that it knows beforehand.
#[derive(Clone, Debug)]
pub struct Settings {
    /// How deeply elements may nest.
    pub max_depth: usize,
    /// How many bytes entities and attribute defaults may add to each mebibyte of a document.
    pub max_entity_expansion: usize,
    /// How many bytes one record of a stream may take.
    pub max_record_size: usize,
    /// Names and plain texts, for entities that the document uses and does not declare.
    pub entities: Vec<(String, String)>,
    /// Those that the type declares, which come last.
    pub type_entities: &'static [Entities],
}

impl Default for Settings {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl Settings {
    pub(super) const DEFAULT: Self = Self {
        max_depth: 256,
        max_entity_expansion: 10 << 20,
        max_record_size: 64 << 20,
        entities: Vec::new(),
        type_entities: &[],
    };

    /// How many bytes a stream holds for a tag or a DOCTYPE. Small records need no small root.
    pub(crate) fn max_markup_size(&self) -> usize {
        self.max_record_size.max(1 << 20)
    }

    /// The text of an entity that the document does not declare.
    pub(super) fn entity(&self, name: &str) -> Option<&str> {
        if let Some((_, text)) = self.entities.iter().rfind(|(known, _)| known == name) {
            return Some(text);
        }
        let declared = |table: &Entities| table.binary_search_by(|it| it.0.cmp(name)).ok();
        self.type_entities.iter().find_map(|table| Some(table[declared(table)?].1))
    }
}

/// What follows the prolog.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Root {
    /// Exactly one element: a document.
    Element,
    /// Any content: text and elements, or nothing.
    Fragment,
}

/// The names and texts of entities, sorted by name.
pub type Entities = &'static [(&'static str, &'static str)];
