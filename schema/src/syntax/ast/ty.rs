//! Types.

use proc_macro2::{Ident, Span};
use xml_types_runtime::Bounds;
use xml_types_runtime::leaf::{self, Comparison};

use super::names::{Label, Name, Path, Text, Wildcard};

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
    /// One that means the same on every leaf.
    Plain(leaf::Facet),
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
