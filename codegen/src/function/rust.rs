//! Generates `{ rust }` blocks. Each is a function, so that it exists once however often it is used.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use xml_types_checker::function::RustType;
use xml_types_model::{FunctionId, Passing, Rust, VarId};
use xml_types_runtime::leaf::{Family, LeafType};

use super::context::{BlockId, Blocks, Functions};
use crate::layout::{Form, RecordId};
use crate::lists::try_map;

/// A block, and the type of its value.
pub(super) struct Block<'a> {
    pub id: BlockId,
    pub rust: &'a Rust,
    pub ty: TokenStream,
}

/// What a block sees of a variable.
#[derive(Clone, Copy)]
pub(super) enum Seen<'a> {
    /// A parameter that is a `&str`.
    Str,
    /// A number or a date itself.
    Leaf(&'a LeafType),
    BorrowedLeaf(&'a LeafType),
    /// A reference.
    Record(RecordId),
}

impl<'a> Functions<'a> {
    /// The value of a block of the function `id`.
    pub(super) fn rust(
        &self,
        id: FunctionId,
        block: &Block<'_>,
        argument: &mut dyn FnMut(VarId, Seen<'a>) -> Option<TokenStream>,
    ) -> Option<TokenStream> {
        let arguments =
            try_map(&block.rust.variables, |&variable| match self.seen(id, variable) {
                Some(seen) => argument(variable, seen),
                None => Some(quote!(__rt::function::NeitherALeafNorADeclaredType)),
            })?;
        let Blocks { defined, definitions } = &mut *self.blocks.borrow_mut();
        let known = defined.iter().position(|&other| other == block.id);
        let name = format_ident!("__block{}", known.unwrap_or(defined.len()));
        if known.is_none() {
            defined.push(block.id);
            definitions.extend(self.definition(&name, id, block));
        }
        Some(quote!(#name(#(#arguments),*)))
    }

    fn definition(&self, name: &Ident, id: FunctionId, block: &Block<'_>) -> TokenStream {
        let (function, paths, Block { rust, ty, .. }) =
            (&self.schema[id], self.generator.paths, block);
        let leaf = |leaf: &LeafType| paths.value_type(&Form::Leaf(leaf.clone()).into());
        let parameters = rust.variables.iter().map(|&variable| {
            let (reference, ty) = match self.seen(id, variable) {
                Some(Seen::Str) => (Some(quote!(&)), quote!(::core::primitive::str)),
                Some(Seen::Leaf(it)) => (None, leaf(it)),
                Some(Seen::BorrowedLeaf(it)) => (Some(quote!(&)), leaf(it)),
                Some(Seen::Record(it)) => (Some(quote!(&)), paths.record(it)),
                None => (None, quote!(__rt::function::NeitherALeafNorADeclaredType)),
            };
            let name = &function.variables[variable.0 as usize];
            quote!(#name: #reference #ty)
        });
        let (cfg, lints) = (paths.cfg_of_function(id), paths.lints_of_function(id));
        let block = paths.within(function.module, rust.block.to_token_stream());
        quote! {
            #cfg
            #lints
            #[allow(unused_variables, clippy::ptr_arg, clippy::too_many_arguments)]
            fn #name(#(#parameters),*) -> #ty #block
        }
    }

    fn seen(&self, id: FunctionId, variable: VarId) -> Option<Seen<'a>> {
        let paths = self.generator.paths;
        let parameter = self.schema[id].parameters.get(variable.0 as usize);
        match self.plan.rust_types.get(&(id, variable))? {
            _ if parameter.is_some_and(|it| it.passing == Passing::Str) => Some(Seen::Str),
            RustType::Leaf(leaf) if !paths.can_name_leaf(leaf) => None,
            RustType::Leaf(leaf) => Some(match leaf.base().family() {
                Family::String | Family::Binary | Family::QName | Family::Custom => {
                    Seen::BorrowedLeaf(leaf)
                }
                _ => Seen::Leaf(leaf),
            }),
            RustType::Declared(decl) => self.generator.layout.of_decl[decl.0 as usize]
                .filter(|&record| paths.can_name(record))
                .map(Seen::Record),
        }
    }
}
