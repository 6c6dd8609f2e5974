//! How generated code spells types.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use xml_types_model::{Audience, DeclId, Export, Function, ModuleId, Origin, Schema};
use xml_types_runtime::{Bounds, CollectVec};

use super::attributes::Attributes;
use super::visibility::audience;
use crate::layout::{Container, Form, Layout, RecordId, Shape, Slot};
use crate::link::{Imports, Invocation, path_to, spell};
use crate::lists::concat_map;

/// Where generated code stands.
#[derive(Clone, Copy)]
pub(crate) enum Viewpoint {
    /// In a block at the place of the invocation.
    Impls,
    Definitions(ModuleId),
}

/// Spells the types of one layout as they are seen from the root of the invocation.
pub(crate) struct Paths<'a> {
    pub schema: &'a Schema,
    pub layout: &'a Layout,
    pub krate: TokenStream,
    /// The modules from the root down to each module, itself included and the root not.
    lineages: Vec<Vec<ModuleId>>,
    pub attributes: Attributes,
    /// How many modules of ours are around the definitions: one or none.
    pub sunk: usize,
    pub leaf_items: Vec<DeclId>,
    pub imports: Imports,
    pub invocation: Invocation,
}

impl<'a> Paths<'a> {
    /// `krate` is an absolute path to `xml_types`.
    pub(crate) fn new(
        schema: &'a Schema,
        layout: &'a Layout,
        krate: TokenStream,
        invocation: Invocation,
    ) -> Self {
        let mut lineages: Vec<Vec<_>> = Vec::new();
        for (id, module) in (0..).map(ModuleId).zip(&schema.modules) {
            let parent = module.header.as_ref().map(|header| &lineages[header.parent.0 as usize]);
            lineages.push(parent.map_or_else(Vec::new, |parent| [&parent[..], &[id]].concat()));
        }
        let attributes = Attributes::new(schema);
        let (imports, sunk) = (Imports::new(schema, layout, invocation), 0);
        let leaf_items = schema.decl_ids().filter(|&id| schema.is_leaf_item(id)).collect_vec();
        let this = Self {
            schema,
            layout,
            krate,
            lineages,
            attributes,
            sunk,
            leaf_items,
            imports,
            invocation,
        };
        let escapes = |id| this.names_through_root(this.module_of(id), layout[id].constructors());
        let escapes = this.local_records().any(escapes)
            || schema.functions.iter().any(|function| this.function_escapes(function));
        Self { sunk: escapes.into(), ..this }
    }

    fn function_escapes(&self, function: &Function) -> bool {
        let types = function.parameters.iter().map(|it| it.ty).chain([function.result]);
        let shapes = types.filter_map(|ty| self.layout.signature(self.schema, ty)).collect_vec();
        self.names_through_root(function.module, &shapes)
    }

    /// Whether `module` is not the root, and its path to a slot of `shapes` leads through the root.
    fn names_through_root(&self, module: ModuleId, shapes: &[Shape]) -> bool {
        let outermost = |module| self.lineage(module).first();
        let slots = concat_map(shapes, Shape::slots).into_iter();
        let mut held = slots.filter_map(Slot::record).filter(|&other| self.is_local(other));
        outermost(module).is_some()
            && held.any(|other| outermost(self.module_of(other)) != outermost(module))
    }

    /// The path of a record that [can be named](Self::can_name).
    pub(crate) fn record(&self, id: RecordId) -> TokenStream {
        self.record_in(Viewpoint::Impls, id)
    }

    /// What another invocation has told of the record, if it is one of that's.
    pub(crate) fn export(&self, id: RecordId) -> Option<Export> {
        self.schema[self.layout[id].owner].foreign.as_ref().map(|foreign| foreign.export)
    }

    /// Whether this invocation defines the record.
    pub(crate) fn is_local(&self, id: RecordId) -> bool {
        self.export(id).is_none() && self.layout.original(id) == id
    }

    pub(crate) fn is_of_this_crate(&self, id: RecordId) -> bool {
        self.export(id).is_none_or(|export| export.krate == self.invocation.krate)
    }

    pub(crate) fn local_records(&self) -> impl Iterator<Item = RecordId> {
        self.layout.record_ids().filter(|&id| self.is_local(id))
    }

    /// Whether the record is of another invocation, and this one has a path to it.
    pub(crate) fn is_used(&self, id: RecordId) -> bool {
        path_to(self.schema, self.layout, id).is_some()
    }

    /// Only a private part of another invocation's type cannot be named.
    pub(crate) fn can_name(&self, id: RecordId) -> bool {
        let id = self.layout.original(id);
        self.is_local(id) || self.is_used(id) || self.imports.alias(id).is_some()
    }

    /// Whether the record is of another invocation, and we cannot name it or take it apart.
    pub(crate) fn is_opaque(&self, id: RecordId) -> bool {
        !self.can_name(id) || !self.is_of_this_crate(id) && !self.is_exhaustive(id)
    }

    pub(crate) fn audience(&self, id: RecordId) -> Audience {
        match (self.export(id), &self.schema[self.layout[id].owner].origin) {
            (Some(export), _) => export.audience,
            (None, Origin::Declared { visibility, .. }) => {
                audience(visibility, self.lineage(self.module_of(id)).len())
            }
            (None, _) => Audience::Module,
        }
    }

    /// Whether the user has asked for the record to be `Default`.
    pub(crate) fn derives_default(&self, id: RecordId) -> bool {
        let mut reaching = self.attributes.reaching(&self.layout[id], self.module_of(id));
        self.export(id).is_some_and(|export| export.derives_default)
            || reaching.any(|attribute| attribute.derives("Default").is_some())
    }

    /// Whether other crates can build the record and take it apart.
    pub(crate) fn is_exhaustive(&self, id: RecordId) -> bool {
        let mut own = self.attributes.of_decl(self.layout[id].owner).iter();
        self.export(id).is_none_or(|export| export.is_exhaustive)
            && !own.any(|it| it.is("non_exhaustive"))
    }

    /// The one Rust value that holds a shape with at most one slot.
    pub(crate) fn value_type(&self, shape: &Shape) -> TokenStream {
        self.value_in(Viewpoint::Impls, shape)
    }

    /// The `#[cfg]`s under which the record exists, which every item that names it must have too.
    pub(crate) fn cfg(&self, id: RecordId) -> TokenStream {
        self.cfg_of_decl(self.layout[id].owner)
    }

    pub(crate) fn cfg_of_decl(&self, decl: DeclId) -> TokenStream {
        let modules = self.lineage(self.schema[decl].module);
        self.attributes.named(&["cfg"], modules, self.attributes.of_decl(decl))
    }

    /// What keeps an item quiet that names the types, if the user has deprecated any.
    pub(crate) fn allow_deprecated(&self) -> Option<TokenStream> {
        self.attributes.any_deprecated.then(|| quote!(#[allow(deprecated)]))
    }

    pub(crate) fn module_of(&self, id: RecordId) -> ModuleId {
        self.schema[self.layout[id].owner].module
    }

    pub(crate) fn lineage(&self, module: ModuleId) -> &[ModuleId] {
        &self.lineages[module.0 as usize]
    }

    /// How many modules below the invocation the code stands.
    fn depth(&self, from: Viewpoint) -> usize {
        let Viewpoint::Definitions(module) = from else { return 0 };
        self.lineage(module).len() + self.sunk
    }

    fn record_in(&self, from: Viewpoint, id: RecordId) -> TokenStream {
        let id = self.layout.original(id);
        if let Some(path) = path_to(self.schema, self.layout, id) {
            return spell(path, 0, self.depth(from));
        } else if let Some(alias) = self.imports.alias(id) {
            return quote!(#alias);
        }
        let from =
            if let Viewpoint::Definitions(module) = from { self.lineage(module) } else { &[] };
        let to = self.lineage(self.module_of(id));
        let shared = from.iter().zip(to).take_while(|(a, b)| a == b).count();
        let up = from[shared..].iter().map(|_| quote!(super));
        let down = &self.schema.module_path(self.module_of(id))[shared..];
        let name = &self.layout[id].name;
        quote!(#(#up::)* #(#down::)* #name)
    }

    fn value_in(&self, from: Viewpoint, shape: &Shape) -> TokenStream {
        shape.slots().first().map_or_else(|| quote!(()), |&slot| self.slot_in(from, slot))
    }

    /// The type of `slot` as it is seen `from` some place.
    pub(crate) fn slot_in(&self, from: Viewpoint, slot: Slot<'_>) -> TokenStream {
        let krate = &self.krate;
        let Slot::Value(shape) = slot else { return quote!(#krate::QName) };
        let around = |outer: TokenStream, inner| {
            let inner = self.value_in(from, inner);
            quote!(#outer<#inner>)
        };
        match &shape.form {
            Form::Never => quote!(::core::convert::Infallible),
            Form::Leaf(leaf) => self.leaf_type(leaf, self.depth(from)),
            Form::Record(id) => self.record_in(from, *id),
            Form::Node => quote!(#krate::Node),
            Form::AnyElement => quote!(#krate::Element),
            Form::OtherAttributes(_) => {
                quote!(::std::vec::Vec<(#krate::QName, ::std::string::String)>)
            }
            Form::Optional(inner) if inner.slots().is_empty() => quote!(::core::primitive::bool),
            Form::Optional(inner) | Form::Nillable(inner) => {
                around(quote!(::core::option::Option), inner)
            }
            Form::Boxed(inner) => around(quote!(::std::boxed::Box), inner),
            Form::List(item, _) => around(quote!(::std::vec::Vec), item),
            Form::Repeat(item, bounds, _) => self.container(self.value_in(from, item), *bounds),
            Form::Choice(_) => unreachable!("a choice is held by its enum"),
            Form::Empty
            | Form::Changed(..)
            | Form::Literal(_)
            | Form::Unit(_)
            | Form::Sequence(_)
            | Form::Interleave(_)
            | Form::Element(_)
            | Form::Attribute(_) => self.value_in(from, shape),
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
                let (min, max) =
                    (Literal::u32_unsuffixed(min), max.map(Literal::u32_unsuffixed).into_iter());
                quote!(#krate::Repeated<#item, #min #(, #max)*>)
            }
        }
    }
}
