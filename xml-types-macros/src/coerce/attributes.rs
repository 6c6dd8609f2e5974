//! Finds the new places of attributes, which go by name and not by order.

use quote::quote;
use xml_types_runtime::grammar::SymbolSet;

use super::items::{Item, Queue};
use super::structural::{Mover, Slots, as_option, from_option};
use crate::generate::single;
use crate::layout::{AttributeShape, Shape};

impl<'a> Mover<'_, 'a> {
    /// `target` is an attribute, an option of one, or `@~*`.
    pub(super) fn attribute(&mut self, target: &'a Shape, queue: &mut Queue<'a>) -> Option<Slots> {
        if let Shape::OtherAttributes(names) = target {
            let fits = |item: &Item<'_>| matches!(item.shape, Shape::OtherAttributes(own) if own.difference(names).is_empty());
            let found = queue.attributes.iter().position(fits);
            return Some(found.map_or_else(
                || vec![quote!(__rt::Vec::new())],
                |at| queue.attributes.remove(at).slots,
            ));
        }
        let (to, wanted) = named(target)?;
        let has_name =
            |item: &Item<'_>| named(item.shape).is_some_and(|(from, _)| from.name == to.name);
        let default = || Some(self.generator.default_value(&to.value, to.default.as_ref()?));
        let Some(found) = queue.attributes.iter().position(has_name) else {
            let absent = match wanted {
                Presence::Always => default()?,
                Presence::Maybe if to.value.slots().is_empty() => quote!(false),
                Presence::Maybe => quote!(__rt::None),
            };
            return Some(target.slots().iter().map(|_| absent.clone()).collect());
        };
        let (default, item) = (default(), queue.attributes.remove(found));
        let (from, given) = named(item.shape)?;
        let value = if given == Presence::Always {
            let items = Item::new(&from.value, item.slots).flatten(self.generator);
            let value = single(&self.whole(items, &to.value)?);
            if wanted == Presence::Always {
                value
            } else {
                from_option(&to.value, quote!(__rt::Some(#value)))
            }
        } else {
            let convert =
                self.closure(&from.value, &to.value)?.map(|convert| quote!(.map(#convert)));
            let option = as_option(&from.value, item.value());
            match wanted {
                Presence::Always => {
                    default.map(|default| quote!(#option #convert.unwrap_or_else(|| #default)))?
                }
                Presence::Maybe => from_option(&to.value, quote!(#option #convert)),
            }
        };
        Some(target.slots().iter().map(|_| value.clone()).collect())
    }

    /// Fails if the old `@~*` may hold an attribute that the new content names.
    pub(super) fn check_wildcards(&self, source: &Shape, target: &Shape) -> Option<()> {
        let (source, target) =
            (self.generator.nodes.mentions(source), self.generator.nodes.mentions(target));
        let mut named = target.attributes.iter();
        named
            .all(|name| source.attributes.contains(name) || !source.other_attributes.contains(name))
            .then_some(())
    }

    /// Whether an element with `..` and this `content` drops all of `item`.
    pub(super) fn is_dropped(&self, item: &Shape, content: &Shape) -> bool {
        let (own, kept) =
            (self.generator.nodes.mentions(item), self.generator.nodes.mentions(content));
        let is_kept = |names: &SymbolSet| {
            names.overlaps(&kept.attributes) || names.overlaps(&kept.other_attributes)
        };
        !(own.children.overlaps(&kept.children)
            || own.text && kept.text
            || is_kept(&own.attributes)
            || own.other_attributes.overlaps(&kept.other_attributes))
    }
}

/// Whether a value has the attribute. One with a default always does.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Presence {
    Always,
    Maybe,
}

fn named(shape: &Shape) -> Option<(&AttributeShape, Presence)> {
    match shape {
        Shape::Attribute(attribute) => Some((attribute, Presence::Always)),
        Shape::Optional(inner) => match &**inner {
            Shape::Attribute(attribute) => Some((attribute, Presence::Maybe)),
            _ => None,
        },
        _ => None,
    }
}
