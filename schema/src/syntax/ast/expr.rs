//! The syntax tree of checked functions.

use proc_macro2::{Group, Ident, Span};
use xml_types_model::Comparison;

use super::names::{Label, Name, Path, Text};

pub(crate) const NEEDS_A_NAME: &str =
    "this must be a declared type or a leaf, as Rust sees it too: give it a name with `type`";

/// An index into [`FunctionItem::types`](super::FunctionItem::types).
#[derive(Clone, Copy)]
pub(crate) struct TypeIndex(pub usize);

pub(crate) struct Expr {
    pub kind: ExprKind,
    /// The first and the last token.
    pub spans: (Span, Span),
}

pub(crate) enum ExprKind {
    Sequence(Vec<Expr>),
    Text(Text),
    /// A variable, or `nil`.
    Variable(Path),
    Element(Name, Box<Expr>),
    Attribute(Name, Box<Expr>),
    /// `e/label`
    ElementsOf(Box<Expr>, Label),
    /// `e/@name`
    AttributeOf(Box<Expr>, Name),
    Let(Ident, Box<Expr>, Box<Expr>),
    For(Ident, Box<Expr>, Box<Expr>),
    If(Box<Condition>, Box<Expr>, Box<Expr>),
    Match(Box<Expr>, Vec<Case>),
    /// A function, or `children`.
    Call(Path, Vec<Expr>),
    Rust(Group, TypeIndex),
}

pub(crate) struct Case {
    pub pattern: TypeIndex,
    pub body: Expr,
    /// The first and the last token of the pattern.
    pub spans: (Span, Span),
}

pub(crate) enum Condition {
    Compare(Box<Expr>, Comparison, Box<Expr>),
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
    Rust(Group),
}
