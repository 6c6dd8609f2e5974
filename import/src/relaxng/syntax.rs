//! The syntax tree that both syntaxes parse into. Prefixes, `ns` and `datatypeLibrary` are resolved.

use xml_types_runtime::{Bounds, QName, chars};

use super::names::NameClass;
use crate::draft::DefinitionId;
use crate::draft::marks::Caveat;
use crate::report::{Place, Result};

pub(super) use crate::files::language::RELAX_NG_NAMESPACE as STRUCTURE;

pub(super) const ANNOTATIONS: &str = "http://relaxng.org/ns/compatibility/annotations/1.0";
pub(super) const XSD_DATATYPES: &str = "http://www.w3.org/2001/XMLSchema-datatypes";

/// How deep patterns, name classes and annotations may nest, as every pass recurses on them.
pub(super) const MAX_DEPTH: usize = 256;

/// One file.
pub(super) struct Document {
    pub pattern: Pattern,
    /// Each prefix that it declares, with its namespace.
    pub prefixes: Vec<(String, String)>,
    pub assertions: Vec<Caveat>,
}

/// What is not enforced, if an element of this name is a Schematron `assert` or `report`.
pub(super) fn assertion(namespace: &str, local: &str, test: &str, place: &Place) -> Option<Caveat> {
    let schematron = ["http://purl.oclc.org/dsdl/schematron", "http://www.ascc.net/xml/schematron"];
    (schematron.contains(&namespace) && matches!(local, "assert" | "report")).then(|| {
        let test = chars::collapse(test);
        Caveat::narrowing(place, &format!("the Schematron rule `{test}` is not enforced"), &test)
    })
}

/// The annotations that mean something to us.
#[derive(Default)]
pub(super) struct Annotations {
    /// Each `a:documentation`, or run of `##` lines.
    pub documentation: Vec<String>,
    /// `a:defaultValue`
    pub default: Option<String>,
}

pub(super) struct Pattern {
    pub kind: Kind,
    pub place: Place,
    pub annotations: Annotations,
}

pub(super) enum Kind {
    Empty,
    NotAllowed,
    Text,
    Element(Box<NameClass>, Box<Pattern>),
    Attribute(Box<NameClass>, Box<Pattern>),
    Join(Operator, Vec<Pattern>),
    /// `?`, `*` or `+`
    Repeat(Bounds, Box<Pattern>),
    List(Box<Pattern>),
    Mixed(Box<Pattern>),
    Value(Box<Datatype>, String),
    Data(Box<Datatype>, Option<Box<Pattern>>),
    Reference(Box<Reference>),
    /// What a reference becomes once the files are assembled.
    Defined(DefinitionId),
}

/// A pattern that stands for a definition.
pub(super) enum Reference {
    Ref(String),
    ParentRef(String),
    External(Link),
    Grammar(Vec<Component>),
}

impl From<Reference> for Kind {
    fn from(reference: Reference) -> Self {
        Self::Reference(Box::new(reference))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Group,
    Choice,
    Interleave,
}

pub(super) struct Datatype {
    /// Empty for the built-in library.
    pub library: String,
    pub name: String,
    /// Each name with its value.
    pub params: Vec<(String, String)>,
}

/// The file that an `include` or an `externalRef` names.
pub(super) struct Link {
    /// With any `xml:base` applied.
    pub href: String,
    /// The `ns` that the file inherits.
    pub namespace: String,
}

/// A part of a grammar. A `div` has given way to its content.
pub(super) enum Component {
    Define(Define),
    Include { link: Link, place: Place, overrides: Vec<Define> },
}

/// A `define`, or with no name a `start`.
pub(super) struct Define {
    pub name: Option<String>,
    pub combine: Option<Operator>,
    pub place: Place,
    pub documentation: Vec<String>,
    pub pattern: Pattern,
}

impl Pattern {
    pub(super) fn new(kind: Kind, place: Place) -> Self {
        Self { kind, place, annotations: Annotations::default() }
    }

    /// `items` joined, or the item itself if there is one.
    pub(super) fn join(operator: Operator, items: Vec<Self>, place: Place) -> Self {
        match <[Self; 1]>::try_from(items) {
            Ok([only]) => only,
            Err(items) => Self::new(Kind::Join(operator, items), place),
        }
    }

    /// The patterns directly inside this one, the content of an element among them.
    pub(super) fn children(&self) -> &[Self] {
        match &self.kind {
            Kind::Join(_, items) => items,
            Kind::Element(_, inner)
            | Kind::Attribute(_, inner)
            | Kind::Repeat(_, inner)
            | Kind::List(inner)
            | Kind::Mixed(inner)
            | Kind::Data(_, Some(inner)) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    /// The [children](Self::children), to change them.
    pub(super) fn children_mut(&mut self) -> &mut [Self] {
        match &mut self.kind {
            Kind::Join(_, items) => items,
            Kind::Element(_, inner)
            | Kind::Attribute(_, inner)
            | Kind::Repeat(_, inner)
            | Kind::List(inner)
            | Kind::Mixed(inner)
            | Kind::Data(_, Some(inner)) => std::slice::from_mut(inner),
            _ => &mut [],
        }
    }

    /// Whether this is an attribute with one name and a default.
    pub(super) fn has_default(&self) -> bool {
        matches!(&self.kind, Kind::Attribute(names, _) if names.single().is_some())
            && self.annotations.default.is_some()
    }

    /// Adds the annotations of something that stood around this pattern.
    pub(super) fn annotated(mut self, outer: Annotations) -> Self {
        self.annotations.documentation.splice(0..0, outer.documentation);
        self.annotations.default = self.annotations.default.or(outer.default);
        self
    }
}

impl Define {
    /// The name, which for `start` is empty.
    pub(super) fn key(&self) -> &str {
        self.name.as_deref().unwrap_or_default()
    }
}

impl Component {
    pub(super) fn include(link: Link, place: Place, body: Vec<Self>) -> Result<Self> {
        let mut overrides = Vec::new();
        for component in body {
            match component {
                Self::Define(define) => overrides.push(define),
                Self::Include { place, .. } => {
                    return Err(place.error("an `include` cannot hold another"));
                }
            }
        }
        Ok(Self::Include { link, place, overrides })
    }
}

impl Datatype {
    pub(super) fn new(library: &str, name: &str) -> Box<Self> {
        Box::new(Self { library: library.into(), name: name.into(), params: Vec::new() })
    }

    /// Whether a value of this type has a prefix to resolve.
    pub(super) fn is_qname(&self) -> bool {
        self.library == XSD_DATATYPES && matches!(self.name.as_str(), "QName" | "NOTATION")
    }
}

/// A name that remembers its prefix, which the writer then prefers.
pub(super) fn name(namespace: &str, prefix: &str, local: &str) -> QName {
    QName::in_namespace(namespace, local).with_prefix(prefix)
}
