//! Goes inside an element.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_schema::model::Label;

use super::mover::{Extent, Mover};
use super::queue::{Queue, View};
use crate::coerce::source::check_wildcards;
use crate::layout::{ElementShape, Form};

/// Makes a value from what is inside an element, and from the slot of its name if it has one.
type Inside<'c, 'm, 'a> =
    &'c dyn Fn(&mut Mover<'m, 'a>, &mut Queue<'a>, &[TokenStream]) -> Option<TokenStream>;

impl<'m, 'a> Mover<'m, 'a> {
    /// What `construct` makes of the slots of `target`, which are filled from the next item.
    pub(super) fn element_of_slots(
        &mut self,
        target: &'a ElementShape,
        queue: &mut Queue<'a>,
        construct: &dyn Fn(&[TokenStream]) -> TokenStream,
    ) -> Option<TokenStream> {
        self.element(target, queue, &|this, queue, name| {
            Some(construct(&[name, &this.fill(&target.content, queue, Extent::All)?].concat()))
        })
    }

    /// Enters the next item, if it is an element that has a name of `target`.
    pub(super) fn element(
        &mut self,
        target: &'a ElementShape,
        queue: &mut Queue<'a>,
        inside: Inside<'_, 'm, 'a>,
    ) -> Option<TokenStream> {
        let generator = self.generator;
        while queue.open_next(generator).is_some() {}
        let next = queue.content.pop()?;
        let Form::Element(source) = &next.shape.form else { return None };
        let (name, content) = next.inside(source);
        let items = generator.items(&content);
        let name = match (&source.label, &target.label) {
            (Label::Name(from), Label::Name(to)) => (from == to).then(Vec::new)?,
            (from, to) if !from.names().difference(&to.names()).is_empty() => return None,
            (_, Label::Name(_)) => Vec::new(),
            _ => generator.tag(next.shape).map_or_else(
                || Vec::from_iter(name),
                |tag| vec![quote!(<__rt::QName as __rt::From<_>>::from((#tag).name))],
            ),
        };
        check_wildcards(&source.content, &target.content, generator.nodes)?;
        self.exactly(items, View::of(target), &|this, queue| inside(this, queue, &name))
    }
}
