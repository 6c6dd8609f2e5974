//! Generates the code that reads one run of text through `Values`, which is `__v`.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_runtime::leaf::{Also, Literal};

use super::read::{Reading, contain, option};
use crate::emit::{Generator, constants, number, single};
use crate::layout::{Body, Form, RecordId, Shape};

impl Generator<'_> {
    /// The value of `shape` for `text`, which is known to fit.
    pub(crate) fn default_value(&self, shape: &Shape, text: &str) -> TokenStream {
        let read = self.read_value(shape).step(single);
        quote!(__rt::known(#text, |__v| { #read }))
    }

    pub(super) fn read_value_record(&self, id: RecordId) -> TokenStream {
        let record = &self.layout[id];
        match record.body {
            Body::Struct(_) => {
                self.read_value(&record.shape).step(|slots| self.construct(id, 0, slots))
            }
            Body::Enum(_) => self.read_value_variant(id),
        }
    }

    /// A `Step` of the enum `id`.
    pub(super) fn read_value_variant(&self, id: RecordId) -> TokenStream {
        let alternatives = self.layout[id].constructors();
        let literals = alternatives.iter().map(|shape| match &shape.form {
            Form::Literal(literal) => Some(token(literal)),
            _ => None,
        });
        if let Some(literals) = literals.collect::<Option<Vec<_>>>() {
            let indices = (0..literals.len() as u32).map(number);
            let variants = (0..literals.len()).map(|index| self.construct(id, index, &[]));
            return quote! {
                __rt::Ok(match __v.literals(&[#(#literals),*])? {
                    #(#indices => #variants,)*
                    _ => return __rt::Err(__rt::Stop),
                })
            };
        }
        let readers = alternatives.iter().enumerate().map(|(index, alternative)| {
            self.read_value(alternative).step(|slots| self.construct(id, index, slots))
        });
        quote!(__v.first_of(&[#(|__v| { #readers }),*]))
    }

    pub(super) fn read_value(&self, shape: &Shape) -> Reading {
        let value = match &shape.form {
            Form::Empty => return Reading::default(),
            Form::Literal(literal) => {
                let text = token(literal);
                return Reading { statements: quote!(__v.literal(#text)?;), slots: Vec::new() };
            }
            Form::Sequence(items) | Form::Interleave(items) => {
                return items.iter().map(|item| self.read_value(item)).collect();
            }
            Form::Unit(inner) => return Reading { slots: Vec::new(), ..self.read_value(inner) },
            Form::Never => quote!(__rt::never()?),
            Form::Leaf(ty) => {
                let leaf = self.leaf(ty);
                quote!(__v.leaf::<#leaf>()?)
            }
            Form::Record(_) => quote!(__rt::Simple::read_value(__v)?),
            Form::Optional(inner) => option(&quote!(__v.more()?), self.read_value(inner)),
            Form::Boxed(inner) => {
                let value = self.read_value(inner).value();
                quote!(__rt::Box::new(#value))
            }
            Form::List(item, bounds) => {
                let (read, bounds) =
                    (self.read_value(item).step(single), constants::bounds(*bounds));
                quote!(__v.list(#bounds, |__v| { #read })?)
            }
            Form::Repeat(item, bounds, _) => {
                let (read, limits) =
                    (self.read_value(item).step(single), constants::bounds(*bounds));
                contain(&quote!(__v.repeat(#limits, |__v| { #read })?), *bounds)
            }
            _ => unreachable!("a value has no elements and no attributes"),
        };
        self.bind_typed(shape, value)
    }
}

/// What a collapsed text is compared with. None is a space.
fn token(literal: &Literal) -> &str {
    if literal.also == Also::Never { " " } else { literal }
}
