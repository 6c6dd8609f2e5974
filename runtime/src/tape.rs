//! A value taken apart: its decisions and its leaves, with no labels.
//!
//! The matcher writes a tape for a document that one look ahead cannot read, and a coercion writes
//! one from a value. A [`Replay`] builds the value from it.

use std::any::{Any, TypeId};
use std::borrow::Cow;

use crate::coerce::Whole;
use crate::grammar::{Node, Site};
use crate::leaf::{Leaf, Value};
use crate::source::{Group, Source, Step, Stop, Tag};
use crate::values::{Recorded, Values};
use crate::{Name, QName};

/// The decisions and leaves of a value, in the order of its type's declaration.
#[derive(Default)]
pub struct Tape<'a> {
    pub(crate) ops: Vec<Op>,
    pub(crate) atoms: Atoms<'a>,
    /// The types that are put on the tape in one piece.
    kept_whole: &'static [Whole],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    /// The index of an alternative, or whether an option or a repetition goes on.
    Decision(u32),
    Atom(AtomId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct AtomId(u32);

/// A piece of data.
pub(crate) enum Atom<'a> {
    /// Text of a document, which has yet to be parsed.
    Text(Cow<'a, str>),
    Value(Value),
    /// The label of a wildcard.
    Name(QName),
    /// A whole element.
    Whole(Box<dyn Any>),
}

impl Atom<'_> {
    const EMPTY: Self = Self::Text(Cow::Borrowed(""));

    pub(crate) fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Text(text) => Cow::Borrowed(text),
            Self::Value(value) => value.text(),
            Self::Name(_) | Self::Whole(_) => Cow::Borrowed(""),
        }
    }

    /// The text, if it is at hand.
    #[inline]
    pub(crate) fn as_str(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            Self::Value(Value::Text(text)) => Some(text),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.as_str() == Some("")
    }

    /// The value of a leaf that is known to take this.
    #[inline]
    pub(crate) fn into_leaf<L: Leaf>(self) -> Step<L::Value> {
        match self {
            Self::Text(text) => L::take(text, &()),
            Self::Value(value) => L::restore(value),
            Self::Name(_) | Self::Whole(_) => None,
        }
        .ok_or(Stop)
    }
}

/// The data that a tape refers to. The first is the empty text.
pub(crate) struct Atoms<'a>(Vec<Atom<'a>>);

impl AtomId {
    pub(crate) const EMPTY: Self = Self(0);
}

impl Default for Atoms<'_> {
    fn default() -> Self {
        Self(vec![Atom::EMPTY])
    }
}

impl<'a> Atoms<'a> {
    #[inline]
    pub(crate) fn add(&mut self, atom: Atom<'a>) -> AtomId {
        self.0.push(atom);
        AtomId(u32::try_from(self.0.len() - 1).expect("fewer than 2^32 leaves fit in memory"))
    }

    #[inline]
    pub(crate) fn get(&self, id: AtomId) -> &Atom<'a> {
        &self.0[id.0 as usize]
    }

    pub(crate) fn get_mut(&mut self, id: AtomId) -> &mut Atom<'a> {
        &mut self.0[id.0 as usize]
    }

    #[inline]
    pub(crate) fn take(&mut self, id: AtomId) -> Atom<'a> {
        std::mem::replace(&mut self.0[id.0 as usize], Atom::EMPTY)
    }

    /// Appends the text of `more` to `text`.
    pub(crate) fn join(&mut self, text: AtomId, more: AtomId) {
        let mut joined = match self.take(text) {
            Atom::Text(text) => text.into_owned(),
            Atom::Value(Value::Text(text)) => text,
            other => other.text().into_owned(),
        };
        joined.push_str(&self.get(more).text());
        self.0[text.0 as usize] = Atom::Text(joined.into());
    }
}

impl<'a> Tape<'a> {
    pub(crate) fn new(ops: Vec<Op>, atoms: Atoms<'a>) -> Self {
        Self { ops, atoms, kept_whole: &[] }
    }

    pub(crate) fn keeping_whole(kept_whole: &'static [Whole]) -> Self {
        Self { kept_whole, ..Self::default() }
    }

    /// Records the index of an alternative.
    #[inline]
    pub fn choice(&mut self, index: u32) {
        self.ops.push(Op::Decision(index));
    }

    /// Records an option.
    #[inline]
    pub fn option<T>(&mut self, value: Option<T>, dismantle: impl FnOnce(&mut Self, T)) {
        self.choice(value.is_some().into());
        if let Some(value) = value {
            dismantle(self, value);
        }
    }

    /// Records `T | nil`.
    #[inline]
    pub fn nillable<T>(&mut self, value: Option<T>, dismantle: impl FnOnce(&mut Self, T)) {
        self.choice(value.is_none().into());
        if let Some(value) = value {
            dismantle(self, value);
        }
    }

    /// Records a repetition or a list.
    #[inline]
    pub fn items<I: IntoIterator>(&mut self, items: I, dismantle: impl Fn(&mut Self, I::Item)) {
        for item in items {
            self.choice(1);
            dismantle(self, item);
        }
        self.choice(0);
    }

    /// Records a leaf.
    #[inline]
    pub fn leaf<L: Leaf>(&mut self, value: L::Value) {
        self.atom(Atom::Value(L::erase(value)));
    }

    /// Records the label of a wildcard.
    pub fn name(&mut self, name: QName) {
        self.atom(Atom::Name(name));
    }

    /// Records `@~*`.
    pub fn other_attributes(&mut self, attributes: Vec<(QName, String)>) {
        self.items(attributes, |tape, (name, value)| {
            tape.name(name);
            tape.atom(Atom::Value(Value::Text(value)));
        });
    }

    /// Records an element in one piece if the coercion keeps its type, or else hands it back.
    #[inline]
    pub fn whole<T: 'static>(&mut self, value: T) -> Option<T> {
        if self.kept_whole.iter().all(|whole| whole.id != TypeId::of::<T>()) {
            return Some(value);
        }
        self.atom(Atom::Whole(Box::new(value)));
        None
    }

    #[inline]
    fn atom(&mut self, atom: Atom<'a>) {
        self.ops.push(Op::Atom(self.atoms.add(atom)));
    }

    pub(crate) fn replay(self) -> Replay<'a> {
        Replay { ops: self.ops.into_iter(), atoms: self.atoms }
    }
}

/// A [`Source`] that plays a [`Tape`].
pub struct Replay<'a> {
    ops: std::vec::IntoIter<Op>,
    atoms: Atoms<'a>,
}

impl<'a> Replay<'a> {
    fn atom(&mut self) -> Step<Atom<'a>> {
        match self.ops.next() {
            Some(Op::Atom(id)) => Ok(self.atoms.take(id)),
            _ => Err(Stop),
        }
    }

    fn name(&mut self) -> Step<QName> {
        match self.atom()? {
            Atom::Name(name) => Ok(name),
            _ => Err(Stop),
        }
    }

    fn flag(&mut self) -> Step<bool> {
        Ok(self.decision()? != 0)
    }
}

impl Recorded for Replay<'_> {
    fn decision(&mut self) -> Step<u32> {
        match self.ops.next() {
            Some(Op::Decision(index)) => Ok(index),
            _ => Err(Stop),
        }
    }

    fn datum(&mut self) -> Step<Atom<'_>> {
        self.atom()
    }
}

impl Source for Replay<'_> {
    type Open = ();
    type Replay = Self;

    #[inline]
    fn open(&mut self, _: &'static Tag) -> Step<()> {
        Ok(())
    }

    #[inline]
    fn close(&mut self, _: &'static Tag, (): ()) -> Step<()> {
        Ok(())
    }

    fn open_any(&mut self, _: Site) -> Step<((), QName)> {
        Ok(((), self.name()?))
    }

    fn close_any(&mut self, (): ()) -> Step<()> {
        Ok(())
    }

    fn general<T>(&mut self, _: Site, read: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        read(self)
    }

    fn at(&mut self, _: &'static Tag) -> Step<bool> {
        self.flag()
    }

    fn takes(&mut self, _: Site) -> Step<bool> {
        self.flag()
    }

    fn choose(&mut self, _: Site) -> Step<u32> {
        self.decision()
    }

    fn member(&mut self, group: &mut Group) -> Step<Option<u32>> {
        let grammar = group.site.grammar();
        while let Some(&member) = grammar[group.site.node].operands().get(group.cursor) {
            let (present, stays) = match grammar[member] {
                _ if !grammar.facts(member).has_content() => (true, false),
                Node::Optional(_) => (self.flag()?, false),
                Node::Repeat(..) => self.flag().map(|more| (more, more))?,
                _ => (true, false),
            };
            let index = group.cursor as u32;
            group.cursor += usize::from(!stays);
            if present {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    fn nil(&mut self) -> Step<bool> {
        self.flag()
    }

    fn has_attribute(&mut self, _: &'static Name<'static>) -> Step<bool> {
        self.flag()
    }

    fn attribute<T>(
        &mut self,
        _: &'static Name<'static>,
        read: impl Fn(&mut Values<'_>) -> Step<T>,
    ) -> Step<T> {
        self.value(read)
    }

    fn leaf_attribute<L: Leaf>(&mut self, _: &'static Name<'static>) -> Step<L::Value> {
        self.leaf::<L>()
    }

    fn other_attributes(&mut self, _: Site) -> Step<Vec<(QName, String)>> {
        let mut attributes = Vec::new();
        while self.flag()? {
            attributes.push((self.name()?, self.leaf::<crate::leaf::Text>()?));
        }
        Ok(attributes)
    }

    fn leaf<L: Leaf>(&mut self) -> Step<L::Value> {
        self.atom()?.into_leaf::<L>()
    }

    fn value<T>(&mut self, read: impl Fn(&mut Values<'_>) -> Step<T>) -> Step<T> {
        read(&mut Values::recorded(self))
    }

    fn whole<T: 'static>(&mut self) -> Option<T> {
        let &Op::Atom(id) = self.ops.as_slice().first()? else { return None };
        if !matches!(self.atoms.get(id), Atom::Whole(value) if value.is::<T>()) {
            return None;
        }
        match self.atom() {
            Ok(Atom::Whole(value)) => value.downcast().ok().map(|value| *value),
            _ => None,
        }
    }
}
