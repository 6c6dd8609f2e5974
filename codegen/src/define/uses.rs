//! `use` items, as Rust items. Generated code does not need them, but the user's may.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Visibility;
use xml_types_model::{ModuleId, Schema, Use};

use crate::link::{Invocation, spell};

/// The items of the invocation's root.
///
/// Two invocations in one module may use the same type, so where it can a name comes through a
/// glob, which never clashes. It cannot if its path may begin inside a function body.
pub(super) fn at_root(schema: &Schema, invocation: Invocation) -> TokenStream {
    let is_needed =
        |item: &&Use| item.module == ModuleId::ROOT && item.path.segments != [item.name.clone()];
    let is_private = |item: &Use| matches!(item.visibility, Visibility::Inherited);
    let (globbed, plain): (Vec<_>, Vec<_>) = of_rust_items(schema)
        .filter(is_needed)
        .partition(|item| is_private(item) && is_anchored(item, schema, invocation));
    let plain = plain.into_iter().map(|item| self::item(item, &item.visibility, 0, 0));
    let globbed = (!globbed.is_empty()).then(|| {
        let items = globbed.iter().map(|item| self::item(item, &quote!(pub(super)), 0, 1));
        let (module, glob) = (invocation.name("uses"), glob());
        quote!(mod #module { #glob #(#items)* } #[allow(unused_imports)] use #module::*;)
    });
    quote!(#(#plain)* #globbed)
}

/// Lets paths, derives and links in documentation use the names that are in scope around a module.
pub(super) fn glob() -> TokenStream {
    quote! {
        #[allow(unused_imports)]
        use super::*;
    }
}

/// A `leaf` has a name only among the declarations.
pub(super) fn of_rust_items(schema: &Schema) -> impl Iterator<Item = &Use> {
    schema.uses.iter().filter(|item| item.target.is_none_or(|id| !schema.is_leaf_item(id)))
}

fn is_anchored(item: &Use, schema: &Schema, invocation: Invocation) -> bool {
    let home = item.target.and_then(|id| schema[id].foreign.as_ref());
    let is_of_other_crate = home.is_some_and(|foreign| foreign.export.krate != invocation.krate);
    item.path.is_global
        || ["crate", "$crate", "super"].iter().any(|head| item.path.segments[0] == head)
        || is_of_other_crate && item.path.segments.len() > 1
}

/// `item`, which was written `depth` modules below the invocation, for a place `deeper` than that.
pub(super) fn item(
    item: &Use,
    visibility: &dyn quote::ToTokens,
    depth: usize,
    deeper: usize,
) -> TokenStream {
    let (attributes, name, path) = (&item.attributes, &item.name, spell(&item.path, depth, deeper));
    quote!(#(#attributes)* #[allow(unused_imports)] #visibility use #path as #name;)
}
