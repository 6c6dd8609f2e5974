//! Generates checked functions.
//!
//! Each is three Rust functions. The user's has the declared signature, and stands in its module.
//! It calls an entry among the impls, which turns the arguments into items and builds the result.
//! The body works on items alone, so that calls between checked functions convert nothing.

mod body;
mod items;
mod rust;

use std::cell::RefCell;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use xml_types_schema::function::Plan;
use xml_types_schema::model::{DeclId, Function, FunctionId, Passing, Schema, VarId};

use crate::generate::Generator;
use crate::layout::Shape;

struct Functions<'a> {
    schema: &'a Schema,
    plan: &'a Plan,
    generator: &'a Generator<'a>,
    items: RefCell<items::Needed>,
}

pub(crate) fn implement(schema: &Schema, plan: &Plan, generator: &Generator<'_>) -> TokenStream {
    if plan.sound.is_empty() {
        return TokenStream::new();
    }
    let this = Functions { schema, plan, generator, items: RefCell::default() };
    let ids = (0..schema.functions.len() as u32).map(FunctionId);
    let functions: TokenStream =
        ids.filter(|id| plan.sound.contains(id)).map(|id| this.function(id)).collect();
    let (items, patterns, parsers) =
        (this.item_functions(), plan.patterns.encode(), generator.parsers());
    let parsers = parsers.unwrap_or_else(|| quote!(|_| {}));
    quote! {
        // The prelude may be off.
        #[allow(unused_imports, redundant_imports)]
        use ::core::{convert::{From as _, Into as _}, iter::Extend as _};
        static __PATTERNS: __rt::LazyLock<__rt::function::pattern::Patterns> =
            __rt::LazyLock::new(|| __rt::function::pattern::Patterns::decode(#patterns, #parsers));
        #functions
        #items
    }
}

impl Functions<'_> {
    fn function(&self, id: FunctionId) -> TokenStream {
        let (function, paths) = (&self.schema[id], self.generator.paths);
        let (cfg, holder, entry) =
            (paths.cfg_of_function(id), paths.function_holder(function.module), entry(id));
        let (name, body) = (body_name(id), self.body(id));
        let variables: Vec<_> =
            (0..function.parameters.len() as u32).map(|id| variable(VarId(id))).collect();
        let (types, arguments): (Vec<_>, Vec<_>) = self.parameters(function, &variables).unzip();
        let (result, value) = (
            self.rust_type(function.result),
            self.value(function.result, &quote!(__rt::function::Seq::from(__items))),
        );
        quote! {
            #cfg
            impl #holder {
                pub(crate) fn #entry(#(#variables: &#types),*) -> #result {
                    let mut __items = __rt::Vec::new();
                    #name(&mut __items, &mut __rt::function::Cases::new(&__PATTERNS), #(#arguments),*);
                    #value
                }
            }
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

    /// What each variable refers to, and its items.
    fn parameters(
        &self,
        function: &Function,
        variables: &[Ident],
    ) -> impl Iterator<Item = (TokenStream, TokenStream)> {
        function.parameters.iter().zip(variables).map(|(parameter, variable)| {
            if parameter.passing == Passing::Str {
                return (
                    quote!(::core::primitive::str),
                    quote!(__rt::function::Item::literal(#variable).into()),
                );
            }
            let give = self.give(&self.shape(parameter.ty), &[quote!(#variable)]);
            (self.rust_type(parameter.ty), quote!(__rt::function::Sink::gather(|__k| { #give })))
        })
    }

    fn shape(&self, ty: DeclId) -> Shape {
        self.generator
            .layout
            .signature(self.schema, ty)
            .expect("the types of a sound function are sound")
    }

    fn rust_type(&self, ty: DeclId) -> TokenStream {
        self.generator.paths.value_type(&self.shape(ty))
    }

    /// The type that implements `Leaf`, if `ty` is a leaf.
    fn leaf(&self, ty: DeclId) -> Option<TokenStream> {
        if let Shape::Leaf(leaf) = self.shape(ty) { Some(self.generator.leaf(&leaf)) } else { None }
    }

    /// The Rust value of a `Seq` that is proved to be a `ty`.
    fn value(&self, ty: DeclId, items: &TokenStream) -> TokenStream {
        let rust = self.rust_type(ty);
        match self.leaf(ty) {
            Some(leaf) => quote!(__rt::function::leaf::<#leaf>(&#items)),
            None => quote!(__rt::function::build::<#rust>(#items)),
        }
    }
}

/// The name of the function that the user's calls.
pub(crate) fn entry(id: FunctionId) -> Ident {
    format_ident!("__entry{}", id.0)
}

fn body_name(id: FunctionId) -> Ident {
    format_ident!("__function{}", id.0)
}

fn variable(id: VarId) -> Ident {
    format_ident!("__x{}", id.0)
}
