//! Makes what is not enforced part of the types, so that the checker sees where it differs.
//!
//! A constraint that both schemas have in one place holds of the old documents already. So each
//! becomes a required attribute, which is named after all that the constraint says. A constraint on
//! one text is a [facet](xml_types_runtime::leaf::Facet::Unchecked) instead. Comparing the lists of
//! notes lost: it cannot see that a constraint has moved, or now reaches more.

use std::hash::{DefaultHasher, Hash, Hasher};

use rustc_hash::FxHashMap;
use xml_types_model::{Kind, Label, Schema, Type};
use xml_types_runtime::QName;

use crate::report::{Note, Place};

/// The namespace of marks, and of the elements that stand for named types.
pub(crate) const NAMESPACE: &str = "urn:xml-types:unenforced";

/// Something that a schema says and the types do not enforce.
#[derive(Clone, Debug)]
pub(crate) struct Caveat {
    pub note: Note,
    pub effect: Effect,
    /// A digest of all that its meaning depends on.
    pub signature: u64,
}

/// What enforcing a [`Caveat`] would do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effect {
    /// It would refuse more documents, so a new schema may leave it out.
    Narrows,
    Unknown,
}

impl Caveat {
    pub(crate) fn new(note: Note, effect: Effect, meaning: impl Hash) -> Self {
        let mut hasher = DefaultHasher::new();
        meaning.hash(&mut hasher);
        Self { note, effect, signature: hasher.finish() }
    }

    pub(crate) fn narrowing(place: &Place, message: &str, meaning: impl Hash) -> Self {
        Self::new(place.note(message), Effect::Narrows, meaning)
    }

    pub(crate) fn mark(&self) -> QName {
        QName::in_namespace(NAMESPACE, &format!("mark{:016x}", self.signature))
    }
}

/// The marks in the types of one schema.
#[derive(Clone, Debug, Default)]
pub struct Marks(pub(crate) FxHashMap<QName, Caveat>);

impl Marks {
    /// Takes those out of the `old` schema that nothing in the `new` one asks for.
    pub fn forgive(&self, old: &mut Schema, new: &Self) {
        let is_forgiven = |name: &QName| {
            self.0.get(name).is_some_and(|it| it.effect == Effect::Narrows)
                && !new.0.contains_key(name)
        };
        old.decls.iter_mut().for_each(|decl| erase(&mut decl.ty, &is_forgiven));
    }

    /// What the first mark that `text` mentions stands for.
    pub fn mentioned(&self, text: &str) -> Option<&Note> {
        let found =
            self.0.iter().filter_map(|(name, it)| Some((text.find(name.local_name())?, &it.note)));
        found.min().map(|(_, note)| note)
    }
}

fn erase(ty: &mut Type, is_forgiven: &dyn Fn(&QName) -> bool) {
    match &ty.kind {
        Kind::Attribute(attribute) if is_forgiven(&attribute.name) => ty.kind = Kind::Empty,
        Kind::Element(element) if matches!(&element.label, Label::Name(it) if is_forgiven(it)) => {
            ty.kind = Kind::Never;
        }
        _ => ty.children_mut().iter_mut().for_each(|child| erase(child, is_forgiven)),
    }
}
