//! Goes between options, repetitions and single items.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_runtime::Bounds;

use super::finder::{Finder, Make};
use super::way::Way;
use crate::emit::{Held, absent, as_option, bounds, fitted, from_option, slots_of};
use crate::layout::{Form, Shape};

impl<'a> Finder<'_, 'a> {
    /// `target`, from an option or a repetition.
    pub(super) fn counted(
        &mut self,
        item: &Held<'a>,
        target: &'a Shape,
        make: Make<'_>,
    ) -> Option<Way> {
        let (source, items) = (item.shape.parts().first()?, iterable(item));
        let is_nillable = matches!(item.shape.form, Form::Nillable(_));
        let way = match &target.form {
            Form::Nillable(inner) if is_nillable => self.option(item, inner)?,
            Form::Nillable(_) => self.at_most_one(vec![item.clone()], target)?,
            Form::Optional(inner) if !is_nillable => {
                self.option(item, inner)?.map(|option| from_option(inner, option))
            }
            // One run of text is never several values.
            Form::Repeat(inner, ..) if self.generator.nodes.facts(inner).data => return None,
            Form::Repeat(inner, bounds, _) if !is_nillable => {
                self.each(item, inner, *bounds)?.map(|items| fitted(items, *bounds))
            }
            Form::Attribute(attribute) if attribute.default.is_some() && !is_nillable => {
                let default = self.nothing(target)?;
                let option = self.option(item, target)?;
                option.map(|option| quote!(#option.unwrap_or_else(|| #default)))
            }
            _ => {
                let pattern = self.generator.bound(source);
                let inner = self.generator.items(&pattern);
                let way = self.all(inner, target, make)?.within(
                    |test| quote!(#items.iter().all(|#pattern| #test)),
                    |value| quote!({ let #pattern = __rt::only(#items); #value }),
                );
                return Some(way.requiring(has_count(item, 1)));
            }
        };
        Some(way.map(|value| make(&slots_of(target, value))))
    }

    /// A `Vec` of `target`, with one for each that is in `item`.
    pub(super) fn each(
        &mut self,
        item: &Held<'a>,
        target: &'a Shape,
        count: Bounds,
    ) -> Option<Way> {
        self.mapped(item, target, count, |items, convert| quote!(__rt::map(#items, #convert)))
    }

    fn option(&mut self, item: &Held<'a>, target: &'a Shape) -> Option<Way> {
        let map = |items: &TokenStream, convert| quote!(__rt::first(#items).map(#convert));
        self.mapped(item, target, Bounds::OPTIONAL, map)
    }

    fn mapped(
        &mut self,
        item: &Held<'a>,
        target: &'a Shape,
        count: Bounds,
        map: impl FnOnce(&TokenStream, TokenStream) -> TokenStream,
    ) -> Option<Way> {
        let pattern = self.generator.bound(item.shape.parts().first()?);
        let inner = self.generator.items(&pattern);
        let items = iterable(item);
        let way = self.value(inner, target)?.within(
            |test| quote!(#items.iter().all(|#pattern| #test)),
            |value| map(&items, quote!(|#pattern| #value)),
        );
        let own = match item.shape.form {
            Form::Repeat(_, own, _) | Form::List(_, own) => own,
            _ => Bounds::OPTIONAL,
        };
        let limits = (!count.covers(own)).then(|| bounds(count));
        let test = limits.map(|limits| quote!((#limits).contains(#items.iter().len())));
        Some(test.into_iter().fold(way, Way::requiring))
    }

    /// An option or a repetition, from nothing or from the items of one.
    pub(super) fn at_most_one(&mut self, items: Vec<Held<'a>>, target: &'a Shape) -> Option<Way> {
        let is_there = items.iter().any(|item| {
            matches!(item.shape.form, Form::Attribute(_))
                || !self.generator.nodes.facts(item.shape).nullable
        });
        match &target.form {
            Form::Nillable(inner) => {
                Some(self.value(items, inner)?.map(|it| quote!(__rt::Some(#it))))
            }
            Form::Optional(inner) if items.is_empty() => Some(Way::sure(absent(inner))),
            Form::Optional(inner) if is_there => Some(
                self.value(items, inner)?.map(|it| from_option(inner, quote!(__rt::Some(#it)))),
            ),
            Form::Repeat(_, bounds, _) if items.is_empty() && bounds.contains(0) => {
                Some(Way::sure(fitted(quote!(__rt::Vec::new()), *bounds)))
            }
            Form::Repeat(inner, bounds, _) if is_there && bounds.contains(1) => Some(
                self.value(items, inner)?.map(|it| fitted(quote!(__rt::collect([#it])), *bounds)),
            ),
            _ => None,
        }
    }
}

/// A test on an option or a repetition.
pub(super) fn has_count(item: &Held<'_>, count: usize) -> TokenStream {
    let items = iterable(item);
    quote!((#items.iter().len() == #count))
}

fn iterable(item: &Held<'_>) -> TokenStream {
    match &item.shape.form {
        Form::Optional(inner) => as_option(inner, item.value()),
        _ => item.value(),
    }
}
