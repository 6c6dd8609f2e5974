//! The components of a schema, as its files spell them but with every name qualified.

use std::fmt;
use std::ops::{BitOr, Index};

use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_runtime::{Bounds, CollectVec, NameSet, QName};

use crate::draft::DefinitionId;
use crate::draft::marks::Caveat;
use crate::report::Place;

/// The global components. The id of each is also that of its definition in the draft.
#[derive(Default)]
pub(super) struct Components {
    pub globals: Vec<Global>,
    pub names: FxHashMap<(Space, QName), DefinitionId>,
    /// The last steps of the fields of all identity constraints: `a`, `@a`, `*` or `@*`.
    pub fields: FxHashSet<String>,
}

pub(super) struct Global {
    pub space: Space,
    pub name: QName,
    pub place: Place,
    pub documentation: String,
    pub component: Component,
    /// What it refers to outside the elements in it. That may not lead back to it.
    pub foundations: Vec<Reference>,
    /// What the elements in it refer to.
    pub mentions: Vec<Reference>,
    /// What it says outside the elements in it, and is not enforced.
    pub caveats: Vec<Caveat>,
}

pub(super) enum Component {
    Element(Element),
    Type(Type),
    Group(Particle),
    Attribute(Attribute),
    AttributeGroup(Attributes),
}

/// The kinds of component, each with names of its own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Space {
    Element,
    Type,
    Group,
    Attribute,
    AttributeGroup,
}

#[derive(Clone)]
pub(super) struct Reference {
    pub space: Space,
    pub name: QName,
    pub place: Place,
}

pub(super) struct Element {
    pub name: QName,
    pub place: Place,
    pub documentation: String,
    pub ty: Option<TypeUse>,
    pub constraint: Option<Constraint>,
    pub is_nillable: bool,
    pub is_abstract: bool,
    /// The element that it may stand for.
    pub head: Option<Reference>,
    /// What it says and refers to, outside the elements in it.
    pub caveats: Vec<Caveat>,
    pub references: Vec<Reference>,
    pub block: Methods,
}

/// A value constraint.
#[derive(Clone)]
pub(super) enum Constraint {
    Default(String),
    Fixed(String),
}

pub(super) enum TypeUse {
    Named(Reference),
    Anonymous(Box<Type>),
}

pub(super) enum Type {
    Simple(SimpleType, Place),
    Complex(Box<ComplexType>),
}

pub(super) enum SimpleType {
    Restriction(TypeUse, Vec<Facet>),
    List(TypeUse),
    Union(Vec<TypeUse>),
}

pub(super) struct Facet {
    pub name: String,
    pub value: String,
    pub place: Place,
    pub documentation: String,
}

pub(super) struct ComplexType {
    pub place: Place,
    pub is_abstract: bool,
    pub block: Methods,
    /// How it is derived, and from what.
    pub base: Option<(Methods, Reference)>,
    pub content: Content,
    pub attributes: Attributes,
}

pub(super) enum Content {
    /// A restriction may give a type for the text, and facets.
    Simple(Option<TypeUse>, Vec<Facet>),
    Complex {
        particle: Option<Particle>,
        is_mixed: bool,
    },
}

pub(super) struct Particle {
    pub term: Term,
    pub bounds: Bounds,
}

pub(super) enum Term {
    Local(Box<Element>),
    Global(Reference),
    Any(Wildcard),
    Group(Reference),
    Sequence(Vec<Particle>),
    Choice(Vec<Particle>),
    All(Vec<Particle>),
}

#[derive(Clone)]
pub(super) struct Wildcard {
    pub names: NameSet,
    pub process: Process,
    pub place: Place,
}

/// `processContents`
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Process {
    Strict,
    Lax,
    Skip,
}

#[derive(Default)]
pub(super) struct Attributes {
    pub items: Vec<AttributeItem>,
    pub wildcard: Option<Wildcard>,
}

pub(super) enum AttributeItem {
    Use(Attribute),
    Group(Reference),
}

pub(super) struct Attribute {
    pub name: QName,
    pub place: Place,
    pub documentation: String,
    /// Whether the global attribute of this name has the type.
    pub is_reference: bool,
    pub ty: Option<TypeUse>,
    pub constraint: Option<Constraint>,
    pub usage: Usage,
}

/// `use`
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Usage {
    Optional,
    Required,
    Prohibited,
}

/// A set of ways in which one component takes the place of another.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Methods(u8);

impl Methods {
    pub(super) const EXTENSION: Self = Self(1);
    pub(super) const RESTRICTION: Self = Self(2);
    pub(super) const SUBSTITUTION: Self = Self(4);
    pub(super) const ALL: Self = Self(7);

    pub(super) fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub(super) fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl BitOr for Methods {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Components {
    pub(super) fn find(&self, space: Space, name: &QName) -> Option<DefinitionId> {
        self.names.get(&(space, name.clone())).copied()
    }

    /// What `reference` leads to, unless that is a built-in type.
    pub(super) fn target(&self, reference: &Reference) -> Option<DefinitionId> {
        self.find(reference.space, &reference.name)
    }

    pub(super) fn targets(&self, references: &[Reference]) -> Vec<DefinitionId> {
        references.iter().filter_map(|reference| self.target(reference)).collect_vec()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (DefinitionId, &Global)> {
        (0..).map(DefinitionId).zip(&self.globals)
    }
}

impl Index<DefinitionId> for Components {
    type Output = Global;

    fn index(&self, id: DefinitionId) -> &Global {
        &self.globals[id.0 as usize]
    }
}

impl Type {
    /// How it is derived, and from which named type.
    pub(super) fn base(&self) -> Option<(Methods, &Reference)> {
        match self {
            Self::Complex(complex) => complex.base.as_ref().map(|(method, base)| (*method, base)),
            Self::Simple(SimpleType::Restriction(TypeUse::Named(base), _), _) => {
                Some((Methods::RESTRICTION, base))
            }
            Self::Simple(SimpleType::Restriction(TypeUse::Anonymous(base), _), _) => base.base(),
            Self::Simple(..) => None,
        }
    }
}

impl fmt::Display for Space {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Element => "global element",
            Self::Type => "type",
            Self::Group => "group",
            Self::Attribute => "global attribute",
            Self::AttributeGroup => "attribute group",
        })
    }
}

impl Particle {
    /// Whether it leaves a type's content empty.
    pub(super) fn is_absent(&self) -> bool {
        match &self.term {
            _ if self.bounds.max == Some(0) => true,
            Term::Sequence(items) | Term::All(items) => items.is_empty(),
            Term::Choice(items) => items.is_empty() && self.bounds.min == 0,
            _ => false,
        }
    }
}
