//! The value that is being coerced, as items whose data has yet to be moved.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_schema::model::Label;

use crate::analysis::Nodes;
use crate::emit::{Access, Generator, Held, qname};
use crate::layout::{ElementShape, Form, RecordId, Shape};

impl<'a> Generator<'a> {
    /// The items of `held`, in the order in which they are written. Attribute groups are opened.
    pub(super) fn items(&self, held: &Held<'a>) -> Vec<Held<'a>> {
        let open = |item: Held<'a>| {
            let group = self.nodes.facts(item.shape).attributes.then(|| self.opened(&item));
            group.flatten().unwrap_or_else(|| vec![item])
        };
        self.flatten(held, Access::Move).into_iter().flat_map(open).collect()
    }

    /// The items of `held`, if it is a struct.
    pub(super) fn opened(&self, held: &Held<'a>) -> Option<Vec<Held<'a>>> {
        Some(self.items(&self.fields(held.shape.as_record()?, held, Access::Move)?))
    }

    /// The slot of the name if `target` has one, and the items inside, if `item` is an element that
    /// has a name of `target`.
    pub(super) fn enter(
        &self,
        item: &Held<'a>,
        target: &ElementShape,
    ) -> Option<(Vec<TokenStream>, Vec<Held<'a>>)> {
        let Form::Element(source) = &item.shape.form else { return None };
        let (name, content) = item.inside(source);
        let name = match (&source.label, &target.label) {
            (Label::Name(from), Label::Name(to)) => (from == to).then_some(None)?,
            (from, to) if !from.names().difference(&to.names()).is_empty() => return None,
            (_, Label::Name(_)) => None,
            _ => name.or_else(|| self.tag(item.shape).map(|tag| qname(&quote!((#tag).name)))),
        };
        check_wildcards(&source.content, &target.content, self.nodes)?;
        Some((Vec::from_iter(name), self.items(&content)))
    }

    /// A pattern for each variant of the enum `id`, and the items that it binds.
    pub(super) fn variants(
        &self,
        id: RecordId,
    ) -> impl Iterator<Item = (TokenStream, Vec<Held<'a>>)> {
        let whole = &self.layout[id].shape;
        self.arms(id).into_iter().map(move |(pattern, mut held)| {
            if let Form::Element(_) = whole.form {
                held = Held { shape: whole, variant: Some(held.shape), ..held };
            }
            (pattern, self.items(&held))
        })
    }
}

/// Fails if the old `@~*` may hold an attribute that the new content names.
pub(super) fn check_wildcards(source: &Shape, target: &Shape, nodes: &Nodes) -> Option<()> {
    let (source, target) = (nodes.mentions(source), nodes.mentions(target));
    let mut named = target.attributes.iter();
    named
        .all(|name| source.attributes.contains(name) || !source.other_attributes.contains(name))
        .then_some(())
}
