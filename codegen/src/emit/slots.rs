//! Puts the slots of a shape into a Rust value, and takes them out.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use xml_types_runtime::Bounds;

use super::{Generator, number};
use crate::layout::{Body, Container, Fields, Form, RecordId, Shape};

/// One way to take a record apart.
pub(crate) struct Arm<'a> {
    pub pattern: TokenStream,
    /// The shape of the struct or the variant.
    pub shape: &'a Shape,
    pub slots: Vec<TokenStream>,
}

impl<'a> Generator<'a> {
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

    /// An arm for the struct, or for each variant.
    pub(crate) fn arms(&self, id: RecordId) -> Vec<Arm<'a>> {
        let arm = |(index, shape): (usize, &'a Shape)| {
            let slots = self.variables(shape);
            Arm { pattern: self.construct(id, index, &slots), shape, slots }
        };
        self.layout[id].constructors().iter().enumerate().map(arm).collect()
    }

    /// A new variable for each slot of `shape`.
    pub(crate) fn variables(&self, shape: &Shape) -> Vec<TokenStream> {
        shape.slots().iter().map(|_| self.variable().into_token_stream()).collect()
    }

    /// The code that `each` gives for a shape with only one value, where none is there to borrow.
    pub(crate) fn for_only_value(
        &self,
        shape: &Shape,
        each: impl Fn(&Shape) -> TokenStream,
    ) -> TokenStream {
        match &shape.form {
            Form::Record(id) => self.for_only_value(&self.layout[*id].shape, each),
            Form::Repeat(item, bounds, _) => {
                let (count, item) = (bounds.min, each(item));
                quote!(for _ in 0..#count { #item })
            }
            _ => each(shape),
        }
    }

    /// A pattern that binds the slots of `shape`, and the code that `with` gives for them.
    pub(crate) fn unpacked(
        &self,
        shape: &Shape,
        with: impl FnOnce(&[TokenStream]) -> TokenStream,
    ) -> (TokenStream, TokenStream) {
        let slots = self.variables(shape);
        (single(&slots), with(&slots))
    }

    /// The slots of a shape that has only one value.
    pub(crate) fn only_slots(&self, shape: &Shape) -> Vec<TokenStream> {
        match &shape.form {
            Form::Record(id) => {
                let path = self.paths.record(*id);
                vec![quote!(<#path as __rt::Default>::default())]
            }
            Form::Repeat(_, bounds, _) => {
                let count = number(bounds.min);
                vec![quote!([(); #count])]
            }
            _ => Vec::new(),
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

/// Each of `items` with its share of `slots`.
pub(crate) fn split<'s, 'a>(
    items: &'a [Shape],
    mut slots: &'s [TokenStream],
) -> impl Iterator<Item = (&'a Shape, &'s [TokenStream])> {
    items.iter().map(move |item| {
        let (own, rest) = slots.split_at(item.slots().len());
        slots = rest;
        (item, own)
    })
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
