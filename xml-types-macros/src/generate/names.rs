//! Generates the code that lists private names in `__n`. Slots are references.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Generator, single, split};
use crate::layout::{RecordId, Shape};

impl Generator<'_> {
    /// The walk over the record, if it can hold any.
    pub(super) fn names_of_record(&self, id: RecordId) -> Option<TokenStream> {
        self.analysis.has_private_names(&self.layout[id].shape).then_some(())?;
        let arms = self.arms(id).into_iter().map(|arm| {
            let (pattern, names) = (arm.pattern, self.names(arm.shape, &arm.slots));
            quote!(#pattern => { #names })
        });
        Some(quote! {
            const __HAS_NAMES: ::core::primitive::bool = true;

            fn __names<'__v>(__this: &'__v Self, __n: &mut __rt::Names<'__v>) {
                match __this { #(#arms)* }
            }
        })
    }

    fn names(&self, shape: &Shape, slots: &[TokenStream]) -> TokenStream {
        if slots.is_empty() || !self.analysis.has_private_names(shape) {
            return TokenStream::new();
        }
        let value = single(slots);
        match shape {
            Shape::Leaf(ty) => {
                let leaf = self.leaf(ty);
                quote!(__n.add::<#leaf>(#value);)
            }
            Shape::Sequence(items) | Shape::Interleave(items) => {
                split(items, slots).map(|(item, slots)| self.names(item, slots)).collect()
            }
            Shape::Element(element) => {
                self.names(&element.content, &slots[slots.len() - element.content.slots().len()..])
            }
            Shape::Attribute(attribute) => self.names(&attribute.value, slots),
            Shape::Optional(inner) | Shape::Nillable(inner) if inner.slots().is_empty() => {
                TokenStream::new()
            }
            Shape::Optional(inner) | Shape::Nillable(inner) => {
                let (pattern, names) = self.names_inside(inner);
                quote!(if let __rt::Some(#pattern) = #value { #names })
            }
            Shape::List(item, _) | Shape::Repeat(item, _) => {
                let (pattern, names) = self.names_inside(item);
                quote!(for #pattern in #value { #names })
            }
            Shape::Record(_) => quote!(__rt::Xml::__names(#value, __n);),
            Shape::Boxed(inner) => self.names(inner, &[quote!((&**#value))]),
            _ => TokenStream::new(),
        }
    }

    /// A pattern for the value of `shape`, and the walk over what it binds.
    fn names_inside(&self, shape: &Shape) -> (TokenStream, TokenStream) {
        let slots = self.variables(shape);
        (single(&slots), self.names(shape, &slots))
    }
}
