//! Items, and the sequences and sinks through which one holds others.

use std::any::Any;
use std::ops::Range;
use std::rc::Rc;

use super::{Text, Wanted};
use crate::leaf::{Leaf, Value};
use crate::{Name, QName};

/// An element, an attribute or a text.
#[derive(Clone)]
pub enum Item<'a> {
    /// A text, which may be empty and may stand beside another.
    Text(Text<'a>),
    /// An attribute.
    Attribute(Rc<Attribute<'a>>),
    /// An element.
    Element(Element<'a>),
}

pub struct Attribute<'a> {
    pub(super) name: Naming<'a>,
    pub(super) value: Text<'a>,
}

#[derive(Clone)]
pub enum Element<'a> {
    /// Part of an argument.
    Borrowed(&'static Kind, &'a dyn Any),
    Built(Rc<Built<'a>>),
}

pub struct Built<'a> {
    pub(super) name: Naming<'a>,
    pub(super) content: Seq<'a>,
}

/// The name of something that a function has made.
pub(super) enum Naming<'a> {
    Fixed(&'a Name<'a>),
    Borrowed(&'a QName),
    Owned(Box<QName>),
}

/// A sequence of items, or a share in a longer one.
#[derive(Clone, Default)]
pub struct Seq<'a>(pub(super) Held<'a>);

#[derive(Clone, Default)]
pub(super) enum Held<'a> {
    #[default]
    Nothing,
    One(Item<'a>),
    /// Items that are known to include no attribute.
    Children(Rc<Vec<Item<'a>>>, Range<usize>),
    Mixed(Rc<Vec<Item<'a>>>),
}

/// How to see a Rust value as an element.
pub struct Kind {
    /// Its name.
    pub label: Label,
    /// What the value is.
    pub holds: Holds,
    /// Gives its attributes, children and text.
    pub content: for<'a> fn(&'a dyn Any, &mut Sink<'_, 'a>),
}

/// The name of a [`Kind`].
pub enum Label {
    /// One name, and what asks for it.
    Fixed(Name<'static>, Wanted),
    /// A name that the value holds.
    Recorded(fn(&dyn Any) -> &QName),
}

/// What the Rust value of an element is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holds {
    /// A type that is this element, label and all.
    Record,
    /// A leaf that is all of its content.
    Leaf,
    /// Anything else.
    Parts,
}

/// Takes the items of a value, in order.
pub struct Sink<'s, 'a> {
    pub(super) wanted: Wanted,
    pub(super) take: &'s mut dyn FnMut(Item<'a>),
}

impl<'a> Item<'a> {
    /// `"text"`
    #[inline]
    pub fn literal(text: &'a str) -> Self {
        Self::Text(Text::Str(text))
    }

    /// A leaf of the function's own.
    pub fn leaf<L: Leaf>(value: L::Value) -> Self {
        Self::Text(Text::owning(L::erase(value)))
    }

    /// `name[content]`
    pub fn element(name: &'a Name<'a>, content: Seq<'a>) -> Self {
        Self::built(Naming::Fixed(name), content)
    }

    pub(super) fn built(name: Naming<'a>, content: Seq<'a>) -> Self {
        Self::Element(Element::Built(Built { name, content }.into()))
    }

    /// `@name[texts]`
    pub fn attribute(name: &'a Name<'a>, texts: &[Self]) -> Self {
        Self::Attribute(Attribute { name: Naming::Fixed(name), value: Text::joined(texts) }.into())
    }

    #[inline]
    pub(super) fn as_text(&self) -> Option<&Text<'a>> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }
}

impl Kind {
    #[inline(always)]
    pub(super) fn name<'a>(&self, value: &'a dyn Any) -> Name<'a> {
        match self.label {
            Label::Fixed(name, _) => name,
            Label::Recorded(name) => name(value).as_name(),
        }
    }
}

impl Attribute<'_> {
    pub(super) fn name(&self) -> Name<'_> {
        self.name.get()
    }
}

impl Naming<'_> {
    #[inline]
    fn get(&self) -> Name<'_> {
        match self {
            Self::Fixed(name) => **name,
            Self::Borrowed(name) => name.as_name(),
            Self::Owned(name) => name.as_name(),
        }
    }
}

impl<'a> Element<'a> {
    #[inline(always)]
    pub(super) fn name(&self) -> Name<'_> {
        match self {
            Self::Borrowed(kind, value) => kind.name(*value),
            Self::Built(built) => built.name.get(),
        }
    }

    /// The value that this borrows, if it is a `T` and that is what `holds` says.
    #[inline]
    pub(super) fn holding<T: 'static>(&self, holds: Holds) -> Option<&'a T> {
        match *self {
            Self::Borrowed(kind, value) if kind.holds == holds => value.downcast_ref(),
            _ => None,
        }
    }

    #[inline]
    pub(super) fn as_record<T: 'static>(&self) -> Option<&'a T> {
        self.holding(Holds::Record)
    }

    /// What tells this from all other elements that exist at the same time.
    pub(super) fn identity(&self) -> [usize; 2] {
        match self {
            Self::Borrowed(kind, value) => {
                [std::ptr::from_ref(*kind).addr(), std::ptr::from_ref(*value).addr()]
            }
            Self::Built(built) => [0, Rc::as_ptr(built).addr()],
        }
    }
}

impl<'a> Text<'a> {
    /// The texts among `items` as one. If only one is not empty, it keeps its value.
    pub(super) fn joined(items: &[Item<'a>]) -> Self {
        let mut texts = items.iter().filter_map(Item::as_text).filter(|text| !text.is_empty());
        match (texts.next(), texts.next()) {
            (None, _) => Self::Str(""),
            (Some(only), None) => only.clone(),
            (Some(first), Some(second)) => {
                let all = [first, second].into_iter().chain(texts);
                Self::owning(Value::Text(all.map(Self::string).collect()))
            }
        }
    }
}
