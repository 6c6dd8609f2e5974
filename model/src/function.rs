//! Checked functions, with their names resolved.

use proc_macro2::{Group, Ident, Span};
use xml_types_runtime::{NameSet, QName};

use crate::{Comparison, DeclId, FunctionId, ModuleId, Passing};

/// `pub fn name(x: &A) -> B { e }`
///
/// Each type in it, its patterns too, is a declaration of [`Origin::Anonymous`](super::Origin).
#[derive(Clone)]
pub struct Function {
    /// The name.
    pub name: Ident,
    /// The module that holds it.
    pub module: ModuleId,
    /// The visibility.
    pub visibility: syn::Visibility,
    /// Doc comments and attributes.
    pub attributes: Vec<syn::Attribute>,
    /// The parameters, which are also the first variables.
    pub parameters: Vec<Parameter>,
    /// The type of the result.
    pub result: DeclId,
    /// The body, unless there is a mistake in it.
    pub body: Option<Expr>,
    /// Whether there is a mistake in a type that it names, so that neither it nor a call is checked.
    pub is_spoilt: bool,
    /// The name of each variable.
    pub variables: Vec<Ident>,
}

/// An index into [`Function::variables`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VarId(pub u32);

/// Tells apart the expressions of a schema.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ExprId(pub u32);

/// `x: &A`
#[derive(Clone, Copy)]
pub struct Parameter {
    /// Its type: a name or a leaf.
    pub ty: DeclId,
    /// How Rust passes it.
    pub passing: Passing,
}

/// A sequence of attributes, elements and text that is worked out at run time.
#[derive(Clone)]
pub struct Expr {
    /// Which it is.
    pub id: ExprId,
    /// The constructor.
    pub kind: ExprKind,
    /// The first and the last token.
    pub spans: (Span, Span),
}

/// The constructors of [`Expr`].
#[derive(Clone)]
pub enum ExprKind {
    /// `e, e` or `()`
    Sequence(Vec<Expr>),
    /// `"text"` or `12`
    Text(String),
    /// `x`
    Variable(VarId),
    /// `label[e]`
    Element(QName, Box<Expr>),
    /// `@name[e]`, and `nil`.
    Attribute(QName, Box<Expr>),
    /// `e/label` and its kin.
    Step(Box<Expr>, Step),
    /// `let x = e; e`
    Let(VarId, Box<Expr>, Box<Expr>),
    /// `for x in e { e }`
    For(VarId, Box<Expr>, Box<Expr>),
    /// `if c { e } else { e }`
    If(Box<Condition>, Box<Expr>, Box<Expr>),
    /// `match e { cases }`
    Match(Box<Expr>, Vec<Case>),
    /// `f(e)`
    Call(FunctionId, Vec<Expr>),
    /// `{ rust } as T`
    Rust(Rust, DeclId),
}

/// What a path takes from each element.
#[derive(Clone)]
pub enum Step {
    /// `e/label` or `e/~`, and the label as it was written.
    Elements(NameSet, String),
    /// `e/@name`
    Attribute(QName),
    /// `children(e)`
    Children,
}

/// `pattern => e`
#[derive(Clone)]
pub struct Case {
    /// The pattern.
    pub pattern: DeclId,
    /// The variables that it binds.
    pub binders: Vec<VarId>,
    /// What it gives.
    pub body: Expr,
    /// The first and the last token of the pattern.
    pub spans: (Span, Span),
}

/// `{ rust }`
#[derive(Clone)]
pub struct Rust {
    /// The block.
    pub block: Group,
    /// The variables whose names occur in it.
    pub variables: Vec<VarId>,
}

/// What `if` asks.
#[derive(Clone)]
pub enum Condition {
    /// `a < b`. A lone `a` is `a == true`.
    Compare(Expr, Comparison, Expr),
    /// `!c`
    Not(Box<Condition>),
    /// `c && c`
    All(Vec<Condition>),
    /// `c || c`
    Any(Vec<Condition>),
    /// `{ rust }`
    Rust(Rust),
}
