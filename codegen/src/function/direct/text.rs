//! Makes leaves of texts.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_runtime::leaf::{Base, Family, LeafType};

use super::open::Sort;
use super::parts::{Part, Parts, Value};
use super::state::Direct;
use crate::layout::Form;

impl<'a> Direct<'a> {
    pub(super) fn leaf(&mut self, leaf: &LeafType, parts: &[Part<'a>]) -> Option<Value> {
        if let Some(value) = self.same_leaf(leaf, parts) {
            return Some(value);
        }
        let (joined, leaf) = (self.joined(parts)?, self.generator.leaf(leaf));
        Some(Value::Computed(quote!(#joined.proved::<#leaf>())))
    }

    /// A `&str`, or a reference that gives one.
    pub(super) fn string(&mut self, parts: &[Part<'a>]) -> Option<TokenStream> {
        match parts {
            [Part::Str(text)] => Some(text.clone()),
            _ => Some(self.leaf(&Base::String.into(), parts)?.borrowed()),
        }
    }

    /// The value that `parts` are, if it needs no conversion.
    fn same_leaf(&mut self, leaf: &LeafType, parts: &[Part<'a>]) -> Option<Value> {
        match parts {
            [Part::Leaf(own, value)]
                if own == leaf || own.base() == leaf.base() && is_plain(leaf) =>
            {
                Some(value.clone())
            }
            [Part::Joined(texts)] => self.same_leaf(leaf, texts),
            [group @ Part::Record(_, Value::Borrowed(_))] if self.sort(group) == Sort::Group => {
                let parts = self.open(group)?;
                self.same_leaf(leaf, &parts)
            }
            _ => None,
        }
    }

    /// One side of a comparison, as an `Option` of a reference. An element stands for its text.
    pub(super) fn operand(&mut self, leaf: &LeafType, parts: Parts<'a>) -> Option<TokenStream> {
        let texts = self.flat_map(parts, &|this, item| match this.sort(&item) {
            Sort::Text => Some(vec![item]),
            _ => this.content(&item).and_then(|content| this.children(content)),
        })?;
        let is_text = leaf.is_text();
        let value = match (&texts[..], self.same_leaf(leaf, &texts)) {
            ([Part::Literal(text)], _) if is_text => quote!(#text),
            ([Part::Str(text)], _) if is_text => text.clone(),
            (_, Some(value)) => {
                let (value, view) = (value.borrowed(), is_text.then(|| quote!(.as_str())));
                quote!(#value #view)
            }
            (_, None) => {
                let (joined, leaf) = (self.joined(&texts)?, self.generator.leaf(leaf));
                let view = if is_text { quote!(as_deref) } else { quote!(as_ref) };
                return Some(quote!(#joined.leaf::<#leaf>().#view()));
            }
        };
        Some(quote!(__rt::Some(#value)))
    }

    /// A `Joined` of the texts.
    fn joined(&mut self, texts: &[Part<'a>]) -> Option<TokenStream> {
        let statements = self.joins(texts)?;
        Some(quote!(({ let mut __text = __rt::function::Joined::EMPTY; #statements __text })))
    }

    fn joins(&mut self, texts: &[Part<'a>]) -> Option<TokenStream> {
        self.statements(texts, &|this, part| match part {
            Part::Literal(text) => Some(quote!(__text.push_str(#text);)),
            Part::Str(text) => Some(quote!(__text.push_str(#text);)),
            Part::Leaf(leaf, value) => {
                let (leaf, value) = (this.generator.leaf(leaf), value.borrowed());
                Some(quote!(__text.push::<#leaf>(#value);))
            }
            Part::Joined(texts) => this.joins(texts),
            Part::Held(held) if matches!(held.shape.form, Form::List(..)) => {
                let items = this.gathered(std::slice::from_ref(part))?;
                Some(quote!(__text.push_items(&#items);))
            }
            _ if this.sort(part) == Sort::Group => {
                let parts = this.open(part)?;
                this.joins(&parts)
            }
            _ => None,
        })
    }
}

/// Whether the leaf takes every value of its base.
fn is_plain(leaf: &LeafType) -> bool {
    leaf.facets().is_empty() && leaf.base().family() != Family::Custom
}
