//! Builds the structs and enums of the new value.

use proc_macro2::TokenStream;
use quote::quote;

use super::mover::{Extent, Mover};
use super::queue::{Queue, View};
use crate::check::Pair;
use crate::coerce::planner::function;
use crate::layout::{Body, Form, RecordId};

impl<'a> Mover<'_, 'a> {
    /// The record `to`, from the front of the queue or else from nothing.
    pub(super) fn record(&mut self, to: RecordId, extent: Extent) -> Option<TokenStream> {
        let value = if self.is_in_step(to, extent) {
            self.call(to).or_else(|| self.build(to, extent))
        } else {
            self.build(to, extent).or_else(|| self.call(to))
        };
        value.or_else(|| {
            self.generator.nodes.facts(&self.generator.layout[to].shape).nullable.then_some(())?;
            self.on(Queue::default(), &|this| this.build(to, Extent::All))
        })
    }

    /// Whether the next item looks like the counterpart of `to`, and not like just a part of it.
    fn is_in_step(&self, to: RecordId, extent: Extent) -> bool {
        let (layout, nodes) = (self.generator.layout, self.generator.nodes);
        let Some(next) = self.queue.content.last() else { return false };
        let [source, target] = [next.shape, &layout[to].shape];
        let is_choice = |shape| matches!(layout.unwrapped(shape).form, Form::Choice(_));
        match [source, target].map(|shape| nodes.facts(shape).single) {
            [true, true] => is_choice(source) == is_choice(target),
            [false, _] if extent == Extent::Prefix => true,
            _ => self.queue.content.len() == 1 && !is_choice(target),
        }
    }

    /// Leaves the next item to a function of its own, if it is a record and a subtype of `to`.
    fn call(&mut self, to: RecordId) -> Option<TokenStream> {
        let (next, target) = (self.queue.content.last()?, &self.generator.layout[to].shape);
        let &Form::Record(from) = &next.shape.form else { return None };
        let pair = Pair { from, to };
        let fits = !self.generator.nodes.facts(target).attributes
            && self.may_begin(next.shape, target)
            && self.checks.holds(pair);
        let (function, value) = (function("coerce", pair), self.queue.content.pop_if(|_| fits)?);
        self.calls.push(pair);
        Some(quote!(#function(#value)))
    }

    /// The record `id`, field by field.
    pub(super) fn build(&mut self, id: RecordId, extent: Extent) -> Option<TokenStream> {
        let record = &self.generator.layout[id];
        let built = self.attempt(&|this| match (&record.body, &record.shape.form) {
            (Body::Struct(_), _) => this.construct(id, 0, extent),
            (Body::Enum(_), Form::Element(element)) => {
                let (_, items) = this.enter(element)?;
                this.exactly(items, View::of(element), &|this| this.variant(id, Extent::All))
            }
            (Body::Enum(_), _) => this.variant(id, extent),
        });
        built.or_else(|| self.next_variants(&|this| this.build(id, Extent::All)))
    }

    /// The first variant that takes enough of the queue.
    fn variant(&mut self, id: RecordId, extent: Extent) -> Option<TokenStream> {
        let generator = self.generator;
        generator.layout[id].constructors().iter().enumerate().find_map(|(index, shape)| {
            let is_hopeless = !generator.nodes.facts(shape).nullable
                && self.queue.content.last().is_some_and(|next| !self.may_begin(next.shape, shape));
            (!is_hopeless).then_some(())?;
            self.attempt(&|this| {
                let before = this.queue.progress();
                let value = this.construct(id, index, extent)?;
                let is_prefix = extent == Extent::Prefix && this.queue.progress() != before;
                (is_prefix || this.queue.is_empty()).then_some(value)
            })
        })
    }

    /// The struct `id`, or its variant `index`.
    fn construct(&mut self, id: RecordId, index: usize, extent: Extent) -> Option<TokenStream> {
        let generator = self.generator;
        let construct = |slots: &[TokenStream]| generator.construct(id, index, slots);
        let shape = &generator.layout[id].constructors()[index];
        match &shape.form {
            Form::Element(element) if !self.is_next(shape, extent) => {
                self.element_of_slots(element, &construct)
            }
            _ => self.fill(shape, extent).map(|slots| construct(&slots)),
        }
    }
}
