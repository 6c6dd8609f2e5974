//! Reads a document by backtracking, as a Perl regex would.
//!
//! Each step is given what comes after it, and tries its ways in order until that succeeds too.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::ptr;

use xml_types::QName;
use xml_types_runtime::leaf::LeafType;
use xml_types_runtime::tape::Entry;
use xml_types_runtime::{Bounds, Name, NameSet, chars};
use xml_types_schema::model::{self, Attribute, Kind, Label, Type};

use super::{Mentions, Reference};
use crate::tree::{Content, Element, Node};

const STEPS: usize = 50_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    Read,
    /// As if every element had `..`.
    SkipUnknown,
    /// No leaf may change its value, as in `TryFrom`.
    Keep,
}

/// Backtracking has taken too many steps.
pub(crate) struct TooSlow;

type Value = Vec<Entry>;

impl Reference {
    /// The value that `document` is read as, if it is a member.
    pub(crate) fn parse(self, document: &Content, mode: Mode) -> Result<Option<Value>, TooSlow> {
        let parser =
            Parser { reference: self, mode, steps: Cell::new(0), known: RefCell::default() };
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

struct Parser {
    reference: Reference,
    mode: Mode,
    steps: Cell<usize>,
    known: RefCell<HashMap<(*const model::Element, *const Element), Option<Value>>>,
}

/// A parse of one element's content, so far.
#[derive(Clone)]
struct State<'d> {
    /// The children that are left, each with its position.
    children: Vec<(usize, &'d Node)>,
    attributes: Vec<&'d (QName, String)>,
    mentions: &'d Mentions,
    /// How many children and attributes have been taken. Skipped white space does not count.
    taken: usize,
    /// The position of white space that is data, and may not be skipped.
    pinned: Option<usize>,
    /// Whether `children` are only those of one member of an interleave.
    in_member: bool,
    /// Whether this is inside a repetition or a member that mentions `String`.
    in_mixed: bool,
    value: Value,
}

type Then<'t, 'd> = &'t dyn Fn(State<'d>) -> Option<Value>;

fn is_blank(node: &Node) -> bool {
    matches!(node, Node::Text(text) if chars::is_blank(text))
}

impl<'d> State<'d> {
    fn with(&self, entries: impl IntoIterator<Item = Entry>) -> Self {
        let mut next = self.clone();
        next.value.extend(entries);
        next
    }

    fn deciding(&self, decision: usize) -> Self {
        self.with([Entry::Decision(decision as u32)])
    }

    fn taking(mut self, count: usize) -> Self {
        self.children.drain(..count);
        self.taken += count;
        self
    }

    fn may_skip(&self, &(position, node): &(usize, &Node)) -> bool {
        is_blank(node) && self.pinned != Some(position)
    }

    /// The state after one run of white space, if that comes next.
    fn skipping(&self) -> Option<Self> {
        self.children.first().filter(|next| self.may_skip(next))?;
        Some(Self { children: self.children[1..].to_vec(), ..self.clone() })
    }

    /// In mixed content, white space that comes next is skipped only if nothing else succeeds.
    fn preferring_text(self, then: Then<'_, 'd>) -> Option<Value> {
        let blank = self.children.first().filter(|next| self.in_mixed && self.may_skip(next));
        blank
            .and_then(|next| then(Self { pinned: Some(next.0), ..self.clone() }))
            .or_else(|| then(self))
    }

    fn take_attribute(&mut self, name: Name<'_>) -> Option<&'d str> {
        let index = self.attributes.iter().position(|(own, _)| own.as_name() == name)?;
        self.taken += usize::from(!name.is_schema_location());
        Some(&self.attributes.remove(index).1)
    }
}

impl Parser {
    fn content(&self, ty: &'static Type, content: &Content, open: bool) -> Option<Value> {
        let mentions = self.reference.mentions(ty);
        let children = content.children.iter().filter(|child| !open || mentions.takes(child));
        let (children, attributes) =
            (children.enumerate().collect(), content.attributes.iter().collect());
        let start = State {
            children,
            attributes,
            mentions,
            taken: 0,
            pinned: None,
            in_member: false,
            in_mixed: false,
            value: Vec::new(),
        };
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
        let start = State {
            children,
            attributes: Vec::new(),
            mentions,
            taken: 0,
            pinned: Some(0),
            in_member: false,
            in_mixed: false,
            value: Vec::new(),
        };
        self.step(ty, start, &|end| end.children.is_empty().then_some(end.value))
    }

    fn step<'d>(&self, ty: &'static Type, state: State<'d>, then: Then<'_, 'd>) -> Option<Value> {
        (self.steps.replace(self.steps.get() + 1) < STEPS).then_some(())?;
        match &self.reference.resolved(ty).kind {
            Kind::Empty => then(state),
            Kind::Sequence(items) => self.sequence(items, state, then),
            Kind::Choice(alternatives) => alternatives
                .iter()
                .enumerate()
                .find_map(|(index, ty)| self.step(ty, state.deciding(index), then)),
            Kind::Optional(inner) => {
                self.consuming(inner, state.deciding(1), then).or_else(|| then(state.deciding(0)))
            }
            Kind::Repeat(item, bounds) => self.repetition(item, *bounds, state, then),
            Kind::Interleave(members) => {
                self.interleave(members, &state.children.clone(), state, then)
            }
            Kind::Element(element) => self.element(element, state, then),
            Kind::Leaf(leaf) if leaf.is_text() => string(&state, then),
            Kind::Leaf(leaf) => datum(state, &|text| self.leaf(leaf, text), then),
            Kind::Literal(literal) => {
                datum(state, &|text| (chars::collapse(text) == *literal).then(Vec::new), then)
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
            let next = State { in_mixed: outer || text, ..state.deciding(1) };
            next.preferring_text(&|next| self.consuming(item, next, &again))
        };
        (bounds.max != Some(0)).then(one_more).flatten().or_else(|| {
            // Empty items make up the least count.
            let mut state = state.clone();
            for _ in 0..bounds.min {
                state = state.deciding(1).with(self.text(item, "")?);
            }
            then(state.deciding(0))
        })
    }

    /// Each member in turn reads from its own among the children. Together they must have taken the
    /// first few of `all`, which is what there was before any of them.
    fn interleave<'d>(
        &self,
        members: &'static [Type],
        all: &[(usize, &'d Node)],
        mut state: State<'d>,
        then: Then<'_, 'd>,
    ) -> Option<Value> {
        let Some((first, rest)) = members.split_first() else {
            let is_left = |position| state.children.iter().any(|child| child.0 == position);
            let last = all.iter().rev().map(|child| child.0).find(|&position| !is_left(position));
            let passed = state.children.iter().take_while(|child| Some(child.0) < last).count();
            state.children[..passed].iter().all(|child| state.may_skip(child)).then_some(())?;
            state.children.drain(..passed);
            return if last.is_some() { state.preferring_text(then) } else { then(state) };
        };
        let mentions = self.reference.mentions(first);
        let State { in_member, in_mixed, pinned, .. } = state;
        let (own, others): (Vec<_>, Vec<_>) =
            state.children.iter().partition(|child| mentions.takes(child.1));
        let next_member = |mut state: State<'d>| {
            // White space that this member has pinned is for it to take.
            (state.pinned == pinned
                || state.children.iter().all(|child| Some(child.0) != state.pinned))
            .then_some(())?;
            state.children.extend(&others);
            state.children.sort_by_key(|child| child.0);
            self.interleave(rest, all, State { in_member, in_mixed, pinned, ..state }, then)
        };
        let start = State { children: own, in_member: true, in_mixed: mentions.text, ..state };
        start.preferring_text(&|start| self.step(first, start, &next_member))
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
        let value =
            self.text(ty, text).or_else(|| chars::is_blank(text).then(|| self.text(ty, ""))?)?;
        Some(state.with(default.map(|_| Entry::Decision(1))).with(value))
    }

    fn leaf(&self, leaf: &LeafType, text: &str) -> Option<Value> {
        let value =
            leaf.parse(text, &()).filter(|_| self.mode != Mode::Keep || leaf.keeps(text))?;
        Some(vec![Entry::Text(value.text().into_owned())])
    }

    fn list(&self, item: &'static Type, bounds: Bounds, text: &str) -> Option<Value> {
        bounds.contains(chars::words(text).count()).then_some(())?;
        let mut value = Vec::new();
        for word in chars::words(text) {
            value.push(Entry::Decision(1));
            value.extend(self.text(item, word)?);
        }
        value.push(Entry::Decision(0));
        Some(value)
    }
}

/// A `String` takes the runs that come next. It may only stop short of one where another member of
/// an interleave has a child before it.
fn string<'d>(state: &State<'d>, then: Then<'_, 'd>) -> Option<Value> {
    let texts = state.children.iter().map_while(|&(position, node)| match node {
        Node::Text(text) => Some((position, text.as_str())),
        Node::Element(_) => None,
    });
    let (positions, runs): (Vec<_>, Vec<_>) = texts.unzip();
    let may_stop = |&count: &usize| {
        count == runs.len()
            || state.in_member && (count == 0 || positions[count] != positions[count - 1] + 1)
    };
    let mut counts = (0..=runs.len()).rev().filter(may_stop);
    counts.find_map(|count| then(state.with([Entry::Text(runs[..count].concat())]).taking(count)))
}

/// Any other leaf takes one run, perhaps after white space, or else the empty text.
fn datum<'d>(
    state: State<'d>,
    read: &dyn Fn(&str) -> Option<Value>,
    then: Then<'_, 'd>,
) -> Option<Value> {
    let Some((_, Node::Text(text))) = state.children.first() else {
        return then(state.with(read("")?));
    };
    read(text)
        .and_then(|value| then(state.with(value).taking(1)))
        .or_else(|| datum(state.skipping()?, read, then))
}

fn other_attributes<'d>(names: &NameSet, mut state: State<'d>) -> State<'d> {
    for (name, value) in state.attributes.clone() {
        if names.contains(name.as_name()) && !state.mentions.names(name) {
            state.take_attribute(name.as_name());
            state.value.extend([
                Entry::Decision(1),
                Entry::Name(name.clone()),
                Entry::Text(value.clone()),
            ]);
        }
    }
    state.deciding(0)
}
