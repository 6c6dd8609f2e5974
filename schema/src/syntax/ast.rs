//! The syntax tree: declarations as they were written.

use std::fmt;

use proc_macro2::{Ident, Span};
use xml_types_runtime::Bounds;
use xml_types_runtime::leaf::Comparison;

use crate::model::{Relation, RustPath};

/// The body of an invocation, a file or a `mod`.
#[derive(Default)]
pub(crate) struct Block {
    /// The paths of its `#![derive]`s.
    pub derives: Vec<syn::Path>,
    pub items: Vec<Item>,
    /// Whether it is an imported file, which means the same wherever it is put: of what is declared
    /// around it, only derives reach it.
    pub is_file: bool,
}

pub(crate) enum Item {
    Type(TypeItem),
    Leaf(LeafItem),
    Module(ModuleItem),
    Check(CheckItem),
    Namespace(NamespaceItem),
    Subtag(SubtagItem),
    Entity(EntityItem),
    TypeName(TypeNameItem),
    Use(UseItem),
    /// It is [replaced](crate::splice) before names are resolved.
    Import(ImportItem),
    Function(super::expr::FunctionItem),
    /// An item that did not parse, but would have declared these names.
    Invalid(Vec<Ident>),
}

/// What stands before the keyword of an item.
pub(crate) struct Header {
    pub attributes: Vec<syn::Attribute>,
    pub visibility: syn::Visibility,
}

/// `pub type Name = T;`
pub(crate) struct TypeItem {
    pub header: Header,
    pub name: Ident,
    pub ty: Type,
}

/// `leaf Url = url::Url;`
pub(crate) struct LeafItem {
    pub name: Ident,
    pub rust: Box<syn::Type>,
}

/// `pub mod name { items }`
pub(crate) struct ModuleItem {
    pub header: Header,
    pub name: Ident,
    pub block: Block,
}

/// `pub import "schemas/gpx.xsd" as gpx;`
pub(crate) struct ImportItem {
    pub header: Header,
    pub path: Text,
    pub name: Ident,
}

/// `A <: B;` or `A == B;`
pub(crate) struct CheckItem {
    pub left: Path,
    pub relation: Relation,
    pub right: Path,
    pub renames: Vec<Rename>,
}

/// One rule of a check's `where`, with the old before the new.
pub(crate) enum Rename {
    Namespace(Text, Text),
    Element(Name, Name),
    Attribute(Name, Name),
    /// `@version => "2.0"`
    Value(Name, Text),
}

/// `namespace "uri";` or `namespace dc = "uri";`
pub(crate) struct NamespaceItem {
    pub keyword: Span,
    pub prefix: Option<Text>,
    /// Absent if it did not parse.
    pub uri: Option<Text>,
}

/// `subtag i <: fontstyle;`
pub(crate) struct SubtagItem {
    pub below: Name,
    pub above: Name,
}

/// `entity nbsp = "\u{a0}";`
pub(crate) struct EntityItem {
    pub name: Text,
    pub text: Text,
}

/// `xsi_type xs::int = i32;`
pub(crate) struct TypeNameItem {
    pub name: Name,
    pub ty: Path,
}

/// `use crate::model::{Book, Person as Old};`
pub(crate) struct UseItem {
    pub header: Header,
    /// Each path, with the name that it is given.
    pub names: Vec<(RustPath, Ident)>,
}

/// A word or the value of a literal, without quotes, escapes or `r#`.
pub(crate) struct Text {
    pub value: String,
    pub span: Span,
}

/// `Person` or `v1::Person`
pub(crate) struct Path {
    pub modules: Vec<Ident>,
    pub name: Ident,
}

/// `title` or `dc::title`
pub(crate) struct Name {
    pub prefix: Option<Text>,
    pub local: Text,
}

/// `~`, `dc::~` or `~(except a, dc::~)`
pub(crate) struct Wildcard {
    pub prefix: Option<Text>,
    pub tilde: Span,
    pub except: Vec<Label>,
}

pub(crate) enum Label {
    Name(Name),
    Wildcard(Wildcard),
}

pub(crate) struct Type {
    pub kind: Kind,
    /// The first token.
    pub span: Span,
}

pub(crate) enum Kind {
    /// `()`, or the nothing in `label[]`.
    Empty,
    /// `!`
    Never,
    /// `..`
    Rest,
    /// A declared or built-in name, `nil` among them.
    Path(Path),
    /// `"red"`
    Literal(String),
    /// `label[T]`
    Element(Box<Label>, Box<Type>),
    /// `@name[L]` or `@name[L] = default`
    Attribute(Box<Attribute>),
    /// `@~*`
    OtherAttributes(Box<Wildcard>),
    /// `list(L)`
    List(Box<Type>),
    /// `(T)`
    Group(Box<Type>),
    /// `T, U`
    Sequence(Vec<Type>),
    /// `T | U`, and where the first `|` is.
    Choice(Vec<Type>, Span),
    /// `T & U`
    Interleave(Vec<Type>),
    /// `T?`
    Optional(Box<Type>),
    /// `T*`, `T+`, `T{2..=5}`
    Repeat(Box<Type>, Bounds),
    /// `T{n}`
    Dimension(Box<Type>, Ident),
    /// `name: T`
    Named(Ident, Box<Type>),
    /// `box T`
    Boxed(Box<Type>),
    /// `T where len 1..=35`
    Refined(Box<Type>, Box<Clause>),
    /// `T && U`
    Both(Box<[Type; 2]>),
    /// `mu X. T`
    Mu(Ident, Box<Type>),
    /// What did not parse.
    Invalid,
}

pub(crate) struct Attribute {
    pub name: Name,
    pub value: Type,
    pub default: Option<Text>,
}

/// `where len 1..=35 and pattern "[A-Z]+"`
pub(crate) struct Clause {
    pub keyword: Span,
    pub facets: Vec<Facet>,
    /// What follows the keyword, tidily printed.
    pub source: String,
}

pub(crate) struct Facet {
    pub kind: FacetKind,
    pub span: Span,
}

pub(crate) enum FacetKind {
    /// `> 0`, or one end of a range.
    Bound(Comparison, String),
    Length(Bounds),
    Digits(u32),
    Fraction(u32),
    Pattern(Text),
}

impl Type {
    /// The types directly inside this one.
    pub(crate) fn children(&self) -> &[Type] {
        match &self.kind {
            Kind::Sequence(items) | Kind::Choice(items, _) | Kind::Interleave(items) => items,
            Kind::Both(operands) => &operands[..],
            Kind::Attribute(attribute) => std::slice::from_ref(&attribute.value),
            Kind::Element(_, inner)
            | Kind::List(inner)
            | Kind::Group(inner)
            | Kind::Optional(inner)
            | Kind::Repeat(inner, _)
            | Kind::Dimension(inner, _)
            | Kind::Named(_, inner)
            | Kind::Boxed(inner)
            | Kind::Refined(inner, _)
            | Kind::Mu(_, inner) => std::slice::from_ref(inner),
            Kind::Empty
            | Kind::Never
            | Kind::Rest
            | Kind::Path(_)
            | Kind::Literal(_)
            | Kind::OtherAttributes(_)
            | Kind::Invalid => &[],
        }
    }

    /// What is left without the `name:`, `box` and postfix operators around it.
    pub(crate) fn operand(&self) -> &Type {
        match &self.kind {
            Kind::Optional(inner)
            | Kind::Repeat(inner, _)
            | Kind::Dimension(inner, _)
            | Kind::Named(_, inner)
            | Kind::Boxed(inner) => inner.operand(),
            _ => self,
        }
    }
}

impl Path {
    /// The first token.
    pub(crate) fn span(&self) -> Span {
        self.modules.first().unwrap_or(&self.name).span()
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.modules.iter().try_for_each(|module| write!(f, "{module}::"))?;
        self.name.fmt(f)
    }
}

impl Label {
    pub(crate) fn prefix(&self) -> Option<&Text> {
        match self {
            Self::Name(name) => name.prefix.as_ref(),
            Self::Wildcard(wildcard) => wildcard.prefix.as_ref(),
        }
    }

    /// The first token.
    pub(crate) fn span(&self) -> Span {
        match (self.prefix(), self) {
            (Some(prefix), _) => prefix.span,
            (None, Self::Name(name)) => name.local.span,
            (None, Self::Wildcard(wildcard)) => wildcard.tilde,
        }
    }
}
