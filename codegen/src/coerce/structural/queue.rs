//! The parts of the old value that have yet to find their new place.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_runtime::NameSet;

use crate::analysis::Overlap;
use crate::emit::{Generator, Held};
use crate::layout::{ElementShape, Form, Shape, ShapeId};

/// What the new element keeps of the old one's items: all, or under `..` what its content mentions.
#[derive(Clone, Copy, Default)]
pub(super) struct View<'a>(Option<&'a Shape>);

impl<'a> View<'a> {
    pub(super) const ALL: Self = Self(None);

    pub(super) fn of(element: &'a ElementShape) -> Self {
        Self(element.open.then_some(&element.content))
    }

    /// Whether any of `item` is kept.
    pub(super) fn keeps(self, item: &Held<'_>, generator: &Generator<'_>) -> bool {
        let nodes = generator.nodes;
        self.0.is_none_or(|kept| {
            nodes.touches(item.shape, nodes.mentions(kept), Overlap::IntoWildcard)
        })
    }
}

/// The items of one element or fragment that have not found their new place.
#[derive(Clone, Default)]
pub(super) struct Queue<'a> {
    pub attributes: Vec<Held<'a>>,
    /// Children and text, the first last.
    pub content: Vec<Held<'a>>,
    pub view: View<'a>,
}

/// Changes when something is taken from a [`Queue`]. Lengths alone might not, as the fields of an
/// item can take its place.
#[derive(PartialEq, Eq)]
pub(super) struct Progress([usize; 2], Option<ShapeId>);

impl<'a> Queue<'a> {
    pub(super) fn new(items: Vec<Held<'a>>, view: View<'a>, generator: &Generator<'a>) -> Self {
        let (attributes, mut content): (_, Vec<_>) = items.into_iter().partition(|item| {
            generator.nodes.facts(item.shape).attributes
                && !matches!(item.shape.form, Form::Nillable(_))
        });
        content.reverse();
        Self { attributes, content, view }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.attributes.is_empty() && self.content.is_empty()
    }

    pub(super) fn progress(&self) -> Progress {
        let next = self.content.last().map(|next| next.shape.id);
        Progress([self.attributes.len(), self.content.len()], next)
    }

    /// Takes the next item that is no struct.
    pub(super) fn pop_opened(&mut self, generator: &Generator<'a>) -> Option<Held<'a>> {
        while self.open_next(generator).is_some() {}
        self.content.pop()
    }

    /// The `@~*` for `names`, which is an old one or else empty.
    pub(super) fn other_attributes(&mut self, names: &NameSet) -> TokenStream {
        let fits = |item: &Held<'_>| match &item.shape.form {
            Form::OtherAttributes(own) => own.difference(names).is_empty(),
            _ => false,
        };
        let found = self.attributes.iter().position(fits);
        found
            .map_or_else(|| quote!(__rt::Vec::new()), |index| self.attributes.remove(index).value())
    }

    /// Replaces the next item with its fields, if it is a struct.
    pub(super) fn open_next(&mut self, generator: &Generator<'a>) -> Option<()> {
        let items = generator.opened(self.content.last()?)?;
        self.content.pop();
        self.content
            .extend(items.into_iter().rev().filter(|item| self.view.keeps(item, generator)));
        Some(())
    }
}
