//! What both ways to compile a function share.

use std::cell::RefCell;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use xml_types_checker::function::Plan;
use xml_types_model::{DeclId, Expr, ExprId, Function, FunctionId, Schema, VarId};
use xml_types_runtime::function::Wanted;

use crate::emit::Generator;
use crate::layout::{Form, RecordId, Shape};

pub(super) struct Functions<'a> {
    pub schema: &'a Schema,
    pub plan: &'a Plan,
    pub generator: &'a Generator<'a>,
    pub items: RefCell<Needed>,
    pub blocks: RefCell<Blocks>,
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
        let position = move |index| if index + 1 == items.len() { self } else { Self::Inner };
        items.iter().enumerate().map(move |(index, item)| (item, position(index)))
    }
}

/// The records that are turned into items.
pub(super) struct Needed {
    /// By record.
    pub is_named: Vec<bool>,
    /// Those whose function is yet to be written.
    pub pending: Vec<RecordId>,
    /// By record.
    pub kinds: Vec<Option<Wanted>>,
}

/// The functions for `{ rust }` blocks.
#[derive(Default)]
pub(super) struct Blocks {
    /// Those that have a function, in the order of their numbers.
    pub defined: Vec<BlockId>,
    pub definitions: TokenStream,
}

/// The expression that is or asks a block, and the index of the block in it. Two blocks of the same
/// text are still two, as each may have a `static`.
pub(super) type BlockId = (ExprId, usize);

impl Functions<'_> {
    pub(super) fn form(&self, ty: DeclId) -> Form {
        self.shape(ty).form
    }

    pub(super) fn shape(&self, ty: DeclId) -> Shape {
        let shape = self.generator.layout.signature(self.schema, ty);
        shape.expect("the types of a sound function are sound")
    }

    pub(super) fn rust_type(&self, ty: DeclId) -> TokenStream {
        self.generator.paths.value_type(&self.shape(ty))
    }

    /// The type that implements `Leaf`, if `ty` is a leaf.
    pub(super) fn leaf(&self, ty: DeclId) -> Option<TokenStream> {
        let Form::Leaf(leaf) = self.form(ty) else { return None };
        Some(self.generator.leaf(&leaf))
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
