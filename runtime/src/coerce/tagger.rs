//! Gives a tape its labels back: the events that writing the value would produce.

use std::borrow::Cow;
use std::mem;
use std::ops::Range;

use crate::grammar::{Element, Grammar, Label, Node, NodeId, Site};
use crate::matcher::{Given, Matcher, Mismatch};
use crate::rename::{NameMap, Renames};
use crate::tape::{Atom, AtomId, Atoms, Op, Tape, Whole};
use crate::{Name, QName};

/// A name of a type, or of a value. It is small, as a large value has millions.
#[derive(Clone)]
pub(crate) enum Naming<'a> {
    Fixed(&'a Name<'a>),
    Borrowed(&'a QName),
    Owned(Box<QName>),
}

impl Naming<'_> {
    #[inline]
    pub(crate) fn as_name(&self) -> Name<'_> {
        match self {
            Self::Fixed(name) => **name,
            Self::Borrowed(name) => name.as_name(),
            Self::Owned(name) => name.as_name(),
        }
    }
}

pub(crate) type Attribute = (Naming<'static>, AtomId);

pub(crate) enum Event {
    /// A start tag, with a range of [`Events::attributes`].
    Start(Naming<'static>, Range<usize>),
    Text(AtomId),
    Whole(&'static QName, NodeId, AtomId),
    End,
}

/// A value as a document. Its leaves are still those of the tape.
#[derive(Default)]
pub(crate) struct Events {
    pub events: Vec<Event>,
    pub attributes: Vec<Attribute>,
    /// The attributes of the open elements, and in the end those outside all elements.
    pub pending: Vec<Attribute>,
}

impl Events {
    /// The events of the value of type `site` on `tape`, whose recorded names are renamed in place.
    pub(crate) fn of(site: Site, renames: Option<&Renames>, tape: &mut Tape<'static>) -> Self {
        let (grammar, whole, ops) = (site.grammar(), tape.kept_whole, tape.ops.iter());
        let (atoms, out) = (&mut tape.atoms, Self::default());
        let mut tagger = Tagger { grammar, whole, renames, ops, atoms, run: Run::EMPTY, out };
        tagger.node(site.node);
        tagger.end_run();
        tagger.out
    }

    pub(super) fn run(&self, mut matcher: Matcher<'_, 'static>) -> Result<(), Mismatch> {
        fn give((name, value): &Attribute) -> Given<'_> {
            Given { name: name.as_name(), value: *value, scope: &() }
        }
        let mut given: Vec<_> = self.pending.iter().map(give).collect();
        matcher.begin(&given)?;
        let mut rest = &self.events[..];
        while let [event, after @ ..] = rest {
            if let [Event::Start(name, attributes), Event::Text(text), Event::End, after @ ..] =
                rest
                && attributes.is_empty()
                && matcher.leaf_element(name.as_name(), *text, &())
            {
                rest = after;
                continue;
            }
            rest = after;
            match event {
                Event::Start(name, attributes) => {
                    given.clear();
                    given.extend(self.attributes[attributes.clone()].iter().map(give));
                    matcher.start(name.as_name(), &given)
                }
                &Event::Text(text) => matcher.text(text, &()),
                &Event::Whole(name, node, value) => matcher.whole(name.as_name(), node, value),
                Event::End => matcher.end(),
            }?;
        }
        matcher.finish()
    }
}

struct Tagger<'t> {
    grammar: &'static Grammar,
    whole: &'static [Whole],
    renames: Option<&'t Renames>,
    ops: std::slice::Iter<'t, Op>,
    atoms: &'t mut Atoms<'static>,
    run: Run,
    out: Events,
}

/// The text since the last tag.
#[derive(Clone, Copy)]
struct Run {
    text: AtomId,
    /// If not, it is one leaf, which must stay as it is in case the value is handed back.
    is_joined: bool,
}

impl Run {
    const EMPTY: Self = Self { text: AtomId::EMPTY, is_joined: false };
}

impl Tagger<'_> {
    fn node(&mut self, node: NodeId) {
        match &self.grammar[node] {
            Node::Empty | Node::Never => {}
            Node::Leaf(_) => {
                let leaf = self.atom();
                self.text(leaf);
            }
            Node::Literal(literal) => {
                let text = self.atoms.add(Atom::Text(Cow::Borrowed(literal)));
                self.text(text);
            }
            &Node::List(item, _) => self.list(item),
            Node::Sequence(items) | Node::Interleave(items) => {
                items.iter().for_each(|&item| self.node(item));
            }
            Node::Choice(alternatives) => {
                let chosen = alternatives[self.decision() as usize];
                self.node(chosen);
            }
            &Node::Optional(inner) => {
                if self.decision() != 0 {
                    self.node(inner);
                }
            }
            &Node::Repeat(item, _) => {
                while self.decision() != 0 {
                    self.node(item);
                }
            }
            Node::Element(element) => self.element(node, element),
            Node::Attribute(name, value, _) => {
                let value = self.apart(*value);
                self.out.pending.push((Naming::Borrowed(name), value));
            }
            &Node::Discarded(value) => _ = self.apart(value),
            Node::Nil => {
                let value = self.atoms.add(Atom::Text("true".into()));
                self.out.pending.push((Naming::Fixed(&Name::NIL), value));
            }
            Node::OtherAttributes(_) => {
                while self.decision() != 0 {
                    let attribute = (self.name(|renames| &renames.attributes), self.atom());
                    self.out.pending.push(attribute);
                }
            }
        }
    }

    fn element(&mut self, node: NodeId, element: &'static Element) {
        self.end_run();
        let name = match &element.label {
            Label::Fixed(name) if self.whole.iter().any(|whole| whole.node == node) => {
                let value = self.atom();
                return self.out.events.push(Event::Whole(name, node, value));
            }
            Label::Fixed(name) => Naming::Borrowed(name),
            Label::Recorded(_) => self.name(|renames| &renames.elements),
        };
        // An attribute may be declared after children, so the start tag is filled in last.
        let (start, outer) = (self.out.events.len(), self.out.pending.len());
        self.out.events.push(Event::End);
        self.node(element.content);
        self.end_run();
        let Events { events, attributes, pending } = &mut self.out;
        let first = attributes.len();
        attributes.extend(pending.drain(outer..));
        events[start] = Event::Start(name, first..attributes.len());
        events.push(Event::End);
    }

    /// The text of `value`, which is no part of the current run.
    fn apart(&mut self, value: NodeId) -> AtomId {
        let outer = mem::replace(&mut self.run, Run::EMPTY);
        self.node(value);
        mem::replace(&mut self.run, outer).text
    }

    fn list(&mut self, item: NodeId) {
        let mut items = Vec::new();
        while self.decision() != 0 {
            items.push(self.apart(item));
        }
        let list = match items[..] {
            [] => AtomId::EMPTY,
            [only] => only,
            _ => {
                let words: Vec<_> = items.iter().map(|&item| self.atoms.get(item).text()).collect();
                let text = words.join(" ");
                self.atoms.add(Atom::List(Box::new((text, items))))
            }
        };
        self.text(list);
    }

    fn text(&mut self, text: AtomId) {
        if self.atoms.get(text).is_empty() {
            return;
        } else if self.run.text == AtomId::EMPTY {
            return self.run.text = text;
        } else if !self.run.is_joined {
            let copy = self.atoms.get(self.run.text).text().into_owned();
            self.run = Run { text: self.atoms.add(Atom::Text(copy.into())), is_joined: true };
        }
        self.atoms.join(self.run.text, text);
    }

    fn end_run(&mut self) {
        let Run { text, .. } = mem::replace(&mut self.run, Run::EMPTY);
        if text != AtomId::EMPTY {
            self.out.events.push(Event::Text(text));
        }
    }

    fn decision(&mut self) -> u32 {
        let Some(&Op::Decision(decision)) = self.ops.next() else { unreachable!("{OUT_OF_STEP}") };
        decision
    }

    fn atom(&mut self) -> AtomId {
        let Some(&Op::Atom(atom)) = self.ops.next() else { unreachable!("{OUT_OF_STEP}") };
        atom
    }

    fn name(&mut self, map: fn(&Renames) -> &NameMap) -> Naming<'static> {
        let atom = self.atom();
        let Atom::Name(name) = self.atoms.get_mut(atom) else { unreachable!("{OUT_OF_STEP}") };
        if let Some(renames) = self.renames {
            *name = map(renames).apply(name);
        }
        Naming::Owned(Box::new(name.clone()))
    }
}

const OUT_OF_STEP: &str = "a value is dismantled in the order of its grammar";
