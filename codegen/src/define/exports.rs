//! What an invocation emits for those that use its types.
//!
//! A macro does not know its module's path, so it cannot tell where the parts of a type are. They
//! are associated types of an index, which is an associated type of each declared type. There is
//! one index for each audience, since a private type must not show in a public impl.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use xml_types_model::description::Description;
use xml_types_model::{Audience, DeclId, Export};
use xml_types_runtime::CollectVec;

use crate::layout::{RecordId, Role};
use crate::link::{Linkage, definer, index_for, keys};
use crate::paths::Paths;

impl Paths<'_> {
    /// The macro that [`type_macro`](Self::type_macro) calls.
    pub(crate) fn definer(&self, is_faulty: bool) -> TokenStream {
        if self.invocation.linkage == Linkage::Standalone {
            return TokenStream::new();
        }
        let description = Description::new(self.schema, is_faulty, |decl| self.describe(decl));
        definer(&self.invocation.name("types"), &description)
    }

    fn describe(&self, decl: DeclId) -> Export {
        let record = self.layout.of_decl[decl.0 as usize];
        Export {
            identity: self.invocation.identity(self.schema, decl),
            krate: self.invocation.krate,
            audience: record.map_or(Audience::Module, |id| self.audience(id)),
            derives_default: record.is_some_and(|id| self.derives_default(id)),
            is_exhaustive: record.is_some_and(|id| self.is_exhaustive(id)),
        }
    }

    /// The macro of a declared type, to stand beside it.
    pub(super) fn type_macro(&self, id: RecordId, visibility: &TokenStream) -> TokenStream {
        if self.invocation.linkage == Linkage::Standalone {
            return TokenStream::new();
        }
        let record = &self.layout[id];
        let (definer, hidden) =
            (self.invocation.name("types"), self.invocation.name(record.owner.0));
        let public = (self.audience(id) == Audience::Public).then(|| quote!(#[macro_export]));
        let (cfg, name, decl) =
            (self.cfg(id), &record.name, Literal::u32_unsuffixed(record.owner.0));
        let export = |path| {
            quote! {
                #cfg
                #[doc(hidden)]
                #[allow(unused_imports, unreachable_pub)]
                #visibility use #path as #name;
            }
        };
        // An exported macro is at the crate's root too, whence a glob would make its name ambiguous.
        let export = if public.is_some() {
            let apart = self.invocation.name(format_args!("{}_apart", record.owner.0));
            let (inner, outer) = (export(quote!(#hidden)), export(quote!(#apart::#name)));
            quote!(mod #apart { #inner } #outer)
        } else {
            export(quote!(#hidden))
        };
        quote!(#cfg #definer! { $ #public #hidden #decl } #export)
    }

    /// The indexes, to stand among the impls.
    pub(crate) fn indexes(&self) -> TokenStream {
        if self.invocation.linkage == Linkage::Standalone {
            return TokenStream::new();
        }
        let keys = keys(self.schema, self.layout, self.invocation);
        let is_used = |id: RecordId| self.layout[id].role == Role::Declared && self.is_used(id);
        let listed =
            self.layout.record_ids().filter(|&id| self.is_local(id) || is_used(id)).collect_vec();
        let declared = listed
            .iter()
            .filter(|&&id| self.is_local(id) && self.layout[id].role == Role::Declared);
        let index = |(audience, visibility): (Audience, TokenStream)| {
            let name = format_ident!("__Index{}", audience as u8);
            let owners = declared.clone().filter(|&&id| index_for(self.audience(id)) == audience);
            let owners: TokenStream = owners
                .map(|&id| {
                    let (cfg, path) = (self.cfg(id), self.record(id));
                    quote!(#cfg impl __rt::Declared for #path { type Index = #name; })
                })
                .collect();
            let entries = listed.iter().filter(|&&id| self.audience(id) >= audience).map(|&id| {
                let (cfg, path, key) = (self.cfg(id), self.record(id), &keys[id.index()]);
                quote!(#cfg impl __rt::Entry<#key> for #name { type Type = #path; })
            });
            (!owners.is_empty())
                .then(|| quote!(#[doc(hidden)] #visibility struct #name; #owners #(#entries)*))
        };
        let indexes = [
            (Audience::Public, quote!(pub)),
            (Audience::Crate, quote!(pub(crate))),
            (Audience::Module, quote!()),
        ];
        indexes.into_iter().filter_map(index).collect()
    }
}
