//! Finds the way to a shape, whatever its constructor.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_model::Label;

use crate::check::Pair;
use crate::coerce::planner::{Arms, DEPTH, Guard, Planner, STEPS, function};
use crate::emit::{Generator, Held, boxed, single, slots_of};
use crate::layout::{ElementShape, Form, Shape, ShapeId};

/// Makes one value of the slots of a shape.
pub(super) type Make<'m> = &'m dyn Fn(&[TokenStream]) -> TokenStream;

pub(super) struct Finder<'m, 'a> {
    pub generator: &'m Generator<'a>,
    pub guard: Guard,
    /// The shapes that are being followed, from the outermost.
    pub path: Vec<[ShapeId; 2]>,
    pub steps: usize,
}

impl<'m, 'a> Planner<'m, 'a> for Finder<'m, 'a> {
    fn generator(&self) -> &'m Generator<'a> {
        self.generator
    }

    fn guard(&mut self) -> Option<&mut Guard> {
        Some(&mut self.guard)
    }
}

impl<'a> Finder<'_, 'a> {
    /// `target`, from items that all belong to it.
    pub(super) fn part(
        &mut self,
        items: Vec<Held<'a>>,
        target: &'a Shape,
        make: Make<'_>,
    ) -> Option<TokenStream> {
        let shapes = [items.first().map_or(target, |it| it.shape).id, target.id];
        // Recursive types whose records are never in step would be unrolled without end.
        self.steps = if self.path.contains(&shapes) { STEPS } else { self.steps + 1 };
        (self.path.len() < DEPTH && self.steps < STEPS).then_some(())?;
        self.path.push(shapes);
        let value = self.shape(items, target, make);
        self.path.pop();
        value
    }

    fn shape(
        &mut self,
        items: Vec<Held<'a>>,
        target: &'a Shape,
        make: Make<'_>,
    ) -> Option<TokenStream> {
        let (generator, nodes) = (self.generator, self.generator.nodes);
        let only = if let [only] = &items[..] { Some((only, &only.shape.form)) } else { None };
        let is_counted = matches!(target.form, Form::Optional(_) | Form::Repeat(..));
        let value = match (only, &target.form) {
            (Some((item, _)), _) if item.shape == target && item.variant.is_none() => {
                return Some(make(&item.slots));
            }
            (_, Form::Sequence(_) | Form::Interleave(_)) => return self.all(items, target, make),
            (_, Form::Boxed(inner)) => boxed(self.value(items, inner)?),
            (_, Form::Unit(inner)) => self.value(items, inner)?,
            // A record that is no element may take a repetition whole.
            (Some((item, Form::Optional(_) | Form::Nillable(_) | Form::Repeat(..))), _)
                if target.as_record().is_none() || nodes.facts(target).single =>
            {
                return self.counted(item, target, make);
            }
            (Some((item, &Form::Record(from))), &Form::Record(to)) => {
                let pair = Pair { from, to };
                let (fits, narrow) = (function("fits", pair), function("narrow", pair));
                self.guard.calls.push(pair);
                self.require(quote!(#fits(&#item)))?;
                quote!(#narrow(#item))
            }
            (_, &Form::Record(to)) => self.record(items, to)?,
            (Some((item, &Form::Record(from))), _)
                if !is_counted || !nodes.facts(item.shape).single =>
            {
                return self
                    .cases(from, item, Arms::Shared, &|this, it| this.all(it, target, make));
            }
            (_, Form::Optional(_) | Form::Nillable(_) | Form::Repeat(..)) => {
                self.at_most_one(items, target)?
            }
            (Some((item, _)), Form::Element(element)) => {
                let (name, content) = self.enter(item, element)?;
                return self.all(content, &element.content, &|it| make(&[&name, it].concat()));
            }
            (Some((item, Form::Attribute(own))), Form::Attribute(attribute)) => {
                let texts = generator.items(&Held::new(&own.value, item.slots.clone()));
                return self
                    .all(texts, &attribute.value, make)
                    .filter(|_| own.name == attribute.name);
            }
            (Some((item, Form::List(..))), Form::List(to, bounds)) => {
                self.each(item, to, *bounds)?
            }
            (Some((item, _)), _) => self.text(item, target)?,
            (None, _) => generator.nothing(target).filter(|_| items.is_empty())?,
        };
        Some(make(&slots_of(target, value)))
    }

    /// As [`all`](Self::all), for a shape with at most one slot.
    pub(super) fn value(&mut self, items: Vec<Held<'a>>, target: &'a Shape) -> Option<TokenStream> {
        self.all(items, target, &single)
    }

    /// Goes inside `item`, if both it and `target` have a fixed name, or neither.
    pub(super) fn enter(
        &self,
        item: &Held<'a>,
        target: &ElementShape,
    ) -> Option<(Vec<TokenStream>, Vec<Held<'a>>)> {
        let Form::Element(source) = &item.shape.form else { return None };
        let [from, to] = [&source.label, &target.label].map(|it| matches!(it, Label::Name(_)));
        (from == to).then(|| self.generator.enter(item, target))?
    }
}
