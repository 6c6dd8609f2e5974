//! The declarations of a DTD, with every parameter entity expanded.

use rustc_hash::FxHashMap;

use super::entities::General;
use crate::draft::DefinitionId;
use crate::report::Place;

#[derive(Default)]
pub(super) struct Dtd {
    /// The name in the DOCTYPE, if the schema is a document.
    pub root: Option<(String, Place)>,
    pub documentation: String,
    pub elements: Vec<Element>,
    /// Where each of them is, by its name.
    pub indices: FxHashMap<String, usize>,
    /// By the name of their element.
    pub attribute_lists: FxHashMap<String, AttributeList>,
    pub general: General,
    /// The names of the `NDATA` entities.
    pub unparsed: Vec<(String, Place)>,
    /// By [`ParameterId`].
    pub fragments: Vec<Fragment>,
}

/// A parameter entity, by the order of declaration.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ParameterId(pub usize);

/// Where a declaration stands, and what it was written with.
#[derive(Clone)]
pub(super) struct Origin {
    pub place: Place,
    pub documentation: String,
    /// The parameter entities that it refers to.
    pub uses: Vec<ParameterId>,
}

pub(super) struct Element {
    pub name: String,
    pub content: Content,
    pub origin: Origin,
}

/// `[46] contentspec`
pub(super) enum Content {
    Empty,
    Any,
    Model(Particle),
}

/// `[48] cp`, where a group of one is that one.
#[derive(PartialEq, Eq)]
pub(super) enum Particle {
    Text,
    Name(String),
    Sequence(Vec<Particle>),
    Choice(Vec<Particle>),
    Repeat(Box<Particle>, xml_types_runtime::Bounds),
}

/// All the `ATTLIST`s of one element.
#[derive(Default)]
pub(super) struct AttributeList {
    /// The first declaration of each name.
    pub attributes: Vec<Attribute>,
    pub origins: Vec<Origin>,
}

/// `[53] AttDef`
#[derive(PartialEq, Eq)]
pub(super) struct Attribute {
    pub name: String,
    pub kind: Kind,
    pub presence: Presence,
}

/// `[54] AttType`
#[derive(PartialEq, Eq)]
pub(super) enum Kind {
    CData,
    One(Token),
    Several(Token),
    /// A choice of names, of notations too.
    Enumeration(Particle),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token {
    Id,
    IdRef,
    Entity,
    /// `NMTOKEN`
    Word,
}

/// `[60] DefaultDecl`
#[derive(PartialEq, Eq)]
pub(super) enum Presence {
    Required,
    Implied,
    Default(String),
    Fixed(String),
}

/// What the text of a parameter entity is on its own, if that is worth a name.
pub(super) struct Fragment {
    pub name: String,
    pub origin: Origin,
    pub group: Option<Particle>,
    pub attributes: Vec<Attribute>,
}

impl Dtd {
    /// The definition of the element `name`, as those come first in the draft.
    pub(super) fn element(&self, name: &str) -> Option<DefinitionId> {
        self.indices.get(name).map(|&index| DefinitionId(index as u32))
    }
}

impl Particle {
    pub(super) fn children(&self) -> &[Self] {
        match self {
            Self::Text | Self::Name(_) => &[],
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Repeat(item, _) => std::slice::from_ref(item),
        }
    }

    /// Its names and `#PCDATA`s, in order.
    pub(super) fn atoms(&self) -> Vec<&Self> {
        let mut atoms = Vec::new();
        self.children().iter().for_each(|child| atoms.extend(child.atoms()));
        if atoms.is_empty() { vec![self] } else { atoms }
    }

    pub(super) fn name(&self) -> Option<&str> {
        if let Self::Name(name) = self { Some(name) } else { None }
    }
}

impl Presence {
    pub(super) fn value(&self) -> Option<&str> {
        match self {
            Self::Default(value) | Self::Fixed(value) => Some(value),
            Self::Required | Self::Implied => None,
        }
    }
}
