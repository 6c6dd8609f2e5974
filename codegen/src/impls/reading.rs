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
    pub(super) fn step(self, build: impl FnOnce(&[TokenStream]) -> TokenStream) -> TokenStream {
        let (statements, value) = (self.statements, build(&self.slots));
        quote!(#statements __rt::Ok(#value))
    }
}

impl FromIterator<Self> for Reading {
    fn from_iter<I: IntoIterator<Item = Self>>(parts: I) -> Self {
        let mut all = Self::default();
        for part in parts {
            all.statements.extend(part.statements);
            all.slots.extend(part.slots);
        }
        all
    }
}

impl Generator<'_> {
    pub(super) fn bind(&self, value: TokenStream) -> Reading {
        let variable = self.variable();
        Reading {
            statements: quote!(let #variable = #value;),
            slots: vec![variable.into_token_stream()],
        }
    }

    /// Binds the one slot of `shape`. Its type is given where nothing else may settle it.
    pub(super) fn bind_typed(&self, shape: &Shape, value: TokenStream) -> Reading {
        if !matches!(shape.form, Form::Record(_) | Form::Repeat(..)) {
            return self.bind(value);
        }
        let (variable, ty) = (self.variable(), self.paths.value_type(shape));
        Reading {
            statements: quote!(let #variable: #ty = #value;),
            slots: vec![variable.into_token_stream()],
        }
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
