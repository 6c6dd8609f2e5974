//! Fills a shape from the queue, whatever its constructor.

use std::mem;

use proc_macro2::TokenStream;

use super::queue::{Queue, View};
use crate::check::{Checks, Pair};
use crate::coerce::planner::{DEPTH, Guard, Planner, STEPS};
use crate::emit::{Generator, Held, boxed, mapped, single, slots_of};
use crate::layout::{ElementShape, Form, Shape};

/// The expression of each slot of the new value.
pub(super) type Slots = Vec<TokenStream>;

/// Makes something from the front of the queue.
pub(super) type Step<'s, 'm, 'a, T> = &'s dyn Fn(&mut Mover<'m, 'a>) -> Option<T>;

pub(super) struct Mover<'m, 'a> {
    pub generator: &'m Generator<'a>,
    pub checks: &'m mut Checks<'a>,
    /// The pairs whose functions are called.
    pub calls: &'m mut Vec<Pair>,
    pub queue: Queue<'a>,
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

impl<'m, 'a> Mover<'m, 'a> {
    /// Runs `step`, and undoes it if it fails.
    pub(super) fn attempt<T>(&mut self, step: Step<'_, 'm, 'a, T>) -> Option<T> {
        self.steps += 1;
        if self.depth == DEPTH || self.steps > STEPS {
            return None;
        }
        let (before, calls) = (self.queue.clone(), self.calls.len());
        self.depth += 1;
        let result = step(self);
        self.depth -= 1;
        if result.is_none() {
            self.queue = before;
            self.calls.truncate(calls);
        }
        result
    }

    /// Runs `step` on another queue.
    pub(super) fn on<T>(&mut self, other: Queue<'a>, step: Step<'_, 'm, 'a, T>) -> Option<T> {
        let own = mem::replace(&mut self.queue, other);
        let result = step(self);
        self.queue = own;
        result
    }

    /// `target` from the front of the queue.
    pub(super) fn fill(&mut self, target: &'a Shape, extent: Extent) -> Option<Slots> {
        if self.is_next(target, extent) {
            return self.queue.content.pop().map(|item| item.slots);
        }
        let value = match &target.form {
            Form::Empty => return Some(Vec::new()),
            Form::Sequence(_) | Form::Interleave(_) => return self.group(target, extent),
            Form::Unit(inner) => self.value(inner, extent)?,
            Form::Attribute(attribute) => self.attribute(target, attribute)?,
            Form::OtherAttributes(names) => self.queue.other_attributes(names),
            Form::Optional(inner) if self.generator.nodes.facts(inner).attributes => {
                self.optional_attributes(inner)?
            }
            Form::Optional(inner) => self.option(inner)?,
            Form::Nillable(inner) => self.nillable(inner, extent)?,
            Form::Repeat(item, bounds, _) => self.repetition(target, item, *bounds)?,
            Form::Record(id) => self.record(*id, extent)?,
            Form::Boxed(inner) => boxed(self.value(inner, extent)?),
            Form::Element(_) | Form::Leaf(_) | Form::Literal(_) | Form::List(..) => {
                self.one(target)?
            }
            Form::Never | Form::Changed(..) | Form::Choice(_) | Form::Node | Form::AnyElement => {
                return None;
            }
        };
        Some(slots_of(target, value))
    }

    /// As [`fill`](Self::fill), for a shape with at most one slot.
    pub(super) fn value(&mut self, target: &'a Shape, extent: Extent) -> Option<TokenStream> {
        self.fill(target, extent).map(|slots| single(&slots))
    }

    /// Whether the next item is just what `target` wants, so that it is moved whole.
    pub(super) fn is_next(&self, target: &Shape, extent: Extent) -> bool {
        let facts = self.generator.nodes.facts(target);
        // A repetition may have room for the items after it too.
        let is_all = (extent == Extent::Prefix || self.queue.content.len() == 1)
            && !matches!(target.form, Form::Repeat(..));
        let is_target = |next: &Held<'_>| next.shape == target && next.variant.is_none();
        !facts.attributes
            && (facts.single || is_all)
            && self.queue.content.last().is_some_and(is_target)
    }

    /// An inline element or a value, from the next item or from each of its variants.
    fn one(&mut self, target: &'a Shape) -> Option<TokenStream> {
        let direct = self.attempt(&|this| {
            let Generator { nodes, .. } = this.generator;
            if let Form::Element(element) = &target.form {
                return this.element_of_slots(element, &single);
            }
            let Some(next) = this.queue.content.pop_if(|next| nodes.first(next.shape).text) else {
                let may_be_empty = nodes.facts(target).nullable;
                return may_be_empty.then(|| this.generator.default_value(target, ""));
            };
            match (&next.shape.form, &target.form) {
                (Form::List(from, own), Form::List(to, bounds)) if bounds.covers(*own) => {
                    Some(mapped(next.value(), this.closure(from, to, View::ALL)?))
                }
                _ => this.text(&next, target),
            }
        });
        direct.or_else(|| self.next_variants(&|this| this.value(target, Extent::All)))
    }

    /// What `construct` makes of the slots of `target`, which are filled from the next item.
    pub(super) fn element_of_slots(
        &mut self,
        target: &'a ElementShape,
        construct: &dyn Fn(&[TokenStream]) -> TokenStream,
    ) -> Option<TokenStream> {
        let (name, items) = self.enter(target)?;
        self.exactly(items, View::of(target), &|this| {
            Some(construct(&[&name[..], &this.fill(&target.content, Extent::All)?].concat()))
        })
    }

    /// Goes [inside](Generator::enter) the next item that is no struct.
    pub(super) fn enter(&mut self, target: &ElementShape) -> Option<(Slots, Vec<Held<'a>>)> {
        self.generator.enter(&self.queue.pop_opened(self.generator)?, target)
    }

    /// A quick test that spares most comparisons between the alternatives of two large choices.
    pub(super) fn may_begin(&self, source: &Shape, target: &Shape) -> bool {
        let nodes = self.generator.nodes;
        !nodes.facts(source).single
            || nodes.first(source).labels.overlaps(&nodes.first(target).labels)
    }
}
