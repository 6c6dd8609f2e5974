//! Turns parts into items, for a record whose fields cannot be filled from them.

use proc_macro2::TokenStream;
use quote::quote;

use super::parts::{Flow, Part, Value};
use super::state::Direct;
use crate::emit::{Held, name};
use crate::layout::{Form, RecordId};

impl<'a> Direct<'a> {
    pub(super) fn by_items(&mut self, id: RecordId, parts: &[Part<'a>]) -> Option<TokenStream> {
        let paths = self.generator.paths;
        // Items could not borrow from a variable that ends before them.
        let has_let =
            |part: &Part<'_>| part.any(&mut |it| matches!(it, Part::Flow(Flow::Let { .. }, _)));
        (paths.can_name(id) && !parts.iter().any(has_let)).then_some(())?;
        let (path, items) = (paths.record(id), self.gathered(parts)?);
        Some(quote!(__rt::function::build::<#path>(#items)))
    }

    /// A `Seq`.
    pub(super) fn gathered(&mut self, parts: &[Part<'a>]) -> Option<TokenStream> {
        self.give(parts).map(|give| quote!(__rt::function::Sink::gather(|__k| { #give })))
    }

    fn give(&mut self, parts: &[Part<'a>]) -> Option<TokenStream> {
        self.statements(parts, &Self::give_one)
    }

    fn give_one(&mut self, part: &Part<'a>) -> Option<TokenStream> {
        Some(match part {
            Part::Literal(text) => quote!(__k.literal(#text);),
            Part::Str(text) => quote!(__k.literal(#text);),
            Part::Leaf(leaf, Value::Borrowed(value)) => self
                .functions
                .give(&Held::new(&Form::Leaf(leaf.clone()).into(), vec![value.clone()])),
            Part::Leaf(leaf, value) => {
                let (leaf, value) = (self.generator.leaf(leaf), value.owned());
                quote!(__k.item(__rt::function::Item::leaf::<#leaf>(#value));)
            }
            Part::Joined(texts) => self.give(texts)?,
            Part::Attribute(label, texts) => {
                let (name, give) = (name(label), self.give(texts)?);
                quote!(__k.attribute(const { &#name }, |__k| { #give });)
            }
            Part::Record(id, Value::Borrowed(value)) => {
                self.functions.give(&Held::new(&Form::Record(*id).into(), vec![value.clone()]))
            }
            Part::Record(_, Value::Computed(value)) => quote!(__k.opaque(&#value);),
            Part::Held(held) if held.slots.len() <= 1 => self.functions.give(held),
            Part::Element(..) | Part::Held(..) => {
                let (name, content) = (name(self.labels(part)?.only()?), self.content(part)?);
                let content = self.gathered(&content)?;
                quote!(__k.item(__rt::function::Item::element(const { &#name }, #content));)
            }
            Part::Slice(..) => {
                let parts = self.open(part)?;
                self.give(&parts)?
            }
            Part::Record(_, Value::Recursive(_)) | Part::Recursion(_) | Part::Flow(..) => {
                return None;
            }
        })
    }
}
