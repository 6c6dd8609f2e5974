//! Generates checked functions.
//!
//! The user's function has the declared signature, and stands in its module. It calls an entry among
//! the impls, which works on the fields themselves where it can (`direct`). Else the entry turns the
//! arguments into items and builds the result, and a body between the two works on items alone, so
//! that calls among such functions convert nothing.

mod body;
mod context;
mod direct;
mod items;
mod rust;
#[cfg(test)]
mod tests;

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use xml_types_checker::function::Plan;
use xml_types_schema::model::{FunctionId, Parameter, Passing, Schema};

use crate::emit::{Generator, Held};
use crate::paths::entry;
use context::{Functions, body_name, parameters};

pub(crate) fn implement(schema: &Schema, plan: &Plan, generator: &Generator<'_>) -> TokenStream {
    if plan.sound.is_empty() {
        return TokenStream::new();
    }
    let (items, blocks) = Default::default();
    let this = Functions { schema, plan, generator, items, blocks };
    let ids =
        (0..schema.functions.len() as u32).map(FunctionId).filter(|id| plan.sound.contains(id));
    let (mut functions, mut on_items) = (TokenStream::new(), Vec::new());
    for id in ids.clone() {
        let body = direct::compile(id, &this).unwrap_or_else(|| {
            on_items.push(id);
            this.through_items(id)
        });
        functions.extend(this.entry(id, &body));
    }
    let callees = plan.callees(&on_items);
    let needs_body = |id: &_| on_items.contains(id) || callees.contains(id);
    functions.extend(ids.filter(needs_body).map(|id| this.on_items(id)));
    let patterns = (!on_items.is_empty()).then(|| this.patterns());
    let (items, blocks) = (this.item_functions(), this.blocks.take().definitions);
    quote!(#patterns #functions #items #blocks)
}

impl Functions<'_> {
    fn entry(&self, id: FunctionId, body: &TokenStream) -> TokenStream {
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
    fn through_items(&self, id: FunctionId) -> TokenStream {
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

    fn on_items(&self, id: FunctionId) -> TokenStream {
        let (cfg, name) = (self.generator.paths.cfg_of_function(id), body_name(id));
        let (variables, body) = (parameters(&self.schema[id]), self.body(id));
        quote! {
            #cfg
            #[allow(unused_mut, unused_variables, clippy::never_loop)]
            fn #name<'__a>(
                __out: &mut __rt::Vec<__rt::function::Item<'__a>>,
                __cases: &mut __rt::function::Cases<'__a>,
                #(mut #variables: __rt::function::Seq<'__a>),*
            ) {
                #body
            }
        }
    }

    fn patterns(&self) -> TokenStream {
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
