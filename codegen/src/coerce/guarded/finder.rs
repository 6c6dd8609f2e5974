//! Finds the way to a shape, whatever its constructor.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_checker::subtype::leaf_fits;
use xml_types_runtime::leaf::{Base, Family, LeafType};
use xml_types_schema::model::Label;

use super::way::Way;
use crate::check::Pair;
use crate::coerce::signature::guarded_functions;
use crate::coerce::source::{Arms, DEPTH, STEPS, check_wildcards};
use crate::emit::{Generator, Held, boxed, single, slots_of};
use crate::layout::{ElementShape, Form, Shape, ShapeId};

/// Makes one value of the slots of a shape.
pub(super) type Make<'m> = &'m dyn Fn(&[TokenStream]) -> TokenStream;

pub(super) struct Finder<'m, 'a> {
    pub generator: &'m Generator<'a>,
    /// The shapes that are being followed, from the outermost.
    pub path: Vec<[ShapeId; 2]>,
    pub steps: usize,
}

impl<'a> Finder<'_, 'a> {
    /// `target`, from items that all belong to it.
    pub(super) fn part(
        &mut self,
        items: Vec<Held<'a>>,
        target: &'a Shape,
        make: Make<'_>,
    ) -> Option<Way> {
        let place = [items.first().map_or(target, |it| it.shape).id, target.id];
        // Recursive types whose records are never in step would be unrolled without end.
        self.steps = if self.path.contains(&place) { STEPS } else { self.steps + 1 };
        (self.path.len() < DEPTH && self.steps < STEPS).then_some(())?;
        self.path.push(place);
        let way = self.shape(items, target, make);
        self.path.pop();
        way
    }

    pub(super) fn shape(
        &mut self,
        items: Vec<Held<'a>>,
        target: &'a Shape,
        make: Make<'_>,
    ) -> Option<Way> {
        let only = if let [only] = &items[..] { Some(only) } else { None };
        let way = match (only.map(|it| (it, &it.shape.form)), &target.form) {
            (Some((item, _)), _) if item.shape == target && item.variant.is_none() => {
                return Some(Way::sure(make(&item.slots)));
            }
            (_, Form::Sequence(_) | Form::Interleave(_)) => return self.all(items, target, make),
            (_, Form::Boxed(inner)) => self.value(items, inner)?.map(boxed),
            (_, Form::Unit(inner)) => self.value(items, inner)?,
            (Some((item, Form::Optional(_) | Form::Nillable(_) | Form::Repeat(..))), _)
                if !self.is_group(target) =>
            {
                return self.counted(item, target, make);
            }
            (Some((item, &Form::Record(from))), &Form::Record(to)) => {
                let (pair, value) = (Pair { from, to }, item.value());
                let [fits, narrow] = guarded_functions(pair);
                let (tests, value) = (vec![quote!(#fits(&#value))], quote!(#narrow(#value)));
                Way { tests, value, calls: vec![pair] }
            }
            (_, &Form::Record(to)) => self.record(items, to)?,
            (Some((item, &Form::Record(from))), _) if !self.is_one_of_many(item, target) => {
                return self.cases(from, &item.value(), Arms::Shared, &|this, it| {
                    this.all(it, target, make)
                });
            }
            (_, Form::Optional(_) | Form::Nillable(_) | Form::Repeat(..)) => {
                self.at_most_one(items, target)?
            }
            (Some((item, _)), Form::Element(element)) => {
                let (name, content) = self.enter(item, element)?;
                return self.all(content, &element.content, &|it| make(&[&name, it].concat()));
            }
            (Some((item, Form::Attribute(own))), Form::Attribute(attribute)) => {
                let texts = self.generator.items(&Held::new(&own.value, item.slots.clone()));
                return self
                    .all(texts, &attribute.value, make)
                    .filter(|_| own.name == attribute.name);
            }
            (Some((item, _)), _) => self.text(item, target)?,
            (None, _) => Way::sure(self.nothing(target).filter(|_| items.is_empty())?),
        };
        Some(way.map(|value| make(&slots_of(target, value))))
    }

    /// As [`all`](Self::all), for a shape with at most one slot.
    pub(super) fn value(&mut self, items: Vec<Held<'a>>, target: &'a Shape) -> Option<Way> {
        self.all(items, target, &single)
    }

    /// Whether `target` is a record that is no element, and so may take a repetition whole.
    pub(super) fn is_group(&self, target: &Shape) -> bool {
        matches!(target.form, Form::Record(_)) && !self.generator.nodes.facts(target).single
    }

    pub(super) fn is_one_of_many(&self, item: &Held<'a>, target: &Shape) -> bool {
        matches!(target.form, Form::Optional(_) | Form::Repeat(..))
            && self.generator.nodes.facts(item.shape).single
    }

    /// The slot of the name if `target` has one, and the items inside `item`.
    pub(super) fn enter(
        &self,
        item: &Held<'a>,
        target: &'a ElementShape,
    ) -> Option<(Vec<TokenStream>, Vec<Held<'a>>)> {
        let Form::Element(source) = &item.shape.form else { return None };
        let is_alike = match (&source.label, &target.label) {
            (Label::Name(from), Label::Name(to)) => from == to,
            (Label::Name(_), _) | (_, Label::Name(_)) => false,
            (from, to) => from.names().difference(&to.names()).is_empty(),
        };
        check_wildcards(&source.content, &target.content, self.generator.nodes)?;
        let (name, content) = is_alike.then(|| item.inside(source))?;
        Some((Vec::from_iter(name), self.generator.items(&content)))
    }

    pub(super) fn text(&mut self, item: &Held<'a>, target: &'a Shape) -> Option<Way> {
        let (generator, value) = (self.generator, item.value());
        match (&item.shape.form, &target.form) {
            (Form::Literal(text), Form::Leaf(to)) if is_plain(to) && to.keeps(text) => {
                Some(Way::sure(generator.default_value(target, text)))
            }
            (Form::Leaf(from), Form::Literal(text))
                if text.reads(text) && from.base().family() == Family::String =>
            {
                let text = &text.text;
                Some(Way::sure(quote!(())).requiring(quote!((#value.as_str() == #text))))
            }
            (Form::Leaf(from), Form::Leaf(to)) => {
                let (a, b, site) =
                    (generator.leaf(from), generator.leaf(to), generator.site(target));
                let way = Way::sure(quote!(__rt::widen::<#a, #b>(#value)));
                // Rust does not keep a field within its refinement.
                if from.facets().is_empty() && leaf_fits(from, to) {
                    return Some(way);
                }
                (is_plain(from) && is_plain(to))
                    .then(|| way.requiring(quote!(__rt::keeps::<#a>(&#value, #site))))
            }
            (Form::List(..), Form::List(to, bounds)) => self.each(item, to, *bounds),
            _ => None,
        }
    }

    /// The value of `target` that is written as nothing, or as a default.
    pub(super) fn nothing(&self, target: &Shape) -> Option<TokenStream> {
        let generator = self.generator;
        match &target.form {
            Form::Empty => Some(quote!(())),
            Form::OtherAttributes(_) => Some(quote!(__rt::Vec::new())),
            Form::Attribute(it) => Some(generator.default_value(&it.value, it.default.as_ref()?)),
            Form::Leaf(leaf) if leaf.is_text() => Some(generator.default_value(target, "")),
            _ => None,
        }
    }
}

/// Whether the text of a value is all there is to it.
fn is_plain(leaf: &LeafType) -> bool {
    !matches!(leaf.base(), Base::Custom | Base::QName)
}
