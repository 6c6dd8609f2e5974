//! Takes the old value apart where its items are not known until run time.

use std::cell::Cell;

use proc_macro2::TokenStream;
use quote::quote;

use super::mover::{Extent, Mover, Step};
use super::queue::{Queue, View};
use crate::coerce::planner::{Arms, FromItems, Planner};
use crate::emit::{Held, as_option};
use crate::layout::{Form, Shape, ShapeId};

/// Splitting an item into cases repeats the code for the items beside it, at most this often.
const COPIES: usize = 16;

type Convert<'c, 'm, 'a> = Step<'c, 'm, 'a, TokenStream>;

impl<'m, 'a> Mover<'m, 'a> {
    /// What `convert` makes of all of `items`.
    pub(super) fn exactly(
        &mut self,
        items: Vec<Held<'a>>,
        view: View<'a>,
        convert: Convert<'_, 'm, 'a>,
    ) -> Option<TokenStream> {
        self.by_cases(items, view, COPIES, convert)
    }

    /// If an enum or an option is in the way, tries again for each of its cases.
    fn by_cases(
        &mut self,
        mut items: Vec<Held<'a>>,
        view: View<'a>,
        copies: usize,
        convert: Convert<'_, 'm, 'a>,
    ) -> Option<TokenStream> {
        items.retain(|item| view.keeps(item, self.generator));
        let obstacle = Cell::new(None);
        let all = |this: &mut Self| {
            let value = convert(this).filter(|_| this.queue.is_empty());
            obstacle.set(this.queue.content.last().map(|item| item.shape.id));
            value
        };
        let own = Queue::new(items.clone(), view, self.generator);
        if let Some(value) = self.on(own, &|this| this.attempt(&all)) {
            return Some(value);
        }
        let index = self.to_split(&items, obstacle.get())?;
        let count = if items.len() == 1 { 1 } else { self.count_cases(items[index].shape) };
        let copies = copies.checked_div(count).filter(|&left| left > 0)?;
        self.attempt(&|this| {
            this.split(&items[index], &|this, parts| {
                let items = [&items[..index], &parts, &items[index + 1..]].concat();
                this.by_cases(items, view, copies, convert)
            })
        })
    }

    /// A group of attributes, which nothing takes whole; or else the `obstacle`, or a struct that
    /// it may have come from. To look inside one element would only fail again.
    fn to_split(&self, items: &[Held<'a>], obstacle: Option<ShapeId>) -> Option<usize> {
        let nodes = self.generator.nodes;
        let has_cases = |item: &Held<'_>| match &item.shape.form {
            Form::Optional(inner) => {
                !nodes.facts(inner).single && !matches!(inner.form, Form::Attribute(_))
            }
            Form::Record(id) => !matches!(self.generator.layout[*id].shape.form, Form::Element(_)),
            _ => false,
        };
        let find = |test: &dyn Fn(&Held<'_>) -> bool| {
            items.iter().position(|item| test(item) && has_cases(item))
        };
        let is_struct = |it: &Shape| it.as_record().is_some() && self.count_cases(it) == 1;
        find(&|item| nodes.facts(item.shape).attributes)
            .or_else(|| find(&|item| obstacle == Some(item.shape.id)))
            .or_else(|| find(&|item| is_struct(item.shape)))
    }

    fn count_cases(&self, shape: &Shape) -> usize {
        match &shape.form {
            Form::Record(id) => self.generator.layout[*id].constructors().len(),
            _ => 2,
        }
    }

    /// Applies `convert` to the items of each case of a record or an option.
    fn split(&mut self, item: &Held<'a>, convert: FromItems<'_, 'a, Self>) -> Option<TokenStream> {
        match &item.shape.form {
            &Form::Record(id) => self.cases(id, item, Arms::Shared, convert),
            Form::Optional(inner) => {
                let pattern = self.generator.bound(inner);
                let items = self.generator.items(&pattern);
                let (some, none) = (convert(self, items)?, convert(self, Vec::new())?);
                let option = as_option(inner, item.value());
                Some(quote!((match #option { __rt::Some(#pattern) => #some, __rt::None => #none })))
            }
            _ => None,
        }
    }

    /// If the next item is a record, what `convert` makes of all of it, or of each of its variants.
    pub(super) fn next_variants(&mut self, convert: Convert<'_, 'm, 'a>) -> Option<TokenStream> {
        self.attempt(&|this| {
            let next = this.queue.content.pop()?;
            let convert = |this: &mut Self, items| this.exactly(items, this.queue.view, convert);
            this.cases(next.shape.as_record()?, &next, Arms::Closed, &convert)
        })
    }

    /// An `Option` of `target`, from `option`, which is one of `source`.
    pub(super) fn map_option(
        &mut self,
        option: TokenStream,
        source: &'a Shape,
        target: &'a Shape,
        view: View<'a>,
    ) -> Option<TokenStream> {
        let convert = self.closure(source, target, view)?.map(|convert| quote!(.map(#convert)));
        Some(quote!(#option #convert))
    }

    /// A closure from the value of `source` to that of `target`. `Some(None)` if none is needed.
    pub(super) fn closure(
        &mut self,
        source: &'a Shape,
        target: &'a Shape,
        view: View<'a>,
    ) -> Option<Option<TokenStream>> {
        let pattern = self.generator.bound(source);
        let items = self.generator.items(&pattern);
        let value = self.exactly(items, view, &|this| this.value(target, Extent::All))?;
        Some((value.to_string() != quote!(#pattern).to_string()).then(|| quote!(|#pattern| #value)))
    }
}
