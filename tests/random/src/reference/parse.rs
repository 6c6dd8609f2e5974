//! Reads a document by backtracking, as a Perl regex would.
//!
//! Each step is given what comes after it, and tries its ways in order until that succeeds too.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::ptr;

use xml_types_model::{self as model, Attribute, Kind, Label, Type};
use xml_types_runtime::leaf::LeafType;
use xml_types_runtime::{Bounds, Name, chars};

use super::state::{State, Then, datum, is_blank, other_attributes, string};
use super::{Mentions, Reference};
use crate::entries::Entry;
use crate::subject::Value;
use crate::tree::{Content, Element, Node};

const STEPS: usize = 10_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    Read,
    /// As if every element had `..`.
    SkipUnknown,
    /// No leaf may change its value, as in `TryFrom`.
    Keep,
    /// Nor may white space be skipped, or taken for no text.
    Exact,
}

/// Backtracking has taken too many steps.
pub(crate) struct TooSlow;

impl Reference {
    /// The value that `document` is read as, if it is a member.
    pub(crate) fn parse(self, document: &Content, mode: Mode) -> Result<Option<Value>, TooSlow> {
        let parser = Parser {
            reference: self,
            mode,
            steps: Cell::new(0),
            has_skipped: Cell::new(false),
            known: RefCell::default(),
        };
        let value = parser.content(
            self.ty,
            document,
            mode == Mode::SkipUnknown && !self.is_one_element(self.ty),
        );
        if parser.steps.get() > STEPS { Err(TooSlow) } else { Ok(value) }
    }

    fn is_one_element(self, ty: &'static Type) -> bool {
        match &self.resolved(ty).kind {
            Kind::Choice(alternatives) => alternatives.iter().all(|ty| self.is_one_element(ty)),
            kind => matches!(kind, Kind::Element(_)),
        }
    }
}

pub(super) struct Parser {
    pub reference: Reference,
    mode: Mode,
    steps: Cell<usize>,
    /// Whether the white space of an attribute is being taken for no text.
    has_skipped: Cell<bool>,
    known: RefCell<HashMap<(*const model::Element, *const Element), Option<Value>>>,
}

impl Parser {
    fn content(&self, ty: &'static Type, content: &Content, open: bool) -> Option<Value> {
        let mentions = self.reference.mentions(ty);
        let children = content.children.iter().filter(|child| !open || mentions.takes(child));
        let start = State::new(children.enumerate().collect(), &content.attributes, mentions);
        let start = State { skips_blanks: self.mode != Mode::Exact, ..start };
        self.step(ty, start, &|end| {
            let is_done = end.children.iter().all(|child| end.may_skip(child))
                && end.attributes.iter().all(|attribute| mentions.ignores(attribute, open));
            is_done.then_some(end.value)
        })
    }

    /// `ty` takes all of `text`, and skips none of it.
    fn text(&self, ty: &'static Type, text: &str) -> Option<Value> {
        let (node, mentions) = (Node::Text(text.to_owned()), &Mentions::default());
        let children = Vec::from_iter((!text.is_empty()).then_some((0, &node)));
        let start = State { pinned: Some(0), ..State::new(children, &[], mentions) };
        self.step(ty, start, &|end| end.children.is_empty().then_some(end.value))
    }

    pub(super) fn step<'d>(
        &self,
        ty: &'static Type,
        state: State<'d>,
        then: Then<'_, 'd>,
    ) -> Option<Value> {
        if state.children.first().is_some_and(|child| is_blank(child.1))
            && matches!(&self.reference.resolved(ty).kind, Kind::Leaf(leaf) if leaf.measures_space())
        {
            let before = state.taken;
            return self.ways(ty, state, &|after| (after.taken > before).then(|| then(after))?);
        }
        self.ways(ty, state, then)
    }

    fn ways<'d>(&self, ty: &'static Type, state: State<'d>, then: Then<'_, 'd>) -> Option<Value> {
        (self.steps.replace(self.steps.get() + 1) < STEPS).then_some(())?;
        match &self.reference.resolved(ty).kind {
            Kind::Empty => then(state),
            Kind::Sequence(items) => self.sequence(items, state, then),
            Kind::Choice(alternatives) => alternatives
                .iter()
                .enumerate()
                .find_map(|(index, ty)| self.step(ty, state.choosing(index), then)),
            Kind::Optional(inner) => self
                .consuming(inner, state.going_on(true), then)
                .or_else(|| then(state.going_on(false))),
            Kind::Repeat(item, bounds) => self.repetition(item, *bounds, state, then),
            Kind::Interleave(members) => self.interleave(members, &state, then),
            Kind::Element(element) => self.element(element, state, then),
            Kind::Leaf(leaf) if leaf.is_text() => string(&state, then),
            Kind::Leaf(leaf) => datum(state, &|text| self.leaf(leaf, text), then),
            Kind::Literal(literal) => {
                let is_it =
                    |text: &str| self.may_collapse(text) && chars::collapse(text) == literal.text;
                datum(state, &|text| is_it(text).then(Vec::new), then)
            }
            Kind::List(item, bounds) => datum(state, &|text| self.list(item, *bounds, text), then),
            Kind::Attribute(attribute) => then(self.attribute(attribute, state)?),
            Kind::OtherAttributes(names) => then(other_attributes(names, state)),
            Kind::Nil => {
                let mut state = state;
                matches!(state.take_attribute(Name::NIL)?.trim_ascii(), "true" | "1")
                    .then(|| then(state))?
            }
            _ => None,
        }
    }

    fn sequence<'d>(
        &self,
        items: &'static [Type],
        state: State<'d>,
        then: Then<'_, 'd>,
    ) -> Option<Value> {
        let Some((first, rest)) = items.split_first() else { return then(state) };
        self.step(first, state, &|state| self.sequence(rest, state, then))
    }

    fn consuming<'d>(
        &self,
        ty: &'static Type,
        state: State<'d>,
        then: Then<'_, 'd>,
    ) -> Option<Value> {
        let before = state.taken;
        self.step(ty, state, &|after| (after.taken > before).then(|| then(after))?)
    }

    fn repetition<'d>(
        &self,
        item: &'static Type,
        bounds: Bounds,
        state: State<'d>,
        then: Then<'_, 'd>,
    ) -> Option<Value> {
        let (outer, text) = (state.in_mixed, self.reference.mentions(item).text);
        let again = |state| {
            self.repetition(item, bounds.after(1), State { in_mixed: outer, ..state }, then)
        };
        let one_more = || {
            let next = State { in_mixed: outer || text, ..state.going_on(true) };
            next.preferring_text(&|next| self.consuming(item, next, &again))
        };
        (bounds.max != Some(0)).then(one_more).flatten().or_else(|| {
            // Empty items make up the least count.
            let mut state = state.clone();
            for _ in 0..bounds.min {
                state = state.going_on(true).with(self.text(item, "")?);
            }
            then(state.going_on(false))
        })
    }

    fn element<'d>(
        &self,
        ty: &'static model::Element,
        state: State<'d>,
        then: Then<'_, 'd>,
    ) -> Option<Value> {
        let Node::Element(element) = state.children.first()?.1 else {
            return self.element(ty, state.skipping()?, then);
        };
        ty.label.names().contains(element.name.as_name()).then_some(())?;
        let key = (ptr::from_ref(ty), ptr::from_ref(element));
        if !self.known.borrow().contains_key(&key) {
            let value = self.content(
                &ty.content,
                &element.content,
                ty.open || self.mode == Mode::SkipUnknown,
            );
            self.known.borrow_mut().insert(key, value);
        }
        let name = (!matches!(ty.label, Label::Name(_))).then(|| Entry::Name(element.name.clone()));
        let content = self.known.borrow()[&key].clone()?;
        state.with(name.into_iter().chain(content)).taking(1).preferring_text(then)
    }

    fn attribute<'d>(
        &self,
        attribute: &'static Attribute,
        mut state: State<'d>,
    ) -> Option<State<'d>> {
        let (ty, default) = (&attribute.value, attribute.default.as_deref());
        let text = state.take_attribute(attribute.name.as_name()).or(default)?;
        let value = self.text(ty, text).or_else(|| {
            self.has_skipped.set(true);
            let empty =
                (chars::is_blank(text) && self.may_collapse(text)).then(|| self.text(ty, ""));
            self.has_skipped.set(false);
            empty?
        })?;
        Some(state.with(default.map(|_| Entry::Decision(1))).with(value))
    }

    fn leaf(&self, leaf: &LeafType, text: &str) -> Option<Value> {
        (!(self.has_skipped.get() && leaf.measures_space())).then_some(())?;
        let value = leaf
            .parse(text, &())
            .filter(|_| !matches!(self.mode, Mode::Keep | Mode::Exact) || leaf.keeps(text))?;
        let written = value.text().into_owned();
        (!written.is_empty() || self.may_collapse(text)).then(|| vec![Entry::Text(written)])
    }

    fn may_collapse(&self, text: &str) -> bool {
        self.mode != Mode::Exact || text.is_empty() || !chars::is_blank(text)
    }

    fn list(&self, item: &'static Type, bounds: Bounds, text: &str) -> Option<Value> {
        (self.may_collapse(text) && bounds.contains(chars::words(text).count())).then_some(())?;
        let mut value = Vec::new();
        for word in chars::words(text) {
            value.push(Entry::Decision(1));
            value.extend(self.text(item, word)?);
        }
        value.push(Entry::Decision(0));
        Some(value)
    }
}
