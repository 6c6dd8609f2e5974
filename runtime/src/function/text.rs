//! A text, which keeps the value that it stands for.

use std::any::Any;
use std::borrow::Cow;
use std::rc::Rc;

use crate::chars;
use crate::leaf::{Leaf, Value};
use crate::tape::{Atom, AtomId, Atoms};

/// One leaf, literal or list.
#[derive(Clone)]
pub enum Text<'a> {
    /// A string or a literal.
    Str(&'a str),
    /// Any other leaf of an argument.
    Borrowed(&'a dyn Any, fn(&dyn Any) -> Value),
    /// A leaf that the function has made.
    Owned(Rc<Value>),
    /// The items of a list.
    List(Rc<[Text<'a>]>),
}

impl<'a> Text<'a> {
    #[inline]
    pub(super) fn borrowing<L: Leaf>(value: &'a L::Value) -> Self {
        match (value as &dyn Any).downcast_ref::<String>() {
            Some(text) => Self::Str(text),
            None => Self::Borrowed(value, |value| L::erase(cast::<L::Value>(value).clone())),
        }
    }

    pub(super) fn owning(value: Value) -> Self {
        Self::Owned(value.into())
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        match self {
            Self::Str(text) => text.is_empty(),
            Self::Borrowed(..) => self.string().is_empty(),
            Self::Owned(value) => value.text().is_empty(),
            Self::List(items) => items.is_empty(),
        }
    }

    /// The text as it is written.
    pub(super) fn string(&self) -> Cow<'_, str> {
        match self {
            Self::Str(text) => Cow::Borrowed(text),
            Self::Borrowed(value, erase) => erase(*value).text().into_owned().into(),
            Self::Owned(value) => value.text(),
            Self::List(items) => {
                items.iter().map(Self::string).collect::<Vec<_>>().join(" ").into()
            }
        }
    }

    /// The items of this as a list.
    pub(super) fn words(&self) -> Rc<[Self]> {
        let word = |word: &str| Self::owning(Value::Text(word.to_owned()));
        match self {
            Self::List(items) => items.clone(),
            _ if matches!(self.value(), Some(Value::QName(_))) => [self.clone()].into(),
            _ => chars::words(&self.string()).map(word).collect(),
        }
    }

    /// The value, unless this is no more than its text.
    pub(super) fn value(&self) -> Option<Value> {
        match self {
            Self::Borrowed(value, erase) => Some(erase(*value)),
            Self::Owned(value) if !matches!(**value, Value::Text(_)) => Some((**value).clone()),
            _ => None,
        }
    }

    /// This as a value of `L`, if it is one.
    #[inline]
    pub(super) fn leaf<L: Leaf>(&self) -> Option<L::Value> {
        if let Self::Borrowed(value, _) = self
            && let Some(value) = value.downcast_ref::<L::Value>()
        {
            return Some(value.clone());
        }
        self.value().map_or_else(|| L::take(self.string(), &()), L::restore)
    }

    /// Puts this where the matcher can see it.
    pub(super) fn add_to(&self, atoms: &mut Atoms<'a>) -> AtomId {
        let atom = match self {
            Self::Str(text) => Atom::Text(Cow::Borrowed(text)),
            Self::List(items) => {
                let items = items.iter().map(|item| item.add_to(atoms)).collect();
                Atom::List(Box::new((self.string().into_owned(), items)))
            }
            _ => self
                .value()
                .map_or_else(|| Atom::Text(self.string().into_owned().into()), Atom::Value),
        };
        atoms.add(atom)
    }

    /// Takes `atom` out of `atoms`.
    pub(super) fn take_from(atoms: &mut Atoms<'static>, atom: AtomId) -> Self {
        match atoms.take(atom) {
            Atom::Text(Cow::Borrowed(text)) => Self::Str(text),
            Atom::Value(value) => Self::owning(value),
            Atom::List(list) => {
                Self::List(list.1.iter().map(|&item| Self::take_from(atoms, item)).collect())
            }
            other => Self::owning(Value::Text(other.text().into_owned())),
        }
    }
}

/// A borrowed value, whose type is known to the function that is kept beside it.
#[inline]
pub fn cast<T: 'static>(value: &dyn Any) -> &T {
    value.downcast_ref().expect("an element is made with the kind of its value")
}
