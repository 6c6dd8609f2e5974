//! Puts the slots of a shape into a Rust value.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_runtime::Bounds;

use super::Generator;
use crate::layout::{Body, Container, Fields, RecordId, Shape};

impl Generator<'_> {
    /// The struct, or its variant `index`, as an expression or a pattern.
    pub(crate) fn construct(
        &self,
        id: RecordId,
        index: usize,
        slots: &[TokenStream],
    ) -> TokenStream {
        let mut path = self.paths.record(id);
        let fields = match &self.layout[id].body {
            Body::Struct(fields) => fields,
            Body::Enum(variants) => {
                let name = &variants[index].name;
                path.extend(quote!(::#name));
                &variants[index].fields
            }
        };
        // An alias, as another invocation's type may have, is a constructor only with braces.
        let is_aliased =
            matches!(self.layout[id].body, Body::Struct(_)) && !self.paths.is_local(id);
        match fields {
            Fields::Tuple if is_aliased && self.layout[id].is_checked() => {
                quote!(#path::__proved(#(#slots)*))
            }
            Fields::Unit if is_aliased => quote!(#path {}),
            Fields::Tuple if is_aliased => quote!(#path { 0: #(#slots)* }),
            Fields::Unit => path,
            Fields::Tuple => quote!(#path(#(#slots)*)),
            Fields::Named(names) => quote!(#path { #(#names: #slots),* }),
        }
    }
}

/// The slots as one expression or pattern: a tuple, unless there is just one.
pub(crate) fn single(slots: &[TokenStream]) -> TokenStream {
    match slots {
        [only] => only.clone(),
        _ => quote!((#(#slots),*)),
    }
}

/// The value of `Optional(inner)` that is not there.
pub(crate) fn absent(inner: &Shape) -> TokenStream {
    if inner.slots().is_empty() { quote!(false) } else { quote!(__rt::None) }
}

/// A `Vec` of `items` as the container for `bounds`, which their count is proved to fit.
pub(crate) fn fitted(items: TokenStream, bounds: Bounds) -> TokenStream {
    if Container::of(bounds) == Container::Vec { items } else { quote!(__rt::fitting(#items)) }
}

/// Unoptimised, every arm of a `match` has stack of its own. More than this many become functions.
pub(crate) const INLINE_ARMS: usize = 4;

/// The value of `Optional(inner)` as an `Option`, even where it is a `bool`.
pub(crate) fn as_option(inner: &Shape, value: TokenStream) -> TokenStream {
    if inner.slots().is_empty() { quote!(#value.then_some(())) } else { value }
}

pub(crate) fn from_option(inner: &Shape, option: TokenStream) -> TokenStream {
    if inner.slots().is_empty() { quote!(#option.is_some()) } else { option }
}

/// An `if` or a `for`.
pub(crate) fn block(head: TokenStream, statements: TokenStream) -> TokenStream {
    quote!(#head { #statements })
}

pub(crate) fn boxed(value: TokenStream) -> TokenStream {
    quote!(__rt::Box::new(#value))
}

/// The slots of a shape that has at most one, which is `value`.
pub(crate) fn slots_of(shape: &Shape, value: TokenStream) -> Vec<TokenStream> {
    Vec::from_iter((!shape.slots().is_empty()).then_some(value))
}

/// The `QName` of a `Name`.
pub(crate) fn qname(name: &TokenStream) -> TokenStream {
    quote!(<__rt::QName as __rt::From<_>>::from(#name))
}

/// `items`, with the closure `convert` applied to each if there is one.
pub(crate) fn mapped(items: TokenStream, convert: Option<TokenStream>) -> TokenStream {
    match convert {
        Some(convert) => quote!(__rt::map(#items, #convert)),
        None => items,
    }
}
