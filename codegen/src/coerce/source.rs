//! The value that is being coerced, as items whose data has yet to be moved.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_model::Label;

use crate::analysis::Nodes;
use crate::check::Pair;
use crate::emit::{Access, Generator, Held, qname};
use crate::layout::{ElementShape, Form, RecordId, Shape};
use crate::lists::concat_map;

impl<'a> Generator<'a> {
    /// The `#[cfg]`s of the functions for `pair`, and its two types.
    pub(super) fn signature(&self, Pair { from, to }: Pair) -> [TokenStream; 3] {
        let (first, second) = (self.paths.cfg(from), self.paths.cfg(to));
        [quote!(#first #second), self.paths.record(from), self.paths.record(to)]
    }

    /// The items of `held`, in the order in which they are written. Attribute groups are opened.
    pub(super) fn items(&self, held: &Held<'a>) -> Vec<Held<'a>> {
        let open = |item: Held<'a>| {
            let group = self.nodes.facts(item.shape).attributes.then(|| self.opened(&item));
            group.flatten().unwrap_or_else(|| vec![item])
        };
        concat_map(self.flatten(held, Access::Move), open)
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

    /// The items that an [arm](Self::arms) of the enum `id` binds.
    pub(super) fn variant_items(&self, id: RecordId, mut arm: Held<'a>) -> Vec<Held<'a>> {
        let whole = &self.layout[id].shape;
        if let Form::Element(_) = whole.form {
            arm = Held { shape: whole, variant: Some(arm.shape), ..arm };
        }
        self.items(&arm)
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
