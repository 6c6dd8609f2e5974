//! Blocks and their items.

use proc_macro2::{Ident, Span};
use xml_types_model::{Passing, Relation, RustPath};

use super::expr::Expr;
use super::names::{Name, Path, Text};
use super::ty::Type;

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
    /// `pub type Name = T;`
    Type(Header, Ident, Type),
    /// `leaf Url = url::Url;`
    Leaf(Ident, Box<syn::Type>),
    /// `pub mod name { items }`
    Module(Header, Ident, Block),
    Check(CheckItem),
    Namespace(NamespaceItem),
    /// `subtag i <: fontstyle;`
    Subtag(Name, Name),
    /// `entity nbsp = "\u{a0}";`
    Entity(Text, Text),
    /// `xsi_type xs::int = i32;`
    TypeName(Name, Path),
    /// `use xml_types_model::{Book, Person as Old};`: each path, with the name that it is given.
    Use(Header, Vec<(RustPath, Ident)>),
    /// `pub import "schemas/gpx.xsd" as gpx;`. It is replaced before names are resolved.
    Import(Header, Text, Ident),
    Function(FunctionItem),
    /// An item that did not parse, but would have declared these names.
    Invalid(Vec<Ident>),
}

/// What stands before the keyword of an item.
#[derive(Clone)]
pub(crate) struct Header {
    pub attributes: Vec<syn::Attribute>,
    pub visibility: syn::Visibility,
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

/// `pub fn name(x: &A) -> B { e }`
pub(crate) struct FunctionItem {
    pub header: Header,
    pub name: Ident,
    pub parameters: Vec<(Ident, Passing)>,
    /// Absent if it did not parse.
    pub body: Option<Expr>,
    /// That of each parameter, that of the result, and then the types and patterns in the body.
    pub types: Vec<Type>,
}
