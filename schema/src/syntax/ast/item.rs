//! Blocks and their items.

use proc_macro2::{Ident, Span};

use super::expr::{Expr, Signature};
use super::names::{Name, Path, Text};
use super::ty::Type;
use crate::syntax::shared::{Relation, RustPath};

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
    /// It is replaced before names are resolved.
    Import(ImportItem),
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

/// `pub fn name(x: &A) -> B { e }`
pub(crate) struct FunctionItem {
    pub header: Header,
    pub name: Ident,
    pub signature: Signature,
    /// Absent if it did not parse.
    pub body: Option<Expr>,
    /// The types and the patterns in it.
    pub types: Vec<Type>,
}
