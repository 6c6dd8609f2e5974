//! How generated code reaches a checked function, and stands in for its module.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use xml_types_model::{FunctionId, ModuleId};

use super::attributes::take_apart;
use super::leaves::moved;
use super::types::Paths;

impl Paths<'_> {
    /// Generated code stands in a block, which only an impl can reach out of.
    pub(crate) fn holder(&self) -> Ident {
        self.invocation.name("functions")
    }

    /// The type whose associated functions those of `module` call.
    pub(crate) fn function_holder(&self, module: ModuleId) -> TokenStream {
        let (modules, holder) = (self.schema.module_path(module), self.holder());
        quote!(#(#modules::)* #holder)
    }

    pub(crate) fn cfg_of_function(&self, id: FunctionId) -> TokenStream {
        let function = &self.schema[id];
        let own = self.attributes.named(&["cfg"], &[], &take_apart(&function.attributes));
        let around = self.cfg_of_decl(function.result);
        quote!(#around #own)
    }

    /// The lint levels of the function and of the modules around it, for its Rust blocks.
    pub(crate) fn lints_of_function(&self, id: FunctionId) -> TokenStream {
        let function = &self.schema[id];
        let (own, modules) = (take_apart(&function.attributes), self.lineage(function.module));
        self.attributes.named(&["allow", "warn", "deny"], modules, &own)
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

/// The name of the function that the user's calls.
pub(crate) fn entry(id: FunctionId) -> Ident {
    format_ident!("__entry{}", id.0)
}
