//! Gives the items of a Rust value, which borrow from it or own their data.

use std::any::Any;
use std::mem;

use super::item::{Attribute, Element};
use super::{Holds, Item, Kind, Label, Seq, Sink, Text, Wanted, cast};
use crate::coerce::tagger::{self, Event, Events, Naming};
use crate::leaf::Leaf;
use crate::tape::{Atoms, Tape};
use crate::{Name, Node, QName, Xml};

impl<'a> Sink<'_, 'a> {
    /// All that `fill` gives.
    pub fn gather(fill: impl FnOnce(&mut Sink<'_, 'a>)) -> Seq<'a> {
        let (mut first, mut all) = (None, Vec::new());
        let mut give = |item| match first.take() {
            None if all.is_empty() => first = Some(item),
            None => all.push(item),
            Some(first) => all.extend([first, item]),
        };
        fill(&mut Sink { wanted: Wanted::ALL, take: &mut give });
        first.map_or_else(|| all.into(), Seq::from)
    }

    /// Whether any of these items may be wanted.
    #[inline]
    pub fn wants(&self, items: Wanted) -> bool {
        self.wanted.0 & items.0 != 0
    }

    #[inline]
    fn text(&mut self, text: Text<'a>) {
        if self.wants(Wanted::TEXT) {
            self.item(Item::Text(text));
        }
    }

    /// A literal.
    pub fn literal(&mut self, text: &'a str) {
        self.text(Text::Str(text));
    }

    /// A leaf.
    #[inline]
    pub fn leaf<L: Leaf>(&mut self, value: &'a L::Value) {
        self.text(Text::borrowing::<L>(value));
    }

    /// A list, whose items `fill` gives.
    pub fn list(&mut self, fill: impl FnOnce(&mut Sink<'_, 'a>)) {
        if self.wants(Wanted::TEXT) {
            let items = Sink::gather(fill);
            self.text(Text::List(items.iter().filter_map(Item::as_text).cloned().collect()));
        }
    }

    /// An attribute, whose value `fill` gives.
    #[inline]
    pub fn attribute(&mut self, name: &'a Name<'a>, fill: impl FnOnce(&mut Sink<'_, 'a>)) {
        if self.wants(Wanted::ATTRIBUTES) {
            let value = match &Sink::gather(fill)[..] {
                [Item::Text(only)] => only.clone(),
                texts => Text::joined(texts),
            };
            self.item(Attribute::item(Naming::Fixed(name), value));
        }
    }

    /// `nil`
    pub fn nil(&mut self) {
        self.attribute(&Name::NIL, |sink| sink.literal("true"));
    }

    /// `@~*`
    pub fn other_attributes(&mut self, attributes: &'a [(QName, String)]) {
        for (name, value) in if self.wants(Wanted::ATTRIBUTES) { attributes } else { &[] } {
            self.item(Attribute::item(Naming::Borrowed(name), Text::Str(value)));
        }
    }

    /// An element, which `kind` knows the type of `value` for.
    #[inline]
    pub fn element(&mut self, kind: &'static Kind, value: &'a dyn Any) {
        let own = if let Label::Fixed(_, label) = kind.label { label } else { Wanted::ELEMENTS };
        if self.wants(own) {
            self.item(Item::Element(Element::Borrowed(kind, value)));
        }
    }

    /// An item, wanted or not.
    #[inline]
    pub fn item(&mut self, item: Item<'a>) {
        (self.take)(item);
    }

    /// One item of `Any`.
    pub fn node(&mut self, node: &'a Node) {
        match node {
            Node::Text(text) => self.literal(text),
            Node::Element(element) => self.any_element(element),
        }
    }

    /// `Element`
    pub fn any_element(&mut self, element: &'a crate::Element) {
        static ANY: Kind = Kind {
            label: Label::Recorded(|value| &cast::<crate::Element>(value).name),
            holds: Holds::Record,
            content: |value, sink| {
                let crate::Element { attributes, content, .. } = cast(value);
                sink.other_attributes(attributes);
                content.iter().for_each(|node| sink.node(node));
            },
        };
        self.element(&ANY, element);
    }

    /// A copy of a value whose fields the function cannot see.
    pub fn opaque<T: Xml + Clone>(&mut self, value: &T) {
        disassemble(value.clone()).into_iter().for_each(|item| self.item(item));
    }
}

impl<'a> Item<'a> {
    /// If this is an element, gives at least the `wanted` part of its content.
    #[inline]
    pub(super) fn open(&self, wanted: Wanted, take: &mut impl FnMut(Self)) {
        match self {
            Self::Element(Element::Borrowed(kind, value)) => {
                (kind.content)(*value, &mut Sink { wanted, take })
            }
            Self::Element(Element::Built(built)) => built.content.iter().cloned().for_each(take),
            Self::Text(_) | Self::Attribute(_) => {}
        }
    }
}

impl<'a> Element<'a> {
    /// Its attributes, children and text.
    pub(super) fn content(&self) -> Seq<'a> {
        match self {
            Self::Borrowed(kind, value) => Sink::gather(|sink| (kind.content)(*value, sink)),
            Self::Built(built) => built.content.clone(),
        }
    }
}

/// The items of a value that nothing outlives.
pub fn disassemble<'a, T: Xml>(value: T) -> Vec<Item<'a>> {
    let mut tape = Tape::of(value, &[]);
    let Events { events, attributes, pending } = Events::of(T::__INFO.site, None, &mut tape);
    let atoms = &mut tape.atoms;
    let (mut items, mut open) = (attribute_items(&pending, atoms), Vec::new());
    for event in events {
        match event {
            Event::Start(name, own) => {
                let content = attribute_items(&attributes[own], atoms);
                open.push((name, mem::replace(&mut items, content)));
            }
            Event::Text(text) => items.push(Item::Text(Text::take_from(atoms, text))),
            Event::End => {
                let (name, siblings) = open.pop().expect("an end follows a start");
                let content = mem::replace(&mut items, siblings);
                items.push(Item::built(name, content.into()));
            }
            Event::Whole(..) => unreachable!("no type is kept whole"),
        }
    }
    items
}

fn attribute_items<'a>(own: &[tagger::Attribute], atoms: &mut Atoms<'static>) -> Vec<Item<'a>> {
    let item = |it: &tagger::Attribute| Attribute::item(it.0.clone(), Text::take_from(atoms, it.1));
    own.iter().map(item).collect()
}
