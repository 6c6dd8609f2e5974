//! Checked functions, as their callers see them.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use xml_types_schema::model::{DeclId, Function, FunctionId, ModuleId, Passing};

use super::Paths;
use super::attributes::take_apart;
use super::leaves::moved;
use super::paths::Place;
use super::visibility::widened;
use crate::function::entry;
use crate::layout::{Layout, Slot};

impl Paths<'_> {
    /// The functions of `module`, which is `sunk` modules further down than it was declared.
    /// One that is not `sound` is there all the same, so that its calls are no error.
    pub(super) fn functions(
        &self,
        layout: &Layout,
        module: ModuleId,
        is_sound: impl Fn(FunctionId) -> bool,
    ) -> TokenStream {
        let (depth, holder) = (self.lineage(module).len(), self.holder());
        let (place, sunk) =
            if depth == 0 { (Place::Impls, 0) } else { (Place::Definitions(module), self.sunk) };
        let ty = |decl: DeclId| {
            Some(self.slot_in(place, Slot::Value(&layout.signature(self.schema, decl)?)))
        };
        let define = |(id, function): (FunctionId, &Function)| {
            let Function { attributes, name, parameters, variables, .. } = function;
            let (declared, passed): (Vec<_>, Vec<_>) = parameters
                .iter()
                .zip(variables)
                .map(|(parameter, name)| match (parameter.passing, ty(parameter.ty)) {
                    (Passing::Str, _) => (quote!(#name: &::core::primitive::str), quote!(#name)),
                    (Passing::Reference, Some(ty)) => (quote!(#name: &#ty), quote!(#name)),
                    (Passing::Value, Some(ty)) => (quote!(#name: #ty), quote!(&#name)),
                    (_, None) => (quote!(#name: impl ::core::marker::Sized), quote!(#name)),
                })
                .unzip();
            let (entry, result) = (entry(id), ty(function.result).unwrap_or_else(|| quote!(!)));
            let callee = is_sound(id).then(|| quote!(#holder::#entry(#(#passed),*)));
            let body =
                callee.unwrap_or_else(|| quote!(let _ = (#(#passed),*); ::core::unreachable!()));
            let (visibility, allow) =
                (widened(&function.visibility, depth, sunk), self.allow_deprecated());
            // Other checked functions call the body, not this.
            quote!(#(#attributes)* #allow #[allow(dead_code)] #visibility fn #name(#(#declared),*) -> #result { #body })
        };
        let own =
            (0..).map(FunctionId).zip(&self.schema.functions).filter(|(_, it)| it.module == module);
        let functions: TokenStream = own.map(define).collect();
        if functions.is_empty() {
            return functions;
        }
        let visibility = widened(&syn::Visibility::Inherited, depth, sunk);
        quote!(#[allow(dead_code, non_camel_case_types)] #visibility struct #holder; #functions)
    }

    /// Generated code stands in a block, which only an impl can reach out of.
    fn holder(&self) -> Ident {
        self.invocation.name("functions")
    }

    /// The type whose associated functions those of `module` call.
    pub(crate) fn function_holder(&self, module: ModuleId) -> TokenStream {
        let (modules, holder) = (self.schema.module_path(module), self.holder());
        quote!(#(#modules::)* #holder)
    }

    pub(crate) fn cfg_of_function(&self, id: FunctionId) -> TokenStream {
        let function = &self.schema[id];
        let own =
            take_apart(&function.attributes).into_iter().filter(|attribute| attribute.is("cfg"));
        let around = self.cfg_of_decl(function.result);
        quote!(#around #(#own)*)
    }

    /// The lint levels of the function and of the modules around it, for its Rust blocks.
    pub(crate) fn lints_of_function(&self, id: FunctionId) -> TokenStream {
        let function = &self.schema[id];
        let (own, modules) = (take_apart(&function.attributes), self.lineage(function.module));
        let all = modules.iter().flat_map(|&module| self.attributes.of_module(module)).chain(&own);
        let lints = all.filter(|it| ["allow", "warn", "deny"].iter().any(|level| it.is(level)));
        quote!(#(#lints)*)
    }

    /// A `block` that was written in `module`, for a place among the impls.
    pub(crate) fn within(&self, module: ModuleId, block: TokenStream) -> TokenStream {
        let modules = self.schema.module_path(module);
        let block = if modules.is_empty() { block } else { moved(block, modules.len(), 0) };
        (1..=modules.len()).rev().fold(block, |block, depth| {
            let path = &modules[..depth];
            quote!({ #[allow(unused_imports)] use #(#path::)* *; #[allow(unused_braces)] #block })
        })
    }
}
