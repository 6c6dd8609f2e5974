//! Fills options and repetitions, from single items and from other options and repetitions.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_runtime::Bounds;

use super::mover::{Extent, Mover};
use crate::emit::{absent, as_option, fitted, from_option, mapped};
use crate::layout::{Form, Shape};

/// Some items of the new value, as an expression to iterate over.
struct Run {
    items: TokenStream,
    count: Bounds,
}

impl<'a> Mover<'_, 'a> {
    pub(super) fn option(&mut self, inner: &'a Shape) -> Option<TokenStream> {
        let present = self.consume(inner).map(|value| quote!(__rt::Some(#value)));
        let option = present.or_else(|| self.next_option(inner));
        Some(option.map_or_else(|| absent(inner), |option| from_option(inner, option)))
    }

    pub(super) fn nillable(&mut self, inner: &'a Shape, extent: Extent) -> Option<TokenStream> {
        if let Some(Form::Nillable(source)) = self.queue.content.last().map(|next| &next.shape.form)
        {
            let value = self.queue.content.pop()?.value();
            let option = self.map_option(value, source, inner, self.queue.view)?;
            return self.queue.content.is_empty().then_some(option);
        }
        let value = self.value(inner, extent)?;
        Some(quote!(__rt::Some(#value)))
    }

    /// `target`, which is `item` within `bounds`.
    pub(super) fn repetition(
        &mut self,
        target: &'a Shape,
        item: &'a Shape,
        bounds: Bounds,
    ) -> Option<TokenStream> {
        let (mut count, mut all) = (Bounds { min: 0, max: Some(0) }, None);
        while bounds.max.is_none() || count.max != bounds.max {
            let Some(Run { items, count: more }) = self.run(target, item) else { break };
            count.min = count.min.checked_add(more.min)?;
            count.max = count.max.zip(more.max).and_then(|(before, more)| before.checked_add(more));
            all = Some(match all {
                None => quote!(__rt::collect(#items)),
                Some(before) => quote!(__rt::concat(#before, #items)),
            });
        }
        let all = all.unwrap_or_else(|| quote!(__rt::Vec::new()));
        bounds.covers(count).then(|| fitted(all, bounds))
    }

    /// What the front of the queue gives the repetition `target`: one `item`, or one for each of its
    /// own, or any number for each.
    fn run(&mut self, target: &'a Shape, item: &'a Shape) -> Option<Run> {
        if let Some(value) = self.consume(item) {
            return Some(Run { items: quote!([#value]), count: Bounds::ONCE });
        }
        let one_each = self.attempt(&|this| {
            let (source, run) =
                this.next_run().filter(|(source, _)| this.may_begin(source, item))?;
            let convert = this.closure(source, item, this.queue.view)?;
            Some(Run { items: mapped(run.items, convert), ..run })
        });
        one_each.or_else(|| self.attempt(&|this| this.flattened(target)))
    }

    fn flattened(&mut self, target: &'a Shape) -> Option<Run> {
        let nodes = self.generator.nodes;
        let (source, Run { items, .. }) = self.next_run()?;
        let is_promising = matches!(target.form, Form::Repeat(_, Bounds::ANY, _))
            && nodes.mentions(source).children.overlaps(&nodes.mentions(target).children);
        let convert = is_promising.then(|| self.closure(source, target, self.queue.view))??;
        let lists = mapped(items, convert);
        Some(Run { items: quote!(__rt::flatten(#lists)), count: Bounds::ANY })
    }

    /// `target` from one or more items that are never all empty, as an option or a repetition needs.
    fn consume(&mut self, target: &'a Shape) -> Option<TokenStream> {
        let next = self.queue.content.last()?.shape;
        (!self.generator.nodes.facts(next).nullable && self.may_begin(next, target))
            .then_some(())?;
        self.progressing(target)
    }

    /// `target`, if it takes something from the queue.
    pub(super) fn progressing(&mut self, target: &'a Shape) -> Option<TokenStream> {
        self.attempt(&|this| {
            let before = this.queue.progress();
            this.value(target, Extent::Prefix).filter(|_| this.queue.progress() != before)
        })
    }

    /// An `Option` of `inner`, if the next item is at most one thing that fits it.
    fn next_option(&mut self, inner: &'a Shape) -> Option<TokenStream> {
        self.attempt(&|this| {
            let (source, Run { items, count }) = this.next_run()?;
            (Bounds::OPTIONAL.covers(count) && this.may_begin(source, inner)).then_some(())?;
            this.map_option(quote!(__rt::first(#items)), source, inner, this.queue.view)
        })
    }

    /// The next item as a run, and the shape of what is in it. A `String` that is empty is no text.
    fn next_run(&mut self) -> Option<(&'a Shape, Run)> {
        let next = self.queue.pop_opened(self.generator)?;
        let value = next.value();
        let (item, items, count) = match &next.shape.form {
            Form::Repeat(item, bounds, _) => (&**item, value, *bounds),
            Form::Optional(item) => (&**item, as_option(item, value), Bounds::OPTIONAL),
            Form::Leaf(leaf) if leaf.is_text() => {
                (next.shape, quote!(__rt::non_empty(#value)), Bounds::OPTIONAL)
            }
            _ => return None,
        };
        Some((item, Run { items, count }))
    }
}
