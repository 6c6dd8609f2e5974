//! The modules, structs and enums.
//!
//! The invocation may stand in a function body, as it does in every doctest, and there `super::`
//! skips the body's items. So where a type in a module names one outside its outermost module,
//! everything is defined in one private module and re-exported. Doing that always would be
//! simpler, but would hide a function's own `use`s from derives, and show in `type_name`.

use std::cell::Cell;

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Visibility;
use xml_types_checker::function::Plan;
use xml_types_model::{ModuleHeader, ModuleId, Origin, Schema};

use super::{docs, serde, uses};
use crate::layout::{Body, Fields, Layout, Record, RecordId, Role, Shape, Variant};
use crate::paths::{Attribute, Paths, Viewpoint, widened};

/// The definitions of all records, in their modules.
pub(crate) fn items(paths: &Paths<'_>, plan: &Plan) -> TokenStream {
    let &Paths { schema, layout, invocation, .. } = paths;
    let items = Items { schema, layout, paths, plan, helps_serde: Cell::new(false) };
    let (root, uses) = (items.root(), uses::at_root(schema, invocation));
    let root = if paths.sunk > 0 { items.enclosed(root) } else { root };
    let (krate, name) = (&paths.krate, invocation.name("serde"));
    let serde = quote!(#[allow(unused_imports)] use #krate::__private::serde as #name;);
    let serde = items.helps_serde.get().then_some(serde);
    let functions = paths.functions(ModuleId::ROOT, plan);
    quote!(#uses #serde #root #functions)
}

struct Items<'a> {
    schema: &'a Schema,
    layout: &'a Layout,
    paths: &'a Paths<'a>,
    plan: &'a Plan,
    /// Whether a field has named the runtime's helpers for serde.
    helps_serde: Cell<bool>,
}

impl Items<'_> {
    fn root(&self) -> TokenStream {
        let mut contents = vec![TokenStream::new(); self.schema.modules.len()];
        for id in self.paths.local_records() {
            contents[self.paths.module_of(id).0 as usize].extend(self.record(id));
        }
        // No code of the user's stands in these modules, so a private `use` would serve nobody.
        let uses = uses::of_rust_items(self.schema).filter(|item| item.module != ModuleId::ROOT);
        for item in uses.filter(|item| !matches!(item.visibility, Visibility::Inherited)) {
            let (depth, sunk) = (self.paths.lineage(item.module).len(), self.paths.sunk);
            let tokens = uses::item(item, &widened(&item.visibility, 0, sunk), depth, sunk);
            contents[item.module.0 as usize].extend(tokens);
        }
        // Parents come first, so a module is complete when its turn comes from the back.
        for (id, header) in self.headers().rev() {
            let module = self.module(id, header, std::mem::take(&mut contents[id.0 as usize]));
            contents[header.parent.0 as usize].extend(module);
        }
        contents.swap_remove(ModuleId::ROOT.0 as usize)
    }

    fn headers(&self) -> impl DoubleEndedIterator<Item = (ModuleId, &ModuleHeader)> {
        let modules = self.schema.modules.iter().enumerate();
        modules
            .filter_map(|(index, module)| Some((ModuleId(index as u32), module.header.as_ref()?)))
    }

    /// `root` in a private module.
    fn enclosed(&self, root: TokenStream) -> TokenStream {
        let home = self.paths.invocation.name("home");
        let export = |attributes: &[Attribute], visibility: &Visibility, name: &Ident| {
            let cfg = self.paths.attributes.named(&["cfg"], &[], attributes);
            let allow = self.paths.allow_deprecated();
            quote!(#cfg #allow #[allow(unused_imports)] #visibility use #home::#name;)
        };
        let (attributes, glob) = (&self.paths.attributes, uses::glob());
        let records = self.layout.records.iter();
        let types = records.filter(|record| self.schema[record.owner].module == ModuleId::ROOT);
        let types =
            types.map(|it| export(attributes.of_decl(it.owner), self.visibility(it), &it.name));
        let modules = self.headers().filter(|(_, header)| header.parent == ModuleId::ROOT);
        let modules = modules
            .map(|(id, header)| export(attributes.of_module(id), &header.visibility, &header.name));
        quote!(mod #home { #glob #root } #(#types)* #(#modules)*)
    }

    fn module(&self, id: ModuleId, header: &ModuleHeader, items: TokenStream) -> TokenStream {
        let attributes = self.paths.attributes.of_module(id);
        let is_documented = attributes.iter().any(Attribute::is_prose);
        let doc = (!is_documented).then(|| quote!(#[doc = " XML types."]));
        let visibility = self.widened(&header.visibility, header.parent);
        let (name, glob, functions) =
            (&header.name, uses::glob(), self.paths.functions(id, self.plan));
        quote!(#doc #(#attributes)* #visibility mod #name { #glob #items #functions })
    }

    fn visibility(&self, record: &Record) -> &Visibility {
        match &self.schema[record.owner].origin {
            Origin::Declared { visibility, .. } => visibility,
            _ => &Visibility::Inherited,
        }
    }

    fn widened(&self, visibility: &Visibility, module: ModuleId) -> TokenStream {
        widened(visibility, self.paths.lineage(module).len(), self.paths.sunk)
    }

    fn record(&self, id: RecordId) -> TokenStream {
        let (record, module) = (&self.layout[id], self.paths.module_of(id));
        let attributes = self.paths.attributes.for_record(record, module);
        let doc = docs::record(self.schema, record);
        let visibility = self.widened(self.visibility(record), module);
        let (definition, allow) =
            (self.definition(record, module, &attributes), self.paths.allow_deprecated());
        let is_declared = record.role == Role::Declared;
        let type_macro = is_declared.then(|| self.paths.type_macro(id, &visibility));
        let names = allow_names(&record.body);
        quote! {
            #[derive(::core::fmt::Debug, ::core::clone::Clone, ::core::cmp::PartialEq)]
            #allow
            #names
            #(#attributes)*
            #[doc = #doc]
            #visibility #definition
            #type_macro
        }
    }

    fn definition(&self, record: &Record, module: ModuleId, derives: &[Attribute]) -> TokenStream {
        let Record { name, shape, body, .. } = record;
        match body {
            Body::Struct(fields) => {
                let end = (!matches!(fields, Fields::Named(_))).then(|| quote!(;));
                let visibility = if record.is_checked() {
                    self.widened(&Visibility::Inherited, module)
                } else {
                    quote!(pub)
                };
                let fields = self.fields(fields, shape, module, derives, &visibility);
                quote!(struct #name #fields #end)
            }
            Body::Enum(variants) => {
                let variant = |(Variant { name, fields }, shape): (&Variant, &Shape)| {
                    let doc = docs::line(self.layout, shape);
                    let fields = self.fields(fields, shape, module, derives, &TokenStream::new());
                    quote!(#[doc = #doc] #name #fields)
                };
                let variants = variants.iter().zip(shape.alternatives()).map(variant);
                quote!(enum #name { #(#variants,)* })
            }
        }
    }

    fn fields(
        &self,
        fields: &Fields,
        shape: &Shape,
        module: ModuleId,
        derives: &[Attribute],
        visibility: &TokenStream,
    ) -> TokenStream {
        let (slots, helpers) = (shape.slots(), self.paths.invocation.name("serde"));
        let types = slots.iter().map(|&it| self.paths.slot_in(Viewpoint::Definitions(module), it));
        let help =
            |slot| serde::field(slot, derives, &helpers).inspect(|_| self.helps_serde.set(true));
        let help = slots.iter().copied().map(help);
        match fields {
            Fields::Unit => TokenStream::new(),
            Fields::Tuple => quote!((#(#help)* #visibility #(#types)*)),
            Fields::Named(names) => {
                let docs = docs::fields(self.layout, shape);
                quote!({ #(#[doc = #docs] #help #visibility #names: #types,)* })
            }
        }
    }
}

/// Clippy minds names even in generated code: it takes a field such as `_1st` to be unused, and
/// from three variants on it looks for words that they share.
fn allow_names(body: &Body) -> Option<TokenStream> {
    let has_underscore = |name: &proc_macro2::Ident| name.to_string().starts_with('_');
    let lint = match body {
        Body::Struct(Fields::Named(names)) if names.iter().any(has_underscore) => {
            quote!(pub_underscore_fields)
        }
        Body::Enum(variants) if variants.len() >= 3 => quote!(enum_variant_names),
        _ => return None,
    };
    Some(quote!(#[allow(clippy::#lint)]))
}
