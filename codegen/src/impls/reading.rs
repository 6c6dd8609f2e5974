//! Code that reads a shape, and the expressions that it leaves.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use xml_types_runtime::Bounds;

use crate::emit::{Generator, single};
use crate::layout::{Container, Form, Shape};

/// Statements, and then the expression of each slot, which reads nothing.
#[derive(Default)]
pub(super) struct Reading {
    pub statements: TokenStream,
    pub slots: Vec<TokenStream>,
}

impl Reading {
    /// A block that gives the slots as one value.
    pub(super) fn value(self) -> TokenStream {
        let value = (!self.slots.is_empty()).then(|| single(&self.slots));
        let statements = self.statements;
        quote!({ #statements #value })
    }

    /// The statements, and `build` of the slots as a `Step`.
    pub(super) fn step(self, build: &dyn Fn(&[TokenStream]) -> TokenStream) -> TokenStream {
        let (statements, value) = (self.statements, build(&self.slots));
        quote!(#statements __rt::Ok(#value))
    }
    /// This, and after it `next`.
    pub(super) fn then(mut self, next: Self) -> Self {
        self.statements.extend(next.statements);
        self.slots.extend(next.slots);
        self
    }
}

impl Generator<'_> {
    /// Binds the one slot of `shape`. Its type is given where nothing else may settle it.
    pub(super) fn bind(&self, shape: &Shape, value: TokenStream) -> Reading {
        let is_open = matches!(shape.form, Form::Record(_) | Form::Repeat(..));
        let ty = is_open.then(|| self.paths.value_type(shape)).into_iter();
        let variable = self.variable().into_token_stream();
        Reading { statements: quote!(let #variable #(: #ty)* = #value;), slots: vec![variable] }
    }

    /// Binds the slots of `shape`, which `value` gives as one.
    pub(super) fn unpack(&self, shape: &Shape, value: TokenStream) -> Reading {
        let slots = self.variables(shape);
        let pattern = single(&slots);
        Reading { statements: quote!(let #pattern = #value;), slots }
    }
}

/// An `Option` of what `inner` reads if it is `present`, or a `bool` if that has no slot.
pub(super) fn option(present: &TokenStream, inner: Reading) -> TokenStream {
    if inner.slots.is_empty() {
        let statements = inner.statements;
        return quote!(if #present { #statements true } else { false });
    }
    let value = inner.value();
    quote!(if #present { __rt::Some(#value) } else { __rt::None })
}

/// The `Vec` of `items` as the container for `bounds`.
pub(super) fn contain(items: &dyn ToTokens, bounds: Bounds) -> TokenStream {
    match Container::of(bounds) {
        Container::Vec => items.to_token_stream(),
        _ => quote!(__rt::bounded(#items)?),
    }
}
