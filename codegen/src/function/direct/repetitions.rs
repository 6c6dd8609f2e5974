//! Fills repetitions, as statements that push to `__out`.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_runtime::Bounds;
use xml_types_runtime::grammar::{Mentions, SymbolSet};

use super::open::Sort;
use super::parts::{Part, Parts};
use super::state::Direct;
use crate::emit::fitted;
use crate::function::context::pushed;
use crate::layout::{Form, RecordId, Shape};
use crate::lists::try_map;

/// A repetition in which each label either always begins an item or never does.
struct Target<'a> {
    item: &'a Shape,
    /// What begins an item.
    heads: Mentions,
    /// What only goes on with one.
    tails: Mentions,
    /// The enum and its variant for text, in mixed content.
    text: Option<(RecordId, usize)>,
}

impl<'a> Direct<'a> {
    pub(super) fn pushes(
        &mut self,
        repetition: &'a Shape,
        parts: Parts<'a>,
    ) -> Option<TokenStream> {
        let Form::Repeat(item, bounds, _) = &repetition.form else { return None };
        if parts.is_empty() && bounds.min == 0 {
            return Some(TokenStream::new());
        }
        let target = self.target(item, *bounds)?;
        self.items_of(&target, parts)
    }

    fn target(&self, item: &'a Shape, bounds: Bounds) -> Option<Target<'a>> {
        let (mut heads, mut tails) = (Mentions::default(), Mentions::default());
        let text = self.text_variant(item).filter(|_| bounds == Bounds::ANY);
        let shapes =
            text.map_or(std::slice::from_ref(item), |(id, _)| self.layout[id].constructors());
        for index in (0..shapes.len()).filter(|&index| text.is_none_or(|text| text.1 != index)) {
            self.add_tails(&shapes[index], &mut tails.children)?;
        }
        (heads.children, heads.text) = (self.nodes.first(item).labels.clone(), true);
        (!heads.children.overlaps(&tails.children)).then_some(Target { item, heads, tails, text })
    }

    fn text_variant(&self, item: &Shape) -> Option<(RecordId, usize)> {
        let &Form::Record(id) = &item.form else { return None };
        let Form::Choice(alternatives) = &self.layout[id].shape.form else { return None };
        let is_text = |shape: &Shape| matches!(&shape.form, Form::Leaf(leaf) if leaf.is_text());
        let index = alternatives.iter().position(is_text)?;
        (!self.functions.is_opaque(id)).then_some((id, index))
    }

    /// Adds the labels that may follow the first element of `shape`, if it always has one and no text.
    fn add_tails(&self, shape: &Shape, tails: &mut SymbolSet) -> Option<()> {
        match &self.layout.unwrapped(shape).form {
            _ if self.nodes.facts(shape).single => Some(()),
            _ if self.nodes.mentions(shape).text => None,
            Form::Choice(parts) => parts.iter().try_for_each(|it| self.add_tails(it, tails)),
            Form::Sequence(parts) => {
                let (first, rest) = parts.split_first()?;
                rest.iter().for_each(|part| tails.include(&self.nodes.mentions(part).children));
                self.add_tails(first, tails)
            }
            _ => None,
        }
    }

    fn items_of(&mut self, target: &Target<'a>, mut parts: Parts<'a>) -> Option<TokenStream> {
        let mut code = TokenStream::new();
        parts.reverse();
        while let Some(part) = parts.pop() {
            self.spend(1)?;
            let is_like_item = self.shape_of(&part) == Some(target.item);
            code.extend(match part {
                Part::Flow(flow, arms) => {
                    flow.code(&try_map(arms, |arm| self.items_of(target, arm))?)
                }
                Part::Recursion(call) if is_like_item => call,
                Part::Slice(_, slice) if is_like_item && target.text.is_none() => {
                    quote!(__out.extend_from_slice(#slice);)
                }
                Part::Record(id, value) if target.item.as_record() == Some(id) => {
                    self.push(target, &value.owned())
                }
                _ if self.sort(&part) == Sort::Group => {
                    parts.extend(self.open(&part)?.into_iter().rev());
                    continue;
                }
                _ if self.sort(&part) == Sort::Text => {
                    let (id, index) = target.text?;
                    let text = self.value(&self.layout[id].constructors()[index], vec![part])?;
                    self.push(target, &self.generator.construct(id, index, &[text]))
                }
                _ => {
                    let item = self.one_item(target, part, &mut parts)?;
                    let value = self.value(target.item, item)?;
                    self.push(target, &value)
                }
            });
        }
        Some(code)
    }

    /// `head`, and those of the reversed `parts` that belong to its item. Others find no head.
    fn one_item(
        &self,
        target: &Target<'a>,
        head: Part<'a>,
        parts: &mut Parts<'a>,
    ) -> Option<Parts<'a>> {
        (self.touches(&head, &target.heads) && !self.touches(&head, &target.tails)).then_some(())?;
        let is_tail =
            |it: &Part<'a>| self.touches(it, &target.tails) && !self.touches(it, &target.heads);
        let mut item = vec![head];
        while let Some(tail) = parts.pop_if(|it| is_tail(it)) {
            item.push(tail);
        }
        Some(item)
    }

    fn push(&self, target: &Target<'a>, item: &TokenStream) -> TokenStream {
        let Some((id, index)) = target.text else { return quote!(__out.push(#item);) };
        let text = self.generator.construct(id, index, &[quote!(__text)]);
        quote!(__rt::function::push_mixed(__out, #item, |__item| match __item {
            #text => __rt::Some(__text),
            _ => __rt::None,
        });)
    }
}

/// The value of `repetition`, with the items that `pushes` gives.
pub(super) fn contained(repetition: &Shape, pushes: &TokenStream) -> TokenStream {
    let items = pushed(pushes);
    match &repetition.form {
        Form::Repeat(_, bounds, _) => fitted(items, *bounds),
        _ => items,
    }
}
