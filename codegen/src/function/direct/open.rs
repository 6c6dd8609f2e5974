//! Takes a Rust value apart, one level at a time, so that what is not looked into is copied whole.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_runtime::grammar::Mentions;
use xml_types_runtime::{Name, NameSet};

use super::parts::{Cost, Flow, Part, Parts, Value};
use super::state::{Direct, Each};
use crate::analysis::Overlap;
use crate::emit::{Access, Held, Piece};
use crate::layout::{Form, RecordId, Shape};
use crate::lists::{try_concat, try_map};

/// What a part is as an item of a sequence.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Text,
    Attribute,
    Element,
    /// Any number of items.
    Group,
}

impl<'a> Direct<'a> {
    /// The parts of a borrowed value. Records and elements stay closed.
    pub(super) fn held(&self, held: &Held<'a>) -> Parts<'a> {
        let option = |value: &Held<'a>, inner: Held<'a>, none| {
            let patterns = vec![quote!(__rt::Some(#inner)), quote!(__rt::None)];
            Flow::matching(value.value(), patterns).around(vec![self.held(&inner), none])
        };
        self.generator.pieces(held, Access::Lend, &|value, piece| match piece {
            Piece::Flag(inner) => Flow::asking(quote!(*#value), Cost::default())
                .around(vec![self.held(&inner), Vec::new()]),
            Piece::Optional(inner) => option(value, inner, Vec::new()),
            Piece::Nillable(inner) => {
                let nil = Part::Attribute(Name::NIL.into(), vec![Part::Literal("true")]);
                option(value, inner, vec![nil])
            }
            Piece::Copies(item, count) => {
                Flow::For { pattern: quote!(_), items: quote!(0..#count) }
                    .around(vec![self.held(&item)])
            }
            Piece::Literal(text) => vec![Part::Literal(text)],
            Piece::Leaf(leaf) => vec![Part::Leaf(leaf.clone(), Value::Borrowed(value.value()))],
            Piece::Attribute(it, text) => vec![Part::Attribute(it.name.clone(), self.held(&text))],
            Piece::Repeat(item, ..) => vec![Part::Slice(item.shape, quote!((&#value[..])))],
            Piece::Record(id) => vec![Part::Record(id, Value::Borrowed(value.value()))],
            Piece::Element(..)
            | Piece::List(..)
            | Piece::OtherAttributes
            | Piece::Node
            | Piece::AnyElement => vec![Part::Held(value.clone())],
        })
    }

    /// The parts of a group.
    pub(super) fn open(&mut self, group: &Part<'a>) -> Option<Parts<'a>> {
        self.spend(1)?;
        match group {
            Part::Record(..) => self.fields(group),
            Part::Slice(item, items) => {
                let (item, items) = (self.generator.bound(item), items.clone());
                Some(Flow::For { pattern: quote!(#item), items }.around(vec![self.held(&item)]))
            }
            _ => None,
        }
    }

    /// The attributes, children and text of an element.
    pub(super) fn content(&mut self, element: &Part<'a>) -> Option<Parts<'a>> {
        self.spend(1)?;
        match element {
            Part::Element(_, content) => Some(content.clone()),
            Part::Record(..) => self.fields(element),
            Part::Held(held) if matches!(held.shape.form, Form::Element(_)) => {
                Some(self.inside(held))
            }
            _ => None,
        }
    }

    /// The parts of `held`, or those of its content if it is an element.
    fn inside(&self, held: &Held<'a>) -> Parts<'a> {
        let Form::Element(element) = &held.shape.form else { return self.held(held) };
        self.held(&held.inside(element).1)
    }

    fn fields(&mut self, record: &Part<'a>) -> Option<Parts<'a>> {
        self.shared(vec![record.clone()], &|this, parts| {
            let [Part::Record(id, value)] = &parts[..] else { return None };
            (!this.functions.is_opaque(*id)).then(|| this.fields_of(*id, &value.borrowed()))
        })
    }

    fn fields_of(&mut self, id: RecordId, value: &TokenStream) -> Parts<'a> {
        if let Some(fields) = self.generator.fields(id, value, Access::Lend) {
            return self.inside(&fields);
        }
        let arms = self.generator.arms(id);
        self.cost.steps += arms.len();
        let (patterns, arms) =
            arms.into_iter().map(|(pattern, it)| (pattern, self.held(&it))).unzip();
        Flow::matching(value.clone(), patterns).around(arms)
    }

    /// The shape of a part that stands for a Rust value. That of a slice is its item's.
    pub(super) fn shape_of(&self, part: &Part<'a>) -> Option<&'a Shape> {
        match *part {
            Part::Record(id, _) => Some(&self.layout[id].shape),
            Part::Held(Held { shape, .. }) | Part::Slice(shape, _) => Some(shape),
            Part::Recursion(_) => {
                self.list(self.functions.schema[self.id].result).map(|it| it.item)
            }
            _ => None,
        }
    }

    pub(super) fn sort(&self, part: &Part<'a>) -> Sort {
        match (part, self.shape_of(part).map(|shape| &shape.form)) {
            (Part::Flow(..) | Part::Slice(..) | Part::Recursion(_), _) => Sort::Group,
            (Part::Attribute(..), _) => Sort::Attribute,
            (Part::Element(..), _) | (_, Some(Form::Element(_) | Form::AnyElement)) => {
                Sort::Element
            }
            (Part::Held(..), Some(Form::List(..))) | (_, None) => Sort::Text,
            _ => Sort::Group,
        }
    }

    /// The names that `part` may have, if it is one element.
    pub(super) fn labels(&self, part: &Part<'a>) -> Option<NameSet> {
        match (part, self.shape_of(part).map(|shape| &shape.form)) {
            _ if self.sort(part) != Sort::Element => None,
            (&Part::Element(name, _), _) => Some(NameSet::of([name.clone()])),
            (_, Some(Form::Element(element))) => Some(element.label.names()),
            _ => Some(NameSet::all()),
        }
    }

    /// Whether `part` may give an item that is among `theirs`.
    pub(super) fn touches(&self, part: &Part<'a>, theirs: &Mentions) -> bool {
        let symbol = |name| self.nodes.grammar.alphabet().symbol(name);
        let attributes = [&theirs.attributes, &theirs.other_attributes];
        match (part, self.shape_of(part)) {
            (Part::Flow(_, arms), _) => {
                arms.iter().any(|arm| arm.iter().any(|it| self.touches(it, theirs)))
            }
            (Part::Element(name, _), _) => theirs.children.contains(symbol(name.as_name())),
            (Part::Attribute(name, _), _) => {
                attributes.iter().any(|names| names.contains(symbol(name.as_name())))
            }
            (_, None) => theirs.text,
            (_, Some(shape)) => self.nodes.touches(shape, theirs, Overlap::Any),
        }
    }

    /// What `each` gives for the parts that are no flow, in the same loops and cases.
    pub(super) fn replace(
        &mut self,
        parts: Parts<'a>,
        each: Each<'_, 'a, Part<'a>, Parts<'a>>,
    ) -> Option<Parts<'a>> {
        try_concat(parts, |part| {
            let Part::Flow(flow, arms) = part else { return each(self, part) };
            Some(flow.around(try_map(arms, |arm| self.replace(arm, each))?))
        })
    }

    /// The same for each item of `parts`.
    pub(super) fn flat_map(
        &mut self,
        parts: Parts<'a>,
        each: Each<'_, 'a, Part<'a>, Parts<'a>>,
    ) -> Option<Parts<'a>> {
        self.replace(parts, &|this, part| match this.sort(&part) {
            Sort::Group => this.open(&part).and_then(|parts| this.flat_map(parts, each)),
            _ => each(this, part),
        })
    }

    /// The statements that `each` gives for the parts that are no flow, in the same loops and cases.
    pub(super) fn statements(
        &mut self,
        parts: &[Part<'a>],
        each: &dyn Fn(&mut Self, &Part<'a>) -> Option<TokenStream>,
    ) -> Option<TokenStream> {
        let statements = try_map(parts, |part| {
            self.spend(1)?;
            let Part::Flow(flow, arms) = part else { return each(self, part) };
            self.cost.loops += usize::from(flow.is_loop());
            Some(flow.code(&try_map(arms, |arm| self.statements(arm, each))?))
        })?;
        Some(quote!(#(#statements)*))
    }
}
