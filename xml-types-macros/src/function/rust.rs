//! Generates `{ rust }` blocks.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_runtime::leaf::Family;
use xml_types_schema::function::RustType;
use xml_types_schema::model::{Rust, VarId};

use super::body::Body;
use super::variable;

impl Body<'_> {
    /// The value of the block, which is a `ty`.
    pub(super) fn rust(&self, rust: &Rust, ty: &TokenStream) -> TokenStream {
        let module = self.functions.schema[self.id].module;
        let (bindings, block) = (rust.variables.iter().map(|&id| self.binding(id)), &rust.block);
        let block = self.functions.generator.paths.within(module, quote!(#block));
        // In a closure of its own, `return` gives the value of the block.
        quote!({ #(#bindings)* let mut __block = || -> #ty #block; __block() })
    }

    /// Binds the user's name for `id`: to a number or a date itself, and to a reference to all else.
    fn binding(&self, id: VarId) -> TokenStream {
        let (functions, items) = (self.functions, variable(id));
        let (generator, name) =
            (functions.generator, &functions.schema[self.id].variables[id.0 as usize]);
        let value = match functions.plan.rust_types.get(&(self.id, id)) {
            Some(RustType::Leaf(leaf)) if generator.paths.can_name_leaf(leaf) => {
                let is_borrowed = matches!(
                    leaf.base().family(),
                    Family::String | Family::Binary | Family::QName | Family::Custom
                );
                let (borrow, leaf) = (is_borrowed.then(|| quote!(&)), generator.leaf(leaf));
                Some(quote!(#borrow __rt::function::leaf::<#leaf>(&#items)))
            }
            Some(RustType::Declared(decl)) => {
                let record = generator.layout.of_decl[decl.0 as usize]
                    .filter(|&id| generator.paths.can_name(id));
                record
                    .map(|id| generator.paths.record(id))
                    .map(|path| quote!(&*__rt::function::view::<#path>(&#items)))
            }
            _ => None,
        };
        let value = value.unwrap_or_else(|| quote!(__rt::function::NeitherALeafNorADeclaredType));
        quote!(let #name = #value;)
    }
}
