//! The value that is being coerced, as a list of items whose data has yet to be moved.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::generate::{Generator, single, split};
use crate::layout::{Body, Change, ElementShape, Fields, RecordId, Shape};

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
            let item = match whole {
                Shape::Element(_) => {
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
        let &Shape::Record(id) = self.shape else { return None };
        Some(Self::fields(generator, id, &self.value())?.flatten(generator))
    }

    /// The items, in the order in which they are written. Attribute groups are opened.
    pub(super) fn flatten(self, generator: &Generator<'a>) -> Vec<Self> {
        let inner = |shape, slots| Self::new(shape, slots).flatten(generator);
        match self.shape {
            Shape::Empty | Shape::Changed(Change::Discarded, _) => Vec::new(),
            Shape::Sequence(items) | Shape::Interleave(items) => split(items, &self.slots)
                .flat_map(|(item, slots)| inner(item, slots.to_vec()))
                .collect(),
            Shape::Boxed(shape) => {
                let value = self.value();
                inner(shape, vec![quote!((*#value))])
            }
            Shape::Unit(shape) => inner(shape, generator.only_slots(shape)),
            Shape::Record(_) if generator.nodes.facts(self.shape).attributes => {
                self.opened(generator).unwrap_or_else(|| vec![self])
            }
            _ => vec![self],
        }
    }
}

/// What the new element keeps of the old one's items: all, or under `..` what its content mentions.
#[derive(Clone, Copy, Default)]
pub(super) struct View<'a>(Option<&'a Shape>);

impl<'a> View<'a> {
    pub(super) const ALL: Self = Self(None);

    pub(super) fn of(element: &'a ElementShape) -> Self {
        Self(element.open.then_some(&element.content))
    }

    /// Whether any of `item` is kept.
    pub(super) fn keeps(self, item: &Item<'_>, generator: &Generator<'_>) -> bool {
        self.0.is_none_or(|content| {
            let [own, kept] = [item.shape, content].map(|shape| generator.nodes.mentions(shape));
            own.children.overlaps(&kept.children)
                || own.text && kept.text
                || own.attributes.overlaps(&kept.attributes)
                || own.attributes.overlaps(&kept.other_attributes)
                || own.other_attributes.overlaps(&kept.other_attributes)
        })
    }
}

/// The items of one element or fragment that have not found their new place.
#[derive(Clone, Default)]
pub(super) struct Queue<'a> {
    pub attributes: Vec<Item<'a>>,
    /// Children and text, the first last.
    pub content: Vec<Item<'a>>,
    pub view: View<'a>,
}

/// Changes when something is taken from a [`Queue`]. Lengths alone might not, as the fields of an
/// item can take its place.
#[derive(PartialEq, Eq)]
pub(super) struct Place([usize; 2], Option<*const Shape>);

impl<'a> Queue<'a> {
    pub(super) fn new(items: Vec<Item<'a>>, view: View<'a>, generator: &Generator<'a>) -> Self {
        let (attributes, mut content): (_, Vec<_>) = items.into_iter().partition(|item| {
            generator.nodes.facts(item.shape).attributes
                && !matches!(item.shape, Shape::Nillable(_))
        });
        content.reverse();
        Self { attributes, content, view }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.attributes.is_empty() && self.content.is_empty()
    }

    pub(super) fn place(&self) -> Place {
        let next = self.content.last().map(|next| std::ptr::from_ref(next.shape));
        Place([self.attributes.len(), self.content.len()], next)
    }

    /// Replaces the next item with its fields, if it is a struct.
    pub(super) fn open_next(&mut self, generator: &Generator<'a>) -> Option<()> {
        let items = self.content.last()?.opened(generator)?;
        self.content.pop();
        self.content
            .extend(items.into_iter().rev().filter(|item| self.view.keeps(item, generator)));
        Some(())
    }
}
