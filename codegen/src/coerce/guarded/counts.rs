//! Goes between options, repetitions and single items.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_runtime::Bounds;

use super::finder::{Finder, Make};
use crate::coerce::planner::Planner;
use crate::emit::{Held, as_option, bounds, fitted, from_option, single, slots_of};
use crate::layout::{Form, Shape};

impl<'a> Finder<'_, 'a> {
    /// `target`, from an option or a repetition.
    pub(super) fn counted(
        &mut self,
        item: &Held<'a>,
        target: &'a Shape,
        make: Make<'_>,
    ) -> Option<TokenStream> {
        let is_nillable = matches!(item.shape.form, Form::Nillable(_));
        let value = match &target.form {
            Form::Nillable(inner) if is_nillable => self.option(item, inner)?,
            Form::Nillable(_) => self.at_most_one(vec![item.clone()], target)?,
            Form::Optional(inner) if !is_nillable => from_option(inner, self.option(item, inner)?),
            // One run of text is never several values.
            Form::Repeat(inner, ..) if self.generator.nodes.facts(inner).data => return None,
            Form::Repeat(inner, bounds, _) if !is_nillable => {
                fitted(self.each(item, inner, *bounds)?, *bounds)
            }
            Form::Attribute(attribute) if attribute.default.is_some() && !is_nillable => {
                let (default, option) =
                    (self.generator.nothing(target)?, self.option(item, target)?);
                quote!(#option.unwrap_or_else(|| #default))
            }
            _ => {
                self.require(has_count(item, 1))?;
                let [items, pattern, value] = self.inside(item, target, make)?;
                return Some(quote!({ let #pattern = __rt::only(#items); #value }));
            }
        };
        Some(make(&slots_of(target, value)))
    }

    /// A `Vec` of `target`, with one for each that is in `item`.
    pub(super) fn each(
        &mut self,
        item: &Held<'a>,
        target: &'a Shape,
        count: Bounds,
    ) -> Option<TokenStream> {
        self.require_count(item, count)?;
        let [items, pattern, value] = self.inside(item, target, &single)?;
        Some(quote!(__rt::map(#items, |#pattern| #value)))
    }

    fn option(&mut self, item: &Held<'a>, target: &'a Shape) -> Option<TokenStream> {
        self.require_count(item, Bounds::OPTIONAL)?;
        let [items, pattern, value] = self.inside(item, target, &single)?;
        Some(quote!(__rt::first(#items).map(|#pattern| #value)))
    }

    fn require_count(&mut self, item: &Held<'a>, count: Bounds) -> Option<()> {
        let own = match item.shape.form {
            Form::Repeat(_, own, _) | Form::List(_, own) => own,
            _ => Bounds::OPTIONAL,
        };
        let (limits, items) = (bounds(count), iterable(item));
        let test = quote!((#limits).contains(#items.iter().len()));
        if count.covers(own) { Some(()) } else { self.require(test) }
    }

    /// What to iterate over in `item`, a pattern for each, and the `target` of that.
    fn inside(
        &mut self,
        item: &Held<'a>,
        target: &'a Shape,
        make: Make<'_>,
    ) -> Option<[TokenStream; 3]> {
        let (items, each) = (iterable(item), self.generator.bound(item.shape.parts().first()?));
        let scope = |test| quote!(#items.iter().all(|#each| #test));
        let value = self.within(&scope, &|it| it.all(it.generator.items(&each), target, make))?;
        Some([items, each.value(), value])
    }

    /// An option or a repetition, from nothing or from the items of one.
    pub(super) fn at_most_one(
        &mut self,
        items: Vec<Held<'a>>,
        target: &'a Shape,
    ) -> Option<TokenStream> {
        let is_there = items.iter().any(|item| {
            matches!(item.shape.form, Form::Attribute(_))
                || !self.generator.nodes.facts(item.shape).nullable
        });
        match &target.form {
            Form::Nillable(inner) => self.value(items, inner).map(|it| quote!(__rt::Some(#it))),
            _ if items.is_empty() => self.generator.nothing(target),
            Form::Optional(inner) if is_there => {
                self.value(items, inner).map(|it| from_option(inner, quote!(__rt::Some(#it))))
            }
            Form::Repeat(inner, bounds, _) if is_there && bounds.contains(1) => {
                self.value(items, inner).map(|it| fitted(quote!(__rt::collect([#it])), *bounds))
            }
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
