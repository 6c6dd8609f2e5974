//! The state of the translation: what has been worked out of each component.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_runtime::{NameSet, QName};

use super::attribute_set::AttributeSet;
use super::hierarchy::Hierarchy;
use crate::datatypes::Datatype;
use crate::draft::{ById, DefinitionId, Draft, Pattern, Sort};
use crate::report::Place;
use crate::xsd::component::{Components, Methods, Reference};

pub(super) struct Translator<'s> {
    pub components: &'s Components,
    pub hierarchy: Hierarchy,
    pub draft: &'s mut Draft,
    pub datatypes: ById<Datatype>,
    pub complex_types: ById<Rc<Effective>>,
    pub attribute_groups: ById<Rc<AttributeSet>>,
    pub outlines: ById<Outline>,
    pub helpers: FxHashMap<Helper, DefinitionId>,
    /// The helpers that have no pattern yet.
    pub pending: Vec<(Helper, DefinitionId)>,
    /// What the schema says of the elements, attributes and values in the current definition.
    pub remarks: Vec<String>,
    /// The notes that hold for the whole schema, and have been given once.
    pub noted: FxHashSet<String>,
}

/// A definition that the schema has no name for.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Helper {
    /// An element and those that may stand for it.
    Substitutes(DefinitionId),
    /// A type and those that `xsi:type` may choose instead, unless derived in these ways.
    Derived(DefinitionId, Methods),
    /// The same, or nil.
    NillableDerived(DefinitionId, Methods),
    /// A complex type without its attributes.
    Children(DefinitionId),
    /// A group with text between its elements.
    Mixed(DefinitionId, Lead),
    /// Any element with one of these names.
    Unchecked(NameSet),
    /// The global elements with these names.
    Declared(NameSet),
    /// The same, and any other element with one of the names.
    Lax(NameSet),
}

/// A complex type with all that it inherits, but for its particles.
pub(super) struct Effective {
    pub attributes: AttributeSet,
    pub variety: Variety,
}

/// What stands between the tags.
#[derive(Clone)]
pub(super) enum Variety {
    Empty,
    Simple(Datatype),
    Elements,
    Mixed,
}

/// Whether the text before the first element still needs a field.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Lead {
    Wanted,
    Taken,
}

/// What a particle allows, as far as mixing goes.
#[derive(Clone, Copy)]
pub(super) struct Outline {
    pub is_nullable: bool,
    /// Whether it takes each of its elements alone, so that repeating it allows any order.
    pub is_loose: bool,
}

impl Translator<'_> {
    /// A reference to `helper`, which gets its pattern later so that it may be recursive.
    pub(super) fn helper(&mut self, helper: Helper, name: &str, place: &Place) -> Pattern {
        let id = *self.helpers.entry(helper).or_insert_with_key(|helper| {
            let id = self.draft.declare(QName::new(name), Sort::Helper, place.clone());
            self.draft[id].documentation = helper.documentation(self.components);
            self.pending.push((helper.clone(), id));
            id
        });
        Pattern::Ref(id)
    }

    /// The component that `reference` leads to, which is not a type and so not built in.
    pub(super) fn resolve(&self, reference: &Reference) -> DefinitionId {
        self.components.target(reference).expect("references have been checked")
    }

    pub(super) fn local_name(&self, id: DefinitionId) -> String {
        self.draft[id].name.local_name().to_owned()
    }

    /// Keeps what the schema says of a field or a variant, which has no documentation of its own.
    pub(super) fn remark(&mut self, subject: &str, documentation: &str) {
        if !documentation.is_empty() {
            self.remarks.push(format!("{subject}: {}", documentation.replace("\n\n", " ")));
        }
    }

    /// Notes what may hold at very many places, at the first of them.
    pub(super) fn note_once(&mut self, place: &Place, message: &str) {
        if self.noted.insert(message.to_owned()) {
            self.draft.note(place, message);
        }
    }
}

impl Helper {
    fn documentation(&self, components: &Components) -> String {
        let name = |id: &DefinitionId| {
            components[*id].name.local_name().split(' ').next().unwrap_or_default()
        };
        match self {
            Self::Substitutes(id) => format!("{}, or an element that may stand for it.", name(id)),
            Self::Derived(id, _) => {
                format!("{}, or the derived type that xsi:type names.", name(id))
            }
            Self::NillableDerived(id, _) => {
                format!("{}, a type derived from it, or nil.", name(id))
            }
            Self::Children(id) => format!("{} without its attributes.", name(id)),
            Self::Mixed(id, _) => format!("{} with text between its elements.", name(id)),
            Self::Unchecked(_) | Self::Lax(_) => {
                "An element that a wildcard takes, with any content.".into()
            }
            Self::Declared(_) => "A global element that a strict wildcard takes.".into(),
        }
    }
}
