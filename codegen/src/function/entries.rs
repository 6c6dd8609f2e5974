//! The signatures of the functions among the impls, and the way from an entry to items and back.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use xml_types_model::{FunctionId, Parameter, Passing};

use super::context::{Functions, body_name, parameters};
use crate::emit::Held;
use crate::paths::entry;

impl Functions<'_> {
    pub(super) fn entry(&self, id: FunctionId, body: &TokenStream) -> TokenStream {
        let (function, paths) = (&self.schema[id], self.generator.paths);
        let (cfg, holder, entry) =
            (paths.cfg_of_function(id), paths.function_holder(function.module), entry(id));
        let types = function.parameters.iter().map(|parameter| match parameter.passing {
            Passing::Str => quote!(::core::primitive::str),
            _ => self.rust_type(parameter.ty),
        });
        let (variables, result) = (parameters(function), self.rust_type(function.result));
        quote! {
            #cfg
            impl #holder {
                #[allow(unused, clippy::all, clippy::pedantic)]
                pub(crate) fn #entry(#(#variables: &#types),*) -> #result { #body }
            }
        }
    }

    /// The body of an entry that calls the function [on items](Self::on_items).
    pub(super) fn through_items(&self, id: FunctionId) -> TokenStream {
        let (function, name) = (&self.schema[id], body_name(id));
        let arguments = function.parameters.iter().zip(parameters(function));
        let arguments = arguments.map(|(parameter, variable)| self.items_of(parameter, &variable));
        let value = self.value(function.result, &quote!(__rt::function::Seq::from(__items)));
        quote! {
            let mut __items = __rt::Vec::new();
            #name(&mut __items, &mut __rt::function::Cases::new(&__PATTERNS), #(#arguments),*);
            #value
        }
    }

    pub(super) fn patterns(&self) -> TokenStream {
        let parsers = self.generator.parsers().unwrap_or_else(|| quote!(|_| {}));
        let patterns = self.plan.patterns.encode();
        quote! {
            static __PATTERNS: __rt::LazyLock<__rt::function::pattern::Patterns> =
                __rt::LazyLock::new(|| __rt::function::pattern::Patterns::decode(#patterns, #parsers));
        }
    }

    fn items_of(&self, parameter: &Parameter, variable: &Ident) -> TokenStream {
        if parameter.passing == Passing::Str {
            return quote!(__rt::function::Item::literal(#variable).into());
        }
        let give = self.give(&Held::new(&self.shape(parameter.ty), vec![quote!(#variable)]));
        quote!(__rt::function::Sink::gather(|__k| { #give }))
    }
}
