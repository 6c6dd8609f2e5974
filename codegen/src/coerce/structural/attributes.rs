//! Finds the new places of attributes, which go by name and not by order.

use proc_macro2::TokenStream;
use quote::quote;

use super::mover::{Extent, Mover};
use super::queue::View;
use crate::emit::{Held, absent, as_option, from_option};
use crate::layout::{AttributeShape, Form, Shape};

/// The value of an attribute, in its new type.
enum Moved {
    /// The old value always has it, as it does one with a default.
    Always(TokenStream),
    /// An `Option`.
    Maybe(TokenStream),
    Absent,
}

impl<'a> Mover<'_, 'a> {
    /// An attribute that is required, or has a default.
    pub(super) fn attribute(
        &mut self,
        shape: &Shape,
        target: &'a AttributeShape,
    ) -> Option<TokenStream> {
        let generator = self.generator;
        let default = || generator.nothing(shape);
        match self.moved(target)? {
            Moved::Always(value) => Some(value),
            Moved::Maybe(option) => {
                default().map(|default| quote!(#option.unwrap_or_else(|| #default)))
            }
            Moved::Absent => default(),
        }
    }

    /// An option of one attribute, or of a group that has some.
    pub(super) fn optional_attributes(&mut self, inner: &'a Shape) -> Option<TokenStream> {
        let moved = match &inner.form {
            Form::Attribute(target) => self.moved(target)?,
            _ => self.progressing(inner).map_or(Moved::Absent, Moved::Always),
        };
        Some(match moved {
            Moved::Always(value) => from_option(inner, quote!(__rt::Some(#value))),
            Moved::Maybe(option) => from_option(inner, option),
            Moved::Absent => absent(inner),
        })
    }

    fn moved(&mut self, target: &'a AttributeShape) -> Option<Moved> {
        let found = self.queue.attributes.iter().enumerate().find_map(|(index, item)| {
            named(item.shape)
                .filter(|source| source.name == target.name)
                .map(|source| (index, source))
        });
        let Some((index, source)) = found else { return Some(Moved::Absent) };
        let (item, to) = (self.queue.attributes.remove(index), &target.value);
        if let Form::Optional(_) = &item.shape.form {
            let option = as_option(&source.value, item.value());
            return self.map_option(option, &source.value, to, View::ALL).map(Moved::Maybe);
        }
        let items = self.generator.items(&Held::new(&source.value, item.slots));
        self.exactly(items, View::ALL, &|this| this.value(to, Extent::All)).map(Moved::Always)
    }
}

/// The attribute that `shape` is, or is an option of.
fn named(shape: &Shape) -> Option<&AttributeShape> {
    let shape = if let Form::Optional(inner) = &shape.form { inner } else { shape };
    if let Form::Attribute(attribute) = &shape.form { Some(attribute) } else { None }
}
