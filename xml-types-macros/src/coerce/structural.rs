//! Coerces field by field.
//!
//! This runs the new type's parser at compile time, on the items of the old value in place of
//! events. Whatever it builds is a value of the new type with the same XML, so it needs no proof
//! beside it, and may give up at any point: the general coercion takes what it leaves.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_runtime::Bounds;
use xml_types_schema::model::Label;
use xml_types_schema::subtype::leaf_fits;

use super::function;
use super::items::{Item, Queue};
use crate::check::{Checks, Pair};
use crate::generate::{Generator, leaf, single};
use crate::layout::{Body, Container, ElementShape, RecordId, Shape};

/// How far types are followed, where their records are never in step, and how many ways are tried.
const DEPTH: usize = 48;
const STEPS: usize = 200_000;

/// The expression of each slot of the new value.
pub(super) type Slots = Vec<TokenStream>;

pub(super) struct Mover<'m, 'a> {
    pub generator: &'m Generator<'a>,
    checks: &'m mut Checks<'a>,
    /// The pairs whose functions are called.
    calls: &'m mut Vec<Pair>,
    depth: usize,
    steps: usize,
}

/// The body of the function for `pair`, whose argument is `__value`.
pub(super) fn convert<'a>(
    pair: Pair,
    generator: &Generator<'a>,
    checks: &mut Checks<'a>,
    calls: &mut Vec<Pair>,
) -> Option<TokenStream> {
    let mut mover = Mover { generator, checks, calls, depth: 0, steps: 0 };
    mover.attempt(&mut Queue::default(), |mover, _| {
        mover.cases(pair.from, &quote!(__value), |mover, items| {
            let (target, mut queue) =
                (&generator.layout[pair.to].shape, Queue::new(items, generator));
            mover.check_wildcards(&generator.layout[pair.from].shape, target)?;
            mover.build(pair.to, &mut queue, Extent::All).filter(|_| queue.is_empty())
        })
    })
}

/// How much of a queue a shape has to take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    Prefix,
    All,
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

    /// Applies `convert` to the items of the struct `id`, or to those of each variant.
    fn cases(
        &mut self,
        id: RecordId,
        value: &TokenStream,
        mut convert: impl FnMut(&mut Self, Vec<Item<'a>>) -> Option<TokenStream>,
    ) -> Option<TokenStream> {
        let generator = self.generator;
        if let Some(fields) = Item::fields(generator, id, value) {
            return convert(self, fields.flatten(generator));
        }
        let whole = &generator.layout[id].shape;
        let arms = generator.arms(id).into_iter().map(|arm| {
            let item = match whole {
                Shape::Element(_) => {
                    Item { shape: whole, slots: arm.slots, variant: Some(arm.shape) }
                }
                _ => Item::new(arm.shape, arm.slots),
            };
            let (pattern, value) = (arm.pattern, convert(self, item.flatten(generator))?);
            Some(quote!(#pattern => #value,))
        });
        let arms = arms.collect::<Option<TokenStream>>()?;
        Some(quote!(match #value { #arms }))
    }

    /// `target` from exactly `items`.
    pub(super) fn whole(&mut self, items: Vec<Item<'a>>, target: &'a Shape) -> Option<Slots> {
        self.attempt(&mut Queue::new(items, self.generator), |this, queue| {
            this.fill(target, queue, Extent::All).filter(|_| queue.is_empty())
        })
    }

    /// A closure from the value of `source` to that of `target`. `Some(None)` if none is needed.
    pub(super) fn closure(
        &mut self,
        source: &'a Shape,
        target: &'a Shape,
    ) -> Option<Option<TokenStream>> {
        let slots = self.generator.variables(source);
        let pattern = single(&slots);
        let value = single(&self.whole(Item::new(source, slots).flatten(self.generator), target)?);
        Some((value.to_string() != pattern.to_string()).then(|| quote!(|#pattern| #value)))
    }

    /// `target` from the front of the queue.
    fn fill(&mut self, target: &'a Shape, queue: &mut Queue<'a>, extent: Extent) -> Option<Slots> {
        let facts = self.generator.nodes.facts(target);
        if !facts.attributes
            && queue
                .content
                .last()
                .is_some_and(|next| next.shape == target && next.variant.is_none())
        {
            let alone = extent == Extent::Prefix || queue.content.len() == 1;
            if facts.single || alone && !matches!(target, Shape::Repeat(..)) {
                return queue.content.pop().map(|item| item.slots);
            }
        }
        let value = match target {
            Shape::Empty => return Some(Vec::new()),
            Shape::Sequence(items) => {
                let slots = items.iter().map(|item| self.fill(item, queue, Extent::Prefix));
                return slots.collect::<Option<Vec<_>>>().map(|slots| slots.concat());
            }
            Shape::Interleave(members) => return self.interleave(members, queue),
            Shape::Unit(inner) => return self.fill(inner, queue, extent).map(|_| Vec::new()),
            Shape::Attribute(_) | Shape::OtherAttributes(_) => {
                return self.attribute(target, queue);
            }
            Shape::Optional(_) if facts.attributes => return self.attribute(target, queue),
            Shape::Optional(inner) => self.option(inner, queue)?,
            Shape::Nillable(inner) => self.nillable(inner, queue, extent)?,
            Shape::Repeat(item, bounds) => self.repetition(item, *bounds, queue)?,
            Shape::Record(id) => self.record(*id, queue, extent)?,
            Shape::Boxed(inner) => {
                let value = single(&self.fill(inner, queue, extent)?);
                quote!(__rt::Box::new(#value))
            }
            Shape::Element(_) | Shape::Leaf(_) | Shape::Literal(_) | Shape::List(..) => {
                return self.one(target, queue);
            }
            Shape::Never
            | Shape::Changed(..)
            | Shape::Choice(_)
            | Shape::Node
            | Shape::AnyElement => return None,
        };
        Some(vec![value])
    }

    fn record(
        &mut self,
        to: RecordId,
        queue: &mut Queue<'a>,
        extent: Extent,
    ) -> Option<TokenStream> {
        let (layout, nodes) = (self.generator.layout, self.generator.nodes);
        let target = &layout[to].shape;
        let next = queue.content.last().filter(|_| !nodes.facts(target).attributes);
        let Some((&Shape::Record(from), value)) = next.map(|next| (next.shape, next.value()))
        else {
            return self.build(to, queue, extent);
        };
        let source = &layout[from].shape;
        let is_choice = |shape: &Shape| matches!(shape, Shape::Choice(_));
        let in_step = match (nodes.facts(source).single, nodes.facts(target).single) {
            (true, true) => is_choice(source) == is_choice(target),
            _ => {
                extent == Extent::Prefix && !nodes.facts(source).single
                    || queue.content.len() == 1 && !is_choice(target)
            }
        };
        let call = |this: &mut Self, queue: &mut Queue<'a>| {
            let pair = Pair { from, to };
            (this.may_begin(source, target) && this.checks.holds(pair)).then(|| {
                queue.content.pop();
                this.calls.push(pair);
                let function = function(pair);
                quote!(#function(#value))
            })
        };
        if in_step {
            call(self, queue).or_else(|| self.build(to, queue, extent))
        } else {
            self.build(to, queue, extent).or_else(|| call(self, queue))
        }
    }

    /// A quick test that spares most comparisons between the alternatives of two large choices.
    fn may_begin(&self, source: &Shape, target: &Shape) -> bool {
        let nodes = self.generator.nodes;
        !nodes.facts(source).single
            || nodes.first(source).labels.overlaps(&nodes.first(target).labels)
    }

    /// The struct `id`, or its first variant that can be filled.
    fn build(
        &mut self,
        id: RecordId,
        queue: &mut Queue<'a>,
        extent: Extent,
    ) -> Option<TokenStream> {
        let generator = self.generator;
        let record = &generator.layout[id];
        let (attributes, content) = (queue.attributes.len(), queue.content.len());
        let is_enum = matches!(record.body, Body::Enum(_));
        for (index, shape) in record.constructors().iter().enumerate() {
            let is_bare = is_enum && !matches!(record.shape, Shape::Element(_));
            let hopeless = |next: &Item<'_>| {
                !generator.nodes.facts(shape).nullable && !self.may_begin(next.shape, shape)
            };
            if is_bare && queue.content.last().is_some_and(hopeless) {
                continue;
            }
            let slots = self.attempt(queue, |this, queue| {
                let slots = match &record.shape {
                    Shape::Element(element) if is_enum => this.element(element, shape, queue)?,
                    _ => this.fill(shape, queue, extent)?,
                };
                let progress =
                    queue.attributes.len() < attributes || queue.content.len() != content;
                let enough =
                    if extent == Extent::All { queue.is_empty() } else { progress || content == 0 };
                (!is_bare || enough).then_some(slots)
            });
            if let Some(slots) = slots {
                return Some(generator.construct(id, index, &slots));
            }
        }
        self.next_variants(queue, |this, queue| this.build(id, queue, Extent::All))
    }

    /// If the next item is an enum, converts each of its variants.
    fn next_variants(
        &mut self,
        queue: &mut Queue<'a>,
        convert: impl Fn(&mut Self, &mut Queue<'a>) -> Option<TokenStream>,
    ) -> Option<TokenStream> {
        self.attempt(queue, |this, queue| {
            let next = queue.content.pop()?;
            let &Shape::Record(id) = next.shape else { return None };
            this.cases(id, &next.value(), |this, items| {
                let mut queue = Queue::new(items, this.generator);
                convert(this, &mut queue).filter(|_| queue.is_empty())
            })
        })
    }

    /// An element or a value, from the next item.
    fn one(&mut self, target: &'a Shape, queue: &mut Queue<'a>) -> Option<Slots> {
        if let Shape::Element(element) = target {
            let slots =
                self.attempt(queue, |this, queue| this.element(element, &element.content, queue));
            if slots.is_some() || target.slots().len() > 1 {
                return slots;
            }
        } else if let Some(slots) = self.attempt(queue, |this, queue| this.text(target, queue)) {
            return Some(slots);
        }
        let value = self.next_variants(queue, |this, queue| {
            Some(single(&this.fill(target, queue, Extent::All)?))
        });
        value.map(|value| target.slots().iter().map(|_| value.clone()).collect())
    }

    fn text(&mut self, target: &'a Shape, queue: &mut Queue<'a>) -> Option<Slots> {
        let nodes = self.generator.nodes;
        let has_text = |item: &&Item<'_>| nodes.first(item.shape).text;
        let Some(next) = queue.content.last().filter(has_text).cloned() else {
            let is_text = matches!(target, Shape::Leaf(leaf) if leaf.is_text());
            return is_text.then(|| vec![quote!(__rt::Default::default())]);
        };
        queue.content.pop();
        let value = next.value();
        Some(vec![match (next.shape, target) {
            (Shape::Literal(_), Shape::Literal(_)) => return (next.shape == target).then(Vec::new),
            (Shape::Literal(text), Shape::Leaf(to)) if to.keeps(text) => {
                self.generator.default_value(target, text)
            }
            (Shape::Leaf(from), Shape::Leaf(to)) if leaf_fits(from, to) => {
                let (from, to) = (leaf(from), leaf(to));
                quote!(__rt::widen::<#from, #to>(#value))
            }
            (Shape::List(from, own), Shape::List(to, bounds)) if bounds.covers(*own) => self
                .closure(from, to)?
                .map_or_else(|| value.clone(), |convert| quote!(__rt::map(#value, #convert))),
            _ => return None,
        }])
    }

    /// The element `target` with the given `content`.
    fn element(
        &mut self,
        target: &'a ElementShape,
        content: &'a Shape,
        queue: &mut Queue<'a>,
    ) -> Option<Slots> {
        let generator = self.generator;
        while queue.open_next(generator).is_some() {}
        let next = queue.content.pop()?;
        let Shape::Element(source) = next.shape else { return None };
        let fits = match (&source.label, &target.label) {
            (Label::Name(from), Label::Name(to)) => from == to,
            (_, Label::Name(_)) => false,
            (from, to) => from.names().difference(&to.names()).is_empty(),
        };
        if !fits {
            return None;
        }
        self.check_wildcards(&source.content, &target.content)?;
        let own = next.variant.unwrap_or(&source.content);
        let (name, slots) = next.slots.split_at(next.slots.len() - own.slots().len());
        let name = match (&target.label, generator.tag(next.shape)) {
            (Label::Name(_), _) => Vec::new(),
            (_, Some(tag)) => vec![quote!(<__rt::QName as __rt::From<_>>::from((#tag).name))],
            (_, None) => name.to_vec(),
        };
        let mut items = Item::new(own, slots.to_vec()).flatten(generator);
        if target.open {
            items.retain(|item| !self.is_dropped(item.shape, &target.content));
        }
        Some([name, self.whole(items, content)?].concat())
    }

    /// Each member takes the items that have its labels, in their order.
    fn interleave(&mut self, members: &'a [Shape], queue: &mut Queue<'a>) -> Option<Slots> {
        let nodes = self.generator.nodes;
        let mut shares = vec![Vec::new(); members.len()];
        while let Some(next) = queue.content.last() {
            let own = nodes.mentions(next.shape);
            let mut takers = members.iter().enumerate().filter(|(_, member)| {
                let mentions = nodes.mentions(member);
                mentions.children.overlaps(&own.children) || mentions.text && own.text
            });
            match (takers.next(), takers.next()) {
                (None, _) => break,
                (Some((index, _)), None) => shares[index].extend(queue.content.pop()),
                _ => queue.open_next(self.generator)?,
            }
        }
        let mut slots = Vec::new();
        for (member, mut content) in members.iter().zip(shares) {
            content.reverse();
            let mut share = Queue { attributes: std::mem::take(&mut queue.attributes), content };
            slots.extend(
                self.fill(member, &mut share, Extent::Prefix)
                    .filter(|_| share.content.is_empty())?,
            );
            queue.attributes = share.attributes;
        }
        Some(slots)
    }

    /// `target` from one or more items that are never all empty, as an option or a repetition needs.
    fn consume(&mut self, target: &'a Shape, queue: &mut Queue<'a>) -> Option<TokenStream> {
        let nodes = self.generator.nodes;
        queue.content.last().filter(|next| {
            !nodes.facts(next.shape).nullable && self.may_begin(next.shape, target)
        })?;
        self.attempt(queue, |this, queue| {
            // The next item is taken if what remains is shorter, or is that item's own fields.
            let next = std::ptr::from_ref(queue.content.last()?.shape);
            let length = queue.content.len();
            let slots = this.fill(target, queue, Extent::Prefix)?;
            let untouched =
                queue.content.len() == length && std::ptr::eq(queue.content.last()?.shape, next);
            (!untouched).then(|| single(&slots))
        })
    }

    /// The next item if it is an option or a repetition of what fits `target`: its value as
    /// something to iterate over, its bounds, and the closure for its items.
    fn take_items(
        &mut self,
        target: &'a Shape,
        queue: &mut Queue<'a>,
    ) -> Option<(TokenStream, Bounds, Option<TokenStream>)> {
        self.attempt(queue, |this, queue| {
            while queue.open_next(this.generator).is_some() {}
            let next = queue.content.pop()?;
            let value = next.value();
            let (source, bounds, value) = match next.shape {
                Shape::Repeat(item, bounds) => (item, *bounds, value),
                Shape::Optional(item) => (item, Bounds::OPTIONAL, as_option(item, value)),
                _ => return None,
            };
            Some((
                value,
                bounds,
                this.may_begin(source, target).then(|| this.closure(source, target))??,
            ))
        })
    }

    fn option(&mut self, inner: &'a Shape, queue: &mut Queue<'a>) -> Option<TokenStream> {
        let value = if let Some(value) = self.consume(inner, queue) {
            quote!(__rt::Some(#value))
        } else if let Some((value, bounds, convert)) = self.take_items(inner, queue) {
            let convert = convert.map(|convert| quote!(.map(#convert)));
            (bounds.max? <= 1).then(|| quote!(__rt::first(#value) #convert))?
        } else if inner.slots().is_empty() {
            return Some(quote!(false));
        } else {
            quote!(__rt::None)
        };
        Some(from_option(inner, value))
    }

    fn nillable(
        &mut self,
        inner: &'a Shape,
        queue: &mut Queue<'a>,
        extent: Extent,
    ) -> Option<TokenStream> {
        if let Some(Item { shape: Shape::Nillable(source), .. }) = queue.content.last() {
            let value = queue.content.pop()?.value();
            let convert = self.closure(source, inner)?.map(|convert| quote!(.map(#convert)));
            return queue.content.is_empty().then(|| quote!(#value #convert));
        }
        let value = single(&self.fill(inner, queue, extent)?);
        Some(quote!(__rt::Some(#value)))
    }

    fn repetition(
        &mut self,
        item: &'a Shape,
        bounds: Bounds,
        queue: &mut Queue<'a>,
    ) -> Option<TokenStream> {
        let (mut count, mut all) = (Bounds { min: 0, max: Some(0) }, None);
        while count.max != bounds.max || bounds.max.is_none() {
            let (more, own) = if let Some(value) = self.consume(item, queue) {
                (quote!([#value]), Bounds::ONCE)
            } else if let Some((value, own, convert)) = self.take_items(item, queue) {
                (
                    convert.map_or_else(
                        || value.clone(),
                        |convert| quote!(__rt::map(#value, #convert)),
                    ),
                    own,
                )
            } else {
                break;
            };
            count.min = count.min.checked_add(own.min)?;
            count.max = count.max.zip(own.max).and_then(|(before, own)| before.checked_add(own));
            all = Some(match all {
                None => quote!(__rt::collect(#more)),
                Some(before) => quote!(__rt::concat(#before, #more)),
            });
        }
        let all = all.unwrap_or_else(|| quote!(__rt::Vec::new()));
        bounds.covers(count).then(|| match Container::of(bounds) {
            Container::Vec => all,
            _ => quote!(__rt::fitting(#all)),
        })
    }
}

/// The value of `Optional(inner)` as an `Option`, even where it is a `bool`.
pub(super) fn as_option(inner: &Shape, value: TokenStream) -> TokenStream {
    if inner.slots().is_empty() { quote!(#value.then_some(())) } else { value }
}

pub(super) fn from_option(inner: &Shape, option: TokenStream) -> TokenStream {
    if inner.slots().is_empty() { quote!(#option.is_some()) } else { option }
}
