//! Fills repetitions, as statements that push to `__out`.

use std::collections::VecDeque;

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
        self.items_of(&target, parts.into())
    }

    fn target(&self, item: &'a Shape, bounds: Bounds) -> Option<Target<'a>> {
        let (mut heads, mut tails) = (Mentions::default(), Mentions::default());
        let text = self.text_variant(item).filter(|_| bounds == Bounds::ANY);
        let others = match text {
            Some((id, index)) => {
                let alternatives = self.layout[id].constructors().iter().enumerate();
                alternatives.filter(|(own, _)| *own != index).map(|(_, it)| it).collect()
            }
            None => vec![item],
        };
        others.into_iter().try_for_each(|shape| self.add_tails(shape, &mut tails.children))?;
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

    fn items_of(
        &mut self,
        target: &Target<'a>,
        mut parts: VecDeque<Part<'a>>,
    ) -> Option<TokenStream> {
        let mut code = TokenStream::new();
        while let Some(part) = parts.pop_front() {
            self.spend(1)?;
            let is_like_item = self.shape_of(&part) == Some(target.item);
            code.extend(match part {
                Part::Flow(flow, arms) => {
                    let arms = arms.into_iter().map(|arm| self.items_of(target, arm.into()));
                    flow.code(&arms.collect::<Option<Vec<_>>>()?)
                }
                Part::Recursion(call) if is_like_item => call,
                Part::Slice(_, slice) if is_like_item && target.text.is_none() => {
                    quote!(__out.extend_from_slice(#slice);)
                }
                Part::Record(id, value) if target.item.as_record() == Some(id) => {
                    self.push(target, &value.owned())
                }
                _ if self.sort(&part) == Sort::Group => {
                    self.open(&part)?.into_iter().rev().for_each(|part| parts.push_front(part));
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

    /// `head` and the parts after it that belong to its item. Any that are left over find no head.
    fn one_item(
        &self,
        target: &Target<'a>,
        head: Part<'a>,
        parts: &mut VecDeque<Part<'a>>,
    ) -> Option<Parts<'a>> {
        (self.touches(&head, &target.heads) && !self.touches(&head, &target.tails)).then_some(())?;
        let is_tail = |part: &&Part<'a>| {
            self.touches(part, &target.tails) && !self.touches(part, &target.heads)
        };
        let length = parts.iter().take_while(is_tail).count();
        Some([head].into_iter().chain(parts.drain(..length)).collect())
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
