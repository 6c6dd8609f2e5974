//! The leaves and labels that a tape refers to.

use std::any::Any;
use std::borrow::Cow;

use crate::QName;
use crate::base::{Step, Stop};
use crate::leaf::{Leaf, Role, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct AtomId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    /// The index of an alternative, or whether an option or a repetition goes on.
    Decision(u32),
    Atom(AtomId),
    /// A private name that a literal is. It is no part of the value.
    Mention(AtomId),
}

/// A piece of data.
pub(crate) enum Atom<'a> {
    /// Text of a document, which has yet to be parsed.
    Text(Cow<'a, str>),
    Value(Value),
    /// The text of a list, and its items, whose values may say more than their text.
    List(Box<(String, Vec<AtomId>)>),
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
            Self::List(list) => Cow::Borrowed(&list.0),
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
        match self {
            Self::Text(text) => text.is_empty(),
            Self::Value(value) => value.is_empty(),
            _ => false,
        }
    }

    /// The value of a leaf that is known to take this.
    #[inline]
    pub(crate) fn into_leaf<L: Leaf>(self) -> Step<L::Value> {
        match self {
            Self::Text(text) => L::take(text, &()),
            Self::Value(value) => L::restore(value),
            Self::List(list) => L::take(list.0.into(), &()),
            Self::Name(_) | Self::Whole(_) => None,
        }
        .ok_or(Stop)
    }
}

/// The data that a tape refers to. The first is the empty text.
pub(crate) struct Atoms<'a>(pub Vec<Atom<'a>>);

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

    /// Forgets all but the empty text.
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.0.truncate(1);
    }

    /// Whether `id` has been given out.
    pub(crate) fn has(&self, id: AtomId) -> bool {
        (id.0 as usize) < self.0.len()
    }

    /// The private name that `op` refers to, if it does.
    #[inline]
    pub(crate) fn private_name(&self, op: Op) -> Option<(AtomId, Role, &str)> {
        let (Op::Atom(id) | Op::Mention(id)) = op else { return None };
        let Atom::Value(Value::PrivateName(role, name)) = self.get(id) else { return None };
        Some((id, *role, name))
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
