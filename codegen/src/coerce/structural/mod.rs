//! Coerces field by field.
//!
//! This runs the new type's parser at compile time, on the items of the old value in place of
//! events. Whatever it builds is a value of the new type with the same XML, so it needs no proof
//! beside it, and may give up at any point: `guarded` and the general coercion take what
//! it leaves.
//!
//! A step that gives up may leave the queue in any state, unless it runs in [`Mover::attempt`].

mod attributes;
mod cases;
mod elements;
mod groups;
pub(super) mod guarded;
mod items;
mod records;
mod repetitions;
mod text;

use proc_macro2::TokenStream;
use quote::quote;

use crate::check::{Checks, Pair};
use crate::generate::{Generator, single};
use crate::layout::Shape;
use items::{Queue, View};

/// How far types are followed, where their records are never in step, and how many ways are tried.
const DEPTH: usize = 48;
const STEPS: usize = 200_000;

/// The expression of each slot of the new value.
type Slots = Vec<TokenStream>;

struct Mover<'m, 'a> {
    generator: &'m Generator<'a>,
    checks: &'m mut Checks<'a>,
    /// The pairs whose functions are called.
    calls: &'m mut Vec<Pair>,
    depth: usize,
    steps: usize,
}

/// How much of a queue a shape has to take.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    Prefix,
    All,
}

/// The body of the function for `pair`, whose argument is `__value`.
pub(super) fn convert<'a>(
    pair: Pair,
    generator: &Generator<'a>,
    checks: &mut Checks<'a>,
    calls: &mut Vec<Pair>,
) -> Option<TokenStream> {
    let mut mover = Mover { generator, checks, calls, depth: 0, steps: 0 };
    let [from, to] = [pair.from, pair.to].map(|id| &generator.layout[id].shape);
    attributes::check_wildcards(from, to, generator.nodes)?;
    mover.attempt(&mut Queue::default(), |mover, _| {
        mover.cases(pair.from, &quote!(__value), cases::Arms::Closed, |mover, items| {
            mover
                .exactly(items, View::ALL, &|mover, queue| mover.build(pair.to, queue, Extent::All))
        })
    })
}

impl<'a> Mover<'_, 'a> {
    /// Runs `step`, and undoes it if it fails.
    fn attempt<T>(
        &mut self,
        queue: &mut Queue<'a>,
        step: impl FnOnce(&mut Self, &mut Queue<'a>) -> Option<T>,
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
    fn fill(&mut self, target: &'a Shape, queue: &mut Queue<'a>, extent: Extent) -> Option<Slots> {
        if self.is_next(target, queue, extent) {
            return queue.content.pop().map(|item| item.slots);
        }
        let value = match target {
            Shape::Empty => return Some(Vec::new()),
            Shape::Sequence(_) | Shape::Interleave(_) => return self.group(target, queue, extent),
            Shape::Unit(inner) => self.value(inner, queue, extent)?,
            Shape::Attribute(attribute) => self.attribute(attribute, queue)?,
            Shape::OtherAttributes(names) => attributes::others(names, queue),
            Shape::Optional(inner) if self.generator.nodes.facts(inner).attributes => {
                self.optional_attributes(inner, queue)?
            }
            Shape::Optional(inner) => self.option(inner, queue)?,
            Shape::Nillable(inner) => self.nillable(inner, queue, extent)?,
            Shape::Repeat(item, bounds, _) => self.repetition(target, item, *bounds, queue)?,
            Shape::Record(id) => self.record(*id, queue, extent)?,
            Shape::Boxed(inner) => {
                let value = self.value(inner, queue, extent)?;
                quote!(__rt::Box::new(#value))
            }
            Shape::Element(_) | Shape::Leaf(_) | Shape::Literal(_) | Shape::List(..) => {
                self.one(target, queue)?
            }
            Shape::Never
            | Shape::Changed(..)
            | Shape::Choice(_)
            | Shape::Node
            | Shape::AnyElement => return None,
        };
        Some(Vec::from_iter((!target.slots().is_empty()).then_some(value)))
    }

    /// As [`fill`](Self::fill), for a shape with at most one slot.
    fn value(
        &mut self,
        target: &'a Shape,
        queue: &mut Queue<'a>,
        extent: Extent,
    ) -> Option<TokenStream> {
        self.fill(target, queue, extent).map(|slots| single(&slots))
    }

    /// Whether the next item is just what `target` wants, so that it is moved whole.
    fn is_next(&self, target: &Shape, queue: &Queue<'a>, extent: Extent) -> bool {
        let facts = self.generator.nodes.facts(target);
        // A repetition may have room for the items after it too.
        let is_all = (extent == Extent::Prefix || queue.content.len() == 1)
            && !matches!(target, Shape::Repeat(..));
        !facts.attributes
            && (facts.single || is_all)
            && queue
                .content
                .last()
                .is_some_and(|next| next.shape == target && next.variant.is_none())
    }

    /// An inline element or a value, from the next item or from each of its variants.
    fn one(&mut self, target: &'a Shape, queue: &mut Queue<'a>) -> Option<TokenStream> {
        let direct = self.attempt(queue, |this, queue| match target {
            Shape::Element(element) => this.element_of_slots(element, queue, &single),
            _ => this.text(target, queue),
        });
        direct.or_else(|| {
            self.next_variants(queue, &|this, queue| this.value(target, queue, Extent::All))
        })
    }

    /// A quick test that spares most comparisons between the alternatives of two large choices.
    fn may_begin(&self, source: &Shape, target: &Shape) -> bool {
        let nodes = self.generator.nodes;
        !nodes.facts(source).single
            || nodes.first(source).labels.overlaps(&nodes.first(target).labels)
    }
}
