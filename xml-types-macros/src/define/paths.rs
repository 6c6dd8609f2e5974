//! How generated code spells types.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use xml_types_runtime::Bounds;
use xml_types_runtime::leaf::{Base, LeafType};
use xml_types_schema::model::{ModuleId, Schema};

use super::attributes::Attributes;
use crate::layout::{Container, Layout, RecordId, Shape, Slot};

/// Spells the types of one layout as they are seen from the root of the invocation.
pub(crate) struct Paths<'a> {
    schema: &'a Schema,
    layout: &'a Layout,
    krate: TokenStream,
    /// The modules from the root down to each module, itself included and the root not.
    lineages: Vec<Vec<ModuleId>>,
    pub(super) attributes: Attributes,
}

impl<'a> Paths<'a> {
    /// `krate` is an absolute path to `xml_types`.
    pub(crate) fn new(schema: &'a Schema, layout: &'a Layout, krate: TokenStream) -> Self {
        let mut lineages: Vec<Vec<_>> = Vec::new();
        for (id, module) in (0..).map(ModuleId).zip(&schema.modules) {
            let parent = module.header.as_ref().map(|header| &lineages[header.parent.0 as usize]);
            lineages.push(parent.map_or_else(Vec::new, |parent| [&parent[..], &[id]].concat()));
        }
        Self { schema, layout, krate, lineages, attributes: Attributes::new(schema) }
    }

    pub(crate) fn record(&self, id: RecordId) -> TokenStream {
        self.record_in(ModuleId::ROOT, id)
    }

    #[cfg(test)]
    pub(crate) fn slot_type(&self, slot: Slot<'_>) -> TokenStream {
        self.slot_in(ModuleId::ROOT, slot)
    }

    /// The one Rust value that holds a shape with at most one slot.
    pub(crate) fn value_type(&self, shape: &Shape) -> TokenStream {
        self.value_in(ModuleId::ROOT, shape)
    }

    /// The `#[cfg]`s under which the record exists, which every item that names it must have too.
    pub(crate) fn cfg(&self, id: RecordId) -> TokenStream {
        let modules = self.lineage(self.module_of(id)).iter();
        let lists = modules.map(|&module| self.attributes.of_module(module));
        let all = lists.chain([self.attributes.of_decl(self.layout[id].owner)]).flatten();
        let conditions = all.filter(|attribute| attribute.is("cfg"));
        quote!(#(#conditions)*)
    }

    /// What keeps an item quiet that names the types, if the user has deprecated any.
    pub(crate) fn allow_deprecated(&self) -> Option<TokenStream> {
        self.attributes.any_deprecated.then(|| quote!(#[allow(deprecated)]))
    }

    pub(super) fn module_of(&self, id: RecordId) -> ModuleId {
        self.schema[self.layout[id].owner].module
    }

    pub(super) fn lineage(&self, module: ModuleId) -> &[ModuleId] {
        &self.lineages[module.0 as usize]
    }

    fn record_in(&self, from: ModuleId, id: RecordId) -> TokenStream {
        let (from, to) = (self.lineage(from), self.lineage(self.module_of(id)));
        let shared = from.iter().zip(to).take_while(|(a, b)| a == b).count();
        let up = from[shared..].iter().map(|_| quote!(super));
        let headers = to[shared..].iter().filter_map(|&module| self.schema[module].header.as_ref());
        let down = headers.map(|header| &header.name);
        let name = &self.layout[id].name;
        quote!(#(#up::)* #(#down::)* #name)
    }

    fn value_in(&self, from: ModuleId, shape: &Shape) -> TokenStream {
        shape.slots().first().map_or_else(|| quote!(()), |&slot| self.slot_in(from, slot))
    }

    /// The type of `slot` as it is seen from inside the module `from`.
    pub(super) fn slot_in(&self, from: ModuleId, slot: Slot<'_>) -> TokenStream {
        let krate = &self.krate;
        let Slot::Value(shape) = slot else { return quote!(#krate::QName) };
        let around = |outer: TokenStream, inner| {
            let inner = self.value_in(from, inner);
            quote!(#outer<#inner>)
        };
        match shape {
            Shape::Never => quote!(::core::convert::Infallible),
            Shape::Leaf(leaf) => leaf_type(leaf),
            Shape::Record(id) => self.record_in(from, *id),
            Shape::Node => quote!(#krate::Node),
            Shape::AnyElement => quote!(#krate::Element),
            Shape::OtherAttributes(_) => {
                quote!(::std::vec::Vec<(#krate::QName, ::std::string::String)>)
            }
            Shape::Optional(inner) if inner.slots().is_empty() => quote!(::core::primitive::bool),
            Shape::Optional(inner) | Shape::Nillable(inner) => {
                around(quote!(::core::option::Option), inner)
            }
            Shape::Boxed(inner) => around(quote!(::std::boxed::Box), inner),
            Shape::List(item, _) => around(quote!(::std::vec::Vec), item),
            Shape::Repeat(item, bounds) => self.container(self.value_in(from, item), *bounds),
            Shape::Choice(_) => unreachable!("a choice is held by its enum"),
            Shape::Empty
            | Shape::Literal(_)
            | Shape::Unit(_)
            | Shape::Sequence(_)
            | Shape::Interleave(_)
            | Shape::Element(_)
            | Shape::Attribute(_) => self.value_in(from, shape),
        }
    }

    fn container(&self, item: TokenStream, bounds: Bounds) -> TokenStream {
        let krate = &self.krate;
        match Container::of(bounds) {
            Container::Vec => quote!(::std::vec::Vec<#item>),
            Container::NonEmpty => quote!(#krate::NonEmpty<#item>),
            Container::Array(length) => {
                let length = Literal::u32_unsuffixed(length);
                quote!([#item; #length])
            }
            Container::Repeated(Bounds { min, max }) => {
                let limits = [min].into_iter().chain(max).map(Literal::u32_unsuffixed);
                quote!(#krate::Repeated<#item #(, #limits)*>)
            }
        }
    }
}

fn leaf_type(leaf: &LeafType) -> TokenStream {
    use Base::*;
    match leaf.base() {
        String | CData | Token => quote!(::std::string::String),
        Bool | I8 | I16 | I32 | I64 | I128 | U8 | U16 | U32 | U64 | U128 | F32 | F64 => {
            let name = Ident::new(leaf.base().name(), Span::call_site());
            quote!(::core::primitive::#name)
        }
    }
}
