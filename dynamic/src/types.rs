//! Builds types that no file declares.

use proc_macro2::{Ident, Span};
use xml_types_checker::counts::NONE;
use xml_types_model::{
    Attribute, Decl, DeclId, Element, Kind, Label, ModuleId, Origin, Schema, Type,
};
use xml_types_runtime::leaf::Base;
use xml_types_runtime::{Bounds, QName};

use crate::document::DOCUMENT;

pub(crate) fn ty(kind: Kind) -> Type {
    Type::new(kind, Span::call_site())
}

pub(crate) fn repeat(item: Type, bounds: Bounds) -> Type {
    ty(Kind::Repeat(Box::new(item), bounds))
}

pub(crate) fn child(name: &QName, content: Type) -> Type {
    element(Label::Name(name.clone()), content, false)
}

pub(crate) fn element(label: Label, content: Type, open: bool) -> Type {
    ty(Kind::Element(Box::new(Element { label, content, open, type_names: Vec::new() })))
}

/// An element that takes any attributes and content.
pub(crate) fn anything(label: Label) -> Type {
    element(label, ty(Kind::Empty), true)
}

pub(crate) fn attribute(name: &QName, value: Type) -> Type {
    ty(Kind::Attribute(Box::new(Attribute { name: name.clone(), value, default: None })))
}

pub(crate) fn reference(id: DeclId) -> Type {
    ty(Kind::Ref(id))
}

/// Declares the choice of `types`, which are not none.
pub(crate) fn add_union(schema: &mut Schema, types: &[DeclId]) -> DeclId {
    match *types {
        [only] => only,
        _ => add(schema, Kind::Choice(types.iter().copied().map(reference).collect()), types[0]),
    }
}

/// Declares the [`DOCUMENT`] that holds `root`.
pub(crate) fn add_document(schema: &mut Schema, root: DeclId) -> DeclId {
    add(schema, child(&QName::new(DOCUMENT), reference(root)).kind, root)
}

fn add(schema: &mut Schema, kind: Kind, within: DeclId) -> DeclId {
    let (name, ty) = (Ident::new("Document", Span::call_site()), ty(kind));
    let origin = Origin::Mu { within };
    schema.decls.push(Decl { name, origin, ty, foreign: None, module: ModuleId::ROOT });
    DeclId(schema.decls.len() as u32 - 1)
}

/// `String`
pub(crate) fn string() -> Type {
    ty(Kind::Leaf(Base::String.into()))
}

/// The empty text. An open element would drop all text beside a plain `()`.
pub(crate) fn no_text() -> Type {
    ty(Kind::List(Box::new(ty(Kind::Leaf(Base::Bool.into()))), NONE))
}
