//! The types that implement `Leaf`.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use xml_types_runtime::grammar::Node;
use xml_types_runtime::leaf::{Base, LeafType};
use xml_types_runtime::sorted_set;

use super::Generator;
use crate::layout::Form;

impl Generator<'_> {
    /// The type that implements `Leaf` for `leaf`.
    pub(crate) fn leaf(&self, leaf: &LeafType) -> TokenStream {
        let marker = || self.marker(leaf);
        if leaf.base() == Base::Custom {
            let is_ours = self.paths.can_name_leaf(leaf);
            let inferred = || quote!(__rt::leaf::Inferred<_>);
            let custom = if is_ours { marker().into_token_stream() } else { inferred() };
            return quote!(__rt::leaf::Custom<#custom>);
        }
        let base =
            format_ident!("{}", if leaf.base() == Base::String { "Text" } else { leaf.name() });
        if leaf.facets().is_empty() {
            return quote!(__rt::leaf::#base);
        }
        self.refined.borrow_mut().push(leaf.clone());
        let marker = marker();
        quote!(__rt::leaf::Refined<__rt::leaf::#base, #marker>)
    }

    /// A custom leaf goes by its place, as rustc may show the name and its hash varies by build.
    fn marker(&self, leaf: &LeafType) -> Ident {
        let place = self.paths.custom_leaves().position(|(own, _)| own == leaf);
        let hash = || BuildHasherDefault::<DefaultHasher>::default().hash_one(leaf);
        format_ident!("__Leaf{:x}", place.map_or_else(hash, |place| place as u64))
    }

    /// The types that stand for the custom leaves, and for the refinements that have been named.
    pub(super) fn markers(&self) -> TokenStream {
        let refined = sorted_set(self.refined.take()).into_iter().map(|leaf| {
            let (marker, encoded) = (self.marker(&leaf), leaf.encode());
            quote! {
                struct #marker;
                impl __rt::leaf::Refinement for #marker {
                    #[inline]
                    fn leaf() -> &'static __rt::leaf::LeafType {
                        static __LEAF: __rt::leaf::Lazy = __rt::leaf::Lazy::new(#encoded);
                        __LEAF.get()
                    }
                }
            }
        });
        let custom = self.paths.custom_leaves().map(|(leaf, decl)| {
            let (marker, cfg) = (self.marker(leaf), self.paths.cfg_of_decl(decl));
            let ty = self.paths.value_type(&Form::Leaf(leaf.clone()).into());
            quote!(struct #marker; #cfg impl __rt::leaf::CustomLeaf for #marker { type Value = #ty; })
        });
        quote!(#(#refined)* #(#custom)*)
    }

    /// A function that lists the parsers of the custom leaves, if there are any.
    pub(crate) fn parsers(&self) -> Option<TokenStream> {
        let grammar = &self.nodes.grammar;
        let is_custom =
            |node| matches!(&grammar[node], Node::Leaf(leaf) if leaf.base() == Base::Custom);
        (self.paths.custom_leaves().next().is_some() || grammar.node_ids().any(is_custom))
            .then_some(())?;
        let own = self.paths.custom_leaves().map(|(leaf, decl)| {
            let (id, ty, cfg) = (leaf.identity(), self.leaf(leaf), self.paths.cfg_of_decl(decl));
            quote!(#cfg __parsers.push((#id, (&<#ty>::PROBE).parser()));)
        });
        // Each of the others is in the grammar of a type that is used.
        let lent = self.layout.record_ids().filter(|&id| self.paths.is_used(id)).map(|id| {
            let path = self.paths.record(id);
            quote!(<#path as __rt::Xml>::__INFO.site.lend_parsers(__parsers);)
        });
        Some(quote!(|__parsers| {
            #[allow(unused_imports)]
            use __rt::leaf::{Explained as _, Unexplained as _};
            #(#own)* #(#lent)*
        }))
    }
}
