//! What both ways to compile a function share.

use std::cell::RefCell;
use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use rustc_hash::FxHashMap;
use xml_types_checker::function::Plan;
use xml_types_runtime::function::Wanted;
use xml_types_runtime::leaf::{Base, LeafType};
use xml_types_schema::model::{
    Comparison, DeclId, Expr, Function, FunctionId, Rust, Schema, VarId,
};

use crate::emit::Generator;
use crate::layout::{Form, RecordId, Shape};

pub(super) struct Functions<'a> {
    pub schema: &'a Schema,
    pub plan: &'a Plan,
    pub generator: &'a Generator<'a>,
    pub items: RefCell<Needed>,
    pub blocks: RefCell<Blocks<'a>>,
}

/// Whether anything is left to do in the function after an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    Tail,
    Inner,
}

impl Position {
    /// The items of a sequence in this position, each with its own.
    pub(super) fn of_each(self, items: &[Expr]) -> impl Iterator<Item = (&Expr, Self)> {
        let positions = (1..items.len()).map(|_| Self::Inner).chain([self]);
        items.iter().zip(positions)
    }
}

/// The records that are turned into items.
#[derive(Default)]
pub(super) struct Needed {
    pub named: BTreeSet<RecordId>,
    /// Those whose function is yet to be written.
    pub pending: Vec<RecordId>,
    pub kinds: FxHashMap<RecordId, Wanted>,
}

/// The functions for `{ rust }` blocks.
#[derive(Default)]
pub(super) struct Blocks<'a> {
    /// Those that have a function, in the order of their numbers.
    pub defined: Vec<&'a Rust>,
    pub definitions: TokenStream,
}

impl Functions<'_> {
    /// The leaf as which the comparison that begins with `left` sees its sides, and its function.
    pub(super) fn comparison(
        &self,
        left: &Expr,
        comparison: Comparison,
    ) -> (LeafType, TokenStream) {
        let leaf = self.plan.compared_as.get(&left.id);
        let leaf = leaf.filter(|leaf| self.generator.paths.can_name_leaf(leaf));
        let test = match comparison {
            Comparison::Equal => quote!(PartialEq::eq),
            Comparison::Less => quote!(PartialOrd::lt),
            Comparison::AtMost => quote!(PartialOrd::le),
            Comparison::Greater => quote!(PartialOrd::gt),
            Comparison::AtLeast => quote!(PartialOrd::ge),
        };
        (leaf.cloned().unwrap_or_else(|| Base::String.into()), quote!(::core::cmp::#test))
    }

    pub(super) fn form(&self, ty: DeclId) -> Form {
        self.shape(ty).form
    }

    pub(super) fn shape(&self, ty: DeclId) -> Shape {
        self.generator
            .layout
            .signature(self.schema, ty)
            .expect("the types of a sound function are sound")
    }

    pub(super) fn rust_type(&self, ty: DeclId) -> TokenStream {
        self.generator.paths.value_type(&self.shape(ty))
    }

    /// The type that implements `Leaf`, if `ty` is a leaf.
    pub(super) fn leaf(&self, ty: DeclId) -> Option<TokenStream> {
        if let Form::Leaf(leaf) = self.shape(ty).form {
            Some(self.generator.leaf(&leaf))
        } else {
            None
        }
    }

    /// The Rust value of a `Seq` that is proved to be a `ty`.
    pub(super) fn value(&self, ty: DeclId, items: &TokenStream) -> TokenStream {
        let rust = self.rust_type(ty);
        match self.leaf(ty) {
            Some(leaf) => quote!(__rt::function::leaf::<#leaf>(&#items)),
            None => quote!(__rt::function::build::<#rust>(#items)),
        }
    }
}

pub(super) fn body_name(id: FunctionId) -> Ident {
    format_ident!("__function{}", id.0)
}

pub(super) fn parameters(function: &Function) -> impl Iterator<Item = Ident> + Clone + use<> {
    (0..function.parameters.len() as u32).map(VarId).map(variable)
}

pub(super) fn variable(id: VarId) -> Ident {
    format_ident!("__x{}", id.0)
}

/// A `Vec` of what `statements` push to `__out`.
pub(super) fn pushed(statements: &TokenStream) -> TokenStream {
    quote!({
        let mut __items = __rt::Vec::new();
        let __out = &mut __items;
        #statements
        __items
    })
}
