//! A whole draft: its definitions, and what is known beside them.

use std::ops::{Index, IndexMut};
use std::vec::IntoIter;

use xml_types_model::{Entity, top_level};
use xml_types_runtime::{CollectVec, QName, sorted_set};

use super::marks::{Caveat, Marks};
use super::pattern::{DefinitionId, Pattern};
use super::{Purpose, Referents, build};
use crate::report::{Note, Place};

/// A whole schema.
#[derive(Default)]
pub(crate) struct Draft {
    pub purpose: Purpose,
    /// In the order in which they are printed. Of two with one name and sort, the earlier keeps it.
    pub definitions: Vec<Definition>,
    /// The definitions that a whole document may match. Each is one element, or a choice of them.
    pub roots: Vec<DefinitionId>,
    /// The namespace of unprefixed labels, where `""` is none.
    pub namespace: String,
    /// Prefixes with their namespaces, best first. Unused ones are dropped, missing ones made up.
    pub prefixes: Vec<(String, String)>,
    pub entities: Vec<Entity>,
    /// The names that a redundant `xsi:type` may give an element with this content.
    pub type_names: Vec<(QName, Pattern)>,
    /// What is not enforced.
    pub notes: Vec<Note>,
    pub marks: Marks,
    /// What is not enforced, and concerns every element.
    pub caveats: Vec<Caveat>,
    /// The definitions that have been rewritten into what takes more, and the notes that say so.
    pub loosened: Vec<(DefinitionId, Note)>,
    pub referents: Referents,
    /// Plain text about the whole schema.
    pub documentation: String,
}

/// What becomes a `pub type`.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    /// The schema's own name for it, in any case and with any punctuation.
    pub name: QName,
    pub sort: Sort,
    /// Plain text, with a blank line between paragraphs.
    pub documentation: String,
    pub pattern: Pattern,
    pub place: Place,
}

/// What the schema had defined. Of those that want one name, the earliest sort keeps it, and the
/// others get a suffix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Sort {
    /// A global element.
    Element,
    /// A simple or complex type, or a named pattern. Its suffix is `Type`.
    Type,
    /// A group of elements. Its suffix is `Group`.
    Group,
    /// A group of attributes. Its suffix is `Attributes`.
    Attributes,
    /// A global attribute. Its suffix is `Attribute`.
    Attribute,
    /// What the importer made up. It gets a number, and is left out unless another sort reaches it.
    Helper,
}

impl Draft {
    /// Adds a definition that matches nothing, until its pattern is filled in.
    pub(crate) fn declare(&mut self, name: QName, sort: Sort, place: Place) -> DefinitionId {
        let (documentation, pattern) = (String::new(), Pattern::Never);
        self.definitions.push(Definition { name, sort, documentation, pattern, place });
        DefinitionId(self.definitions.len() as u32 - 1)
    }

    /// Records what is not enforced. Repeats are dropped later.
    pub(crate) fn note(&mut self, place: &Place, message: impl Into<String>) {
        self.notes.push(place.note(message));
    }

    /// Records that the pattern of `id` takes more than the schema does.
    pub(crate) fn loosen(&mut self, id: DefinitionId, message: impl Into<String>) {
        let note = self[id].place.note(message);
        self.notes.push(note.clone());
        self.loosened.push((id, note));
    }

    /// The attributes that stand for `caveats`, which are none but for [`Purpose::Caution`].
    pub(crate) fn mark(&mut self, caveats: &[Caveat]) -> Pattern {
        if self.purpose != Purpose::Caution {
            return Pattern::Empty;
        }
        for caveat in caveats {
            self.marks.0.insert(caveat.mark(), caveat.clone());
        }
        let names = sorted_set(caveats.iter().map(Caveat::mark).collect_vec());
        build::sequence(
            names.into_iter().map(|name| Pattern::attribute(name, Pattern::Text)).collect_vec(),
        )
    }

    /// `pattern` and its parts in order, through names but not into elements, attributes or lists.
    pub(crate) fn parts<'a>(&'a self, pattern: &'a Pattern) -> IntoIter<&'a Pattern> {
        top_level::parts(pattern, &|index| &self[DefinitionId(index)].pattern).into_iter()
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = DefinitionId> + use<> {
        (0..self.definitions.len() as u32).map(DefinitionId)
    }
}

impl Index<DefinitionId> for Draft {
    type Output = Definition;

    fn index(&self, id: DefinitionId) -> &Definition {
        &self.definitions[id.0 as usize]
    }
}

impl IndexMut<DefinitionId> for Draft {
    fn index_mut(&mut self, id: DefinitionId) -> &mut Definition {
        &mut self.definitions[id.0 as usize]
    }
}
