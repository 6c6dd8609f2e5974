//! Coerces field by field the values that pass a test.
//!
//! This is for `TryFrom`, and for a `From` in which only the value tells where a part goes. The test
//! borrows the value, so one that fails it is still whole. The general coercion then has the last
//! word, and so the test may be too strict.
//!
//! The same expressions stand for a slot in the test, where it may be behind more references, and
//! in the move.

mod choices;
mod counts;
mod members;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use xml_types_checker::subtype::leaf_fits;
use xml_types_runtime::leaf::{Base, Family, LeafType};
use xml_types_schema::model::Label;

use super::attributes::check_wildcards;
use super::cases::Arms;
use super::items::Item;
use super::{DEPTH, STEPS};
use crate::check::Pair;
use crate::generate::{Generator, single};
use crate::layout::{ElementShape, Shape};

/// How to make a value, and when that can be done.
#[derive(Default)]
pub(in crate::coerce) struct Way {
    /// All must hold.
    tests: Vec<TokenStream>,
    pub value: TokenStream,
    /// The pairs whose functions are called.
    pub calls: Vec<Pair>,
}

/// Makes one value of the slots of a shape.
type Make<'m> = &'m dyn Fn(&[TokenStream]) -> TokenStream;

struct Finder<'m, 'a> {
    generator: &'m Generator<'a>,
    /// The shapes that are being followed, from the outermost.
    path: Vec<[*const Shape; 2]>,
    steps: usize,
}

/// The way for `pair`, from `__value`.
pub(in crate::coerce) fn way(pair: Pair, generator: &Generator<'_>) -> Option<Way> {
    let [from, to] = [pair.from, pair.to].map(|id| &generator.layout[id].shape);
    check_wildcards(from, to, generator.nodes)?;
    let mut finder = Finder { generator, path: Vec::new(), steps: 0 };
    let way = finder
        .cases(pair.from, &quote!(__value), Arms::Closed, &|it, items| it.record(items, pair.to));
    way.filter(|_| finder.steps < STEPS)
}

/// The functions for the test and for the move of `pair`.
pub(in crate::coerce) fn functions(pair: Pair) -> [Ident; 2] {
    ["fits", "narrow"].map(|verb| format_ident!("__{verb}_{}_{}", pair.from.0, pair.to.0))
}

impl Way {
    fn sure(value: TokenStream) -> Self {
        Self { value, ..Self::default() }
    }

    pub(in crate::coerce) fn test(&self) -> TokenStream {
        let tests = &self.tests;
        if tests.is_empty() { quote!(true) } else { quote!((#(#tests)&&*)) }
    }

    fn requiring(mut self, test: TokenStream) -> Self {
        self.tests.insert(0, test);
        self
    }

    /// The same way, in a scope that `test` and `value` each put around their expression.
    fn within(
        self,
        test: impl FnOnce(TokenStream) -> TokenStream,
        value: impl FnOnce(TokenStream) -> TokenStream,
    ) -> Self {
        let tests = Vec::from_iter((!self.tests.is_empty()).then(|| test(self.test())));
        Self { tests, value: value(self.value), calls: self.calls }
    }

    fn map(self, value: impl FnOnce(TokenStream) -> TokenStream) -> Self {
        Self { value: value(self.value), ..self }
    }
}

impl<'a> Finder<'_, 'a> {
    /// `target`, from items that all belong to it.
    fn part(&mut self, items: Vec<Item<'a>>, target: &'a Shape, make: Make<'_>) -> Option<Way> {
        let place = [items.first().map_or(target, |it| it.shape), target].map(std::ptr::from_ref);
        // Recursive types whose records are never in step would be unrolled without end.
        self.steps = if self.path.contains(&place) { STEPS } else { self.steps + 1 };
        (self.path.len() < DEPTH && self.steps < STEPS).then_some(())?;
        self.path.push(place);
        let way = self.shape(items, target, make);
        self.path.pop();
        way
    }

    fn shape(&mut self, items: Vec<Item<'a>>, target: &'a Shape, make: Make<'_>) -> Option<Way> {
        let only = if let [only] = &items[..] { Some(only) } else { None };
        let way = match (only.map(|it| (it, it.shape)), target) {
            (Some((item, own)), _) if own == target && item.variant.is_none() => {
                return Some(Way::sure(make(&item.slots)));
            }
            (_, Shape::Sequence(_) | Shape::Interleave(_)) => return self.all(items, target, make),
            (_, Shape::Boxed(inner)) => {
                self.value(items, inner)?.map(|value| quote!(__rt::Box::new(#value)))
            }
            (_, Shape::Unit(inner)) => self.value(items, inner)?,
            (Some((item, Shape::Optional(_) | Shape::Nillable(_) | Shape::Repeat(..))), _)
                if !self.is_group(target) =>
            {
                return self.counted(item, target, make);
            }
            (Some((item, &Shape::Record(from))), &Shape::Record(to)) => {
                let (pair, value) = (Pair { from, to }, item.value());
                let [fits, narrow] = functions(pair);
                let (tests, value) = (vec![quote!(#fits(&#value))], quote!(#narrow(#value)));
                Way { tests, value, calls: vec![pair] }
            }
            (_, &Shape::Record(to)) => self.record(items, to)?,
            (Some((item, &Shape::Record(from))), _) if !self.is_one_of_many(item, target) => {
                return self.cases(from, &item.value(), Arms::Shared, &|this, it| {
                    this.all(it, target, make)
                });
            }
            (_, Shape::Optional(_) | Shape::Nillable(_) | Shape::Repeat(..)) => {
                self.at_most_one(items, target)?
            }
            (Some((item, _)), Shape::Element(element)) => {
                let (name, content) = self.enter(item, element)?;
                return self.all(content, &element.content, &|it| make(&[&name, it].concat()));
            }
            (Some((item, Shape::Attribute(own))), Shape::Attribute(attribute)) => {
                let texts = Item::new(&own.value, item.slots.clone()).flatten(self.generator);
                return self
                    .all(texts, &attribute.value, make)
                    .filter(|_| own.name == attribute.name);
            }
            (Some((item, _)), _) => self.text(item, target)?,
            (None, _) => Way::sure(self.nothing(target).filter(|_| items.is_empty())?),
        };
        Some(way.map(|value| one_slot(target, value, make)))
    }

    /// As [`all`](Self::all), for a shape with at most one slot.
    fn value(&mut self, items: Vec<Item<'a>>, target: &'a Shape) -> Option<Way> {
        self.all(items, target, &single)
    }

    /// Whether `target` is a record that is no element, and so may take a repetition whole.
    fn is_group(&self, target: &Shape) -> bool {
        matches!(target, Shape::Record(_)) && !self.generator.nodes.facts(target).single
    }

    fn is_one_of_many(&self, item: &Item<'a>, target: &Shape) -> bool {
        matches!(target, Shape::Optional(_) | Shape::Repeat(..))
            && self.generator.nodes.facts(item.shape).single
    }

    /// The slot of the name if `target` has one, and the items inside `item`.
    fn enter(
        &self,
        item: &Item<'a>,
        target: &'a ElementShape,
    ) -> Option<(Vec<TokenStream>, Vec<Item<'a>>)> {
        let Shape::Element(source) = item.shape else { return None };
        let is_alike = match (&source.label, &target.label) {
            (Label::Name(from), Label::Name(to)) => from == to,
            (Label::Name(_), _) | (_, Label::Name(_)) => false,
            (from, to) => from.names().difference(&to.names()).is_empty(),
        };
        check_wildcards(&source.content, &target.content, self.generator.nodes)?;
        let (name, items) = is_alike.then(|| item.inside(source, self.generator))?;
        Some((name.to_vec(), items))
    }

    fn text(&mut self, item: &Item<'a>, target: &'a Shape) -> Option<Way> {
        let (generator, value) = (self.generator, item.value());
        match (item.shape, target) {
            (Shape::Literal(text), Shape::Leaf(to)) if is_plain(to) && to.keeps(text) => {
                Some(Way::sure(generator.default_value(target, text)))
            }
            (Shape::Leaf(from), Shape::Literal(text))
                if text.reads(text) && from.base().family() == Family::String =>
            {
                let text = &text.text;
                Some(Way::sure(quote!(())).requiring(quote!((#value.as_str() == #text))))
            }
            (Shape::Leaf(from), Shape::Leaf(to)) => {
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
            (Shape::List(..), Shape::List(to, bounds)) => self.each(item, to, *bounds),
            _ => None,
        }
    }

    /// The value of `target` that is written as nothing, or as a default.
    fn nothing(&self, target: &Shape) -> Option<TokenStream> {
        let generator = self.generator;
        match target {
            Shape::Empty => Some(quote!(())),
            Shape::OtherAttributes(_) => Some(quote!(__rt::Vec::new())),
            Shape::Attribute(it) => Some(generator.default_value(&it.value, it.default.as_ref()?)),
            Shape::Leaf(leaf) if leaf.is_text() => Some(generator.default_value(target, "")),
            _ => None,
        }
    }
}

/// What `make` makes of the `value` of a shape that has at most one slot.
fn one_slot(shape: &Shape, value: TokenStream, make: Make<'_>) -> TokenStream {
    make(&Vec::from_iter((!shape.slots().is_empty()).then_some(value)))
}

/// Whether the text of a value is all there is to it.
fn is_plain(leaf: &LeafType) -> bool {
    !matches!(leaf.base(), Base::Custom | Base::QName)
}
