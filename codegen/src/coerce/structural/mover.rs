//! Fills a shape from the queue, whatever its constructor.

use proc_macro2::TokenStream;

use super::queue::{Queue, View};
use crate::check::{Checks, Pair};
use crate::coerce::planner::{DEPTH, Guard, Planner, STEPS};
use crate::emit::{Generator, boxed, mapped, single, slots_of};
use crate::layout::{ElementShape, Form, Shape};

/// The expression of each slot of the new value.
pub(super) type Slots = Vec<TokenStream>;

pub(super) struct Mover<'m, 'a> {
    pub generator: &'m Generator<'a>,
    pub checks: &'m mut Checks<'a>,
    /// The pairs whose functions are called.
    pub calls: &'m mut Vec<Pair>,
    pub depth: usize,
    pub steps: usize,
}

/// How much of a queue a shape has to take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    Prefix,
    All,
}

impl<'m, 'a> Planner<'m, 'a> for Mover<'m, 'a> {
    fn generator(&self) -> &'m Generator<'a> {
        self.generator
    }

    fn guard(&mut self) -> Option<&mut Guard> {
        None
    }
}

impl<'a> Mover<'_, 'a> {
    /// Runs `step`, and undoes it if it fails.
    pub(super) fn attempt<T>(
        &mut self,
        queue: &mut Queue<'a>,
        step: &mut dyn FnMut(&mut Self, &mut Queue<'a>) -> Option<T>,
    ) -> Option<T> {
        self.steps += 1;
        if self.depth == DEPTH || self.steps > STEPS {
            return None;
        }
        let (mut changed, calls) = (queue.clone(), self.calls.len());
        self.depth += 1;
        let result = step(self, &mut changed);
        self.depth -= 1;
        match result {
            Some(_) => *queue = changed,
            None => self.calls.truncate(calls),
        }
        result
    }

    /// `target` from the front of the queue.
    pub(super) fn fill(
        &mut self,
        target: &'a Shape,
        queue: &mut Queue<'a>,
        extent: Extent,
    ) -> Option<Slots> {
        if self.is_next(target, queue, extent) {
            return queue.content.pop().map(|item| item.slots);
        }
        let value = match &target.form {
            Form::Empty => return Some(Vec::new()),
            Form::Sequence(_) | Form::Interleave(_) => return self.group(target, queue, extent),
            Form::Unit(inner) => self.value(inner, queue, extent)?,
            Form::Attribute(attribute) => self.attribute(target, attribute, queue)?,
            Form::OtherAttributes(names) => queue.other_attributes(names),
            Form::Optional(inner) if self.generator.nodes.facts(inner).attributes => {
                self.optional_attributes(inner, queue)?
            }
            Form::Optional(inner) => self.option(inner, queue)?,
            Form::Nillable(inner) => self.nillable(inner, queue, extent)?,
            Form::Repeat(item, bounds, _) => self.repetition(target, item, *bounds, queue)?,
            Form::Record(id) => self.record(*id, queue, extent)?,
            Form::Boxed(inner) => boxed(self.value(inner, queue, extent)?),
            Form::Element(_) | Form::Leaf(_) | Form::Literal(_) | Form::List(..) => {
                self.one(target, queue)?
            }
            Form::Never | Form::Changed(..) | Form::Choice(_) | Form::Node | Form::AnyElement => {
                return None;
            }
        };
        Some(slots_of(target, value))
    }

    /// As [`fill`](Self::fill), for a shape with at most one slot.
    pub(super) fn value(
        &mut self,
        target: &'a Shape,
        queue: &mut Queue<'a>,
        extent: Extent,
    ) -> Option<TokenStream> {
        self.fill(target, queue, extent).map(|slots| single(&slots))
    }

    /// Whether the next item is just what `target` wants, so that it is moved whole.
    pub(super) fn is_next(&self, target: &Shape, queue: &Queue<'a>, extent: Extent) -> bool {
        let facts = self.generator.nodes.facts(target);
        // A repetition may have room for the items after it too.
        let is_all = (extent == Extent::Prefix || queue.content.len() == 1)
            && !matches!(target.form, Form::Repeat(..));
        !facts.attributes
            && (facts.single || is_all)
            && queue
                .content
                .last()
                .is_some_and(|next| next.shape == target && next.variant.is_none())
    }

    /// An inline element or a value, from the next item or from each of its variants.
    fn one(&mut self, target: &'a Shape, queue: &mut Queue<'a>) -> Option<TokenStream> {
        let direct = self.attempt(queue, &mut |this, queue| {
            let generator = this.generator;
            if let Form::Element(element) = &target.form {
                return this.element_of_slots(element, queue, &single);
            }
            let nodes = generator.nodes;
            let Some(next) = queue.content.pop_if(|next| nodes.first(next.shape).text) else {
                return nodes.facts(target).nullable.then(|| generator.default_value(target, ""));
            };
            match (&next.shape.form, &target.form) {
                (Form::List(from, own), Form::List(to, bounds)) if bounds.covers(*own) => {
                    Some(mapped(next.value(), this.closure(from, to, View::ALL)?))
                }
                _ => this.text(&next, target),
            }
        });
        direct.or_else(|| {
            self.next_variants(queue, &|this, queue| this.value(target, queue, Extent::All))
        })
    }

    /// What `construct` makes of the slots of `target`, which are filled from the next item.
    pub(super) fn element_of_slots(
        &mut self,
        target: &'a ElementShape,
        queue: &mut Queue<'a>,
        construct: &dyn Fn(&[TokenStream]) -> TokenStream,
    ) -> Option<TokenStream> {
        let (name, items) = self.generator.enter(&queue.pop_opened(self.generator)?, target)?;
        self.exactly(items, View::of(target), &|this, queue| {
            Some(construct(&[&name[..], &this.fill(&target.content, queue, Extent::All)?].concat()))
        })
    }

    /// A quick test that spares most comparisons between the alternatives of two large choices.
    pub(super) fn may_begin(&self, source: &Shape, target: &Shape) -> bool {
        let nodes = self.generator.nodes;
        !nodes.facts(source).single
            || nodes.first(source).labels.overlaps(&nodes.first(target).labels)
    }
}
