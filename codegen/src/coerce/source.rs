//! The value that is being coerced, as a list of items whose data has yet to be moved.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::analysis::Nodes;
use crate::emit::{Generator, INLINE_ARMS, single, split};
use crate::layout::{Body, Change, ElementShape, Fields, Form, RecordId, Shape};

/// Part of the old value.
#[derive(Clone)]
pub(super) struct Item<'a> {
    pub shape: &'a Shape,
    /// Expressions that may each be moved from once.
    pub slots: Vec<TokenStream>,
    /// If this is a variant of an enum that is an element, the content of that element.
    pub variant: Option<&'a Shape>,
}

impl<'a> Item<'a> {
    pub(super) fn new(shape: &'a Shape, slots: Vec<TokenStream>) -> Self {
        Self { shape, slots, variant: None }
    }

    pub(super) fn value(&self) -> TokenStream {
        single(&self.slots)
    }

    /// The fields of the struct `id`, which `value` holds.
    pub(super) fn fields(
        generator: &Generator<'a>,
        id: RecordId,
        value: &TokenStream,
    ) -> Option<Self> {
        let record = &generator.layout[id];
        let slots = match &record.body {
            Body::Enum(_) => return None,
            Body::Struct(Fields::Unit) => Vec::new(),
            Body::Struct(_) if record.is_checked() => vec![quote!(#value.into_inner())],
            Body::Struct(Fields::Tuple) => {
                let first = Literal::u8_unsuffixed(0);
                vec![quote!((#value.#first))]
            }
            Body::Struct(Fields::Named(names)) => {
                names.iter().map(|name| quote!(#value.#name)).collect()
            }
        };
        Some(Self::new(&record.shape, slots))
    }

    /// A pattern for the value of `shape`, and the items that it binds.
    pub(super) fn bound(generator: &Generator<'a>, shape: &'a Shape) -> (TokenStream, Vec<Self>) {
        let slots = generator.variables(shape);
        (single(&slots), Self::new(shape, slots).flatten(generator))
    }

    /// A pattern for each variant of the enum `id`, and the items that it binds.
    pub(super) fn variants(
        generator: &Generator<'a>,
        id: RecordId,
    ) -> impl Iterator<Item = (TokenStream, Vec<Self>)> {
        let whole = &generator.layout[id].shape;
        generator.arms(id).into_iter().map(move |arm| {
            let item = match &whole.form {
                Form::Element(_) => {
                    Self { shape: whole, slots: arm.slots, variant: Some(arm.shape) }
                }
                _ => Self::new(arm.shape, arm.slots),
            };
            (arm.pattern, item.flatten(generator))
        })
    }

    /// The slot of the name if it is recorded, and the items inside, where this is `element`.
    pub(super) fn inside(
        &self,
        element: &'a ElementShape,
        generator: &Generator<'a>,
    ) -> (&[TokenStream], Vec<Self>) {
        let content = self.variant.unwrap_or(&element.content);
        let (name, slots) = self.slots.split_at(self.slots.len() - content.slots().len());
        (name, Self::new(content, slots.to_vec()).flatten(generator))
    }

    /// The items of the struct that this is, if it is one.
    pub(super) fn opened(&self, generator: &Generator<'a>) -> Option<Vec<Self>> {
        let &Form::Record(id) = &self.shape.form else { return None };
        Some(Self::fields(generator, id, &self.value())?.flatten(generator))
    }

    /// The items, in the order in which they are written. Attribute groups are opened.
    pub(super) fn flatten(self, generator: &Generator<'a>) -> Vec<Self> {
        let inner = |shape, slots| Self::new(shape, slots).flatten(generator);
        match &self.shape.form {
            Form::Empty | Form::Changed(Change::Discarded, _) => Vec::new(),
            Form::Sequence(items) | Form::Interleave(items) => split(items, &self.slots)
                .flat_map(|(item, slots)| inner(item, slots.to_vec()))
                .collect(),
            Form::Boxed(shape) => {
                let value = self.value();
                inner(shape, vec![quote!((*#value))])
            }
            Form::Unit(shape) => inner(shape, generator.only_slots(shape)),
            Form::Record(_) if generator.nodes.facts(self.shape).attributes => {
                self.opened(generator).unwrap_or_else(|| vec![self])
            }
            _ => vec![self],
        }
    }
}

/// How far types are followed, where their records are never in step, and how many ways are tried.
pub(super) const DEPTH: usize = 48;
pub(super) const STEPS: usize = 200_000;

/// What the arms of a `match` use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Arms {
    /// Only what their patterns bind.
    Closed,
    /// Perhaps other parts of the value too.
    Shared,
}

/// A `match` on `value`, an enum `id`, with these patterns and expressions.
///
/// Unoptimised, every arm has stack of its own, at each level of a recursive value. So those of a
/// large enum become functions where they can.
pub(super) fn matching(
    generator: &Generator<'_>,
    id: RecordId,
    value: &TokenStream,
    kind: Arms,
    arms: &[(TokenStream, TokenStream)],
) -> TokenStream {
    let (patterns, values): (Vec<_>, Vec<_>) = arms.iter().cloned().unzip();
    let mut holds_records = false;
    generator.layout[id].shape.for_each_record(&mut |_| holds_records = true);
    let (path, rest) = (generator.paths.record(id), quote!(_ => ::core::unreachable!()));
    if arms.len() <= INLINE_ARMS || !holds_records || kind == Arms::Shared {
        return quote!((match #value { #(#patterns => #values,)* #rest }));
    }
    quote!({
        let __value = #value;
        let __arm: fn(#path) -> _ = match &__value {
            #(#patterns => |__value| match __value { #patterns => #values, #rest },)*
            #rest
        };
        __arm(__value)
    })
}

/// Fails if the old `@~*` may hold an attribute that the new content names.
pub(super) fn check_wildcards(source: &Shape, target: &Shape, nodes: &Nodes) -> Option<()> {
    let (source, target) = (nodes.mentions(source), nodes.mentions(target));
    let mut named = target.attributes.iter();
    named
        .all(|name| source.attributes.contains(name) || !source.other_attributes.contains(name))
        .then_some(())
}
