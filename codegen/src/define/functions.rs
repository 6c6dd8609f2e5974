//! Checked functions, as their callers see them.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_checker::function::Plan;
use xml_types_model::{DeclId, Function, FunctionId, ModuleId, Passing};

use crate::layout::Slot;
use crate::paths::{Paths, Viewpoint, entry, widened};

impl Paths<'_> {
    /// The functions of `module`, which is `sunk` modules further down than it was declared.
    /// One that is not sound is there all the same, so that its calls are no error.
    pub(super) fn functions(&self, module: ModuleId, plan: &Plan) -> TokenStream {
        let (depth, holder) = (self.lineage(module).len(), self.holder());
        let (place, sunk) = if depth == 0 {
            (Viewpoint::Impls, 0)
        } else {
            (Viewpoint::Definitions(module), self.sunk)
        };
        let ty = |decl: DeclId| {
            Some(self.slot_in(place, Slot::Value(&self.layout.signature(self.schema, decl)?)))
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
            let callee = plan.sound.contains(&id).then(|| quote!(#holder::#entry(#(#passed),*)));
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
}
