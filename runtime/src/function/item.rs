//! Items, and the sequences and sinks through which one holds others.

use std::any::Any;
use std::ops::Range;
use std::rc::Rc;

use super::Text;
use crate::coerce::tagger::Naming;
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
        Attribute::item(Naming::Fixed(name), Text::joined(texts))
    }

    #[inline]
    pub(super) fn as_text(&self) -> Option<&Text<'a>> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }
}

impl<'a> Attribute<'a> {
    pub(super) fn item(name: Naming<'a>, value: Text<'a>) -> Item<'a> {
        Item::Attribute(Self { name, value }.into())
    }

    pub(super) fn name(&self) -> Name<'_> {
        self.name.as_name()
    }
}

impl<'a> Element<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn name(&self) -> Name<'_> {
        match self {
            Self::Borrowed(kind, value) => match kind.label {
                Label::Fixed(name, _) => name,
                Label::Recorded(name) => name(*value).as_name(),
            },
            Self::Built(built) => built.name.as_name(),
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
                let mut all = first.string().into_owned() + &second.string();
                texts.for_each(|text| all.push_str(&text.string()));
                Self::owning(Value::Text(all))
            }
        }
    }
}

/// Some kinds of items, as a Bloom filter. With it a path passes over whole lists of other labels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Wanted(pub u64);

impl Wanted {
    /// Every attribute.
    pub const ATTRIBUTES: Self = Self(1);
    /// Every text.
    pub const TEXT: Self = Self(2);
    /// Every element.
    pub const ELEMENTS: Self = Self(!3);
    pub(super) const CHILDREN: Self = Self(!1);
    pub(super) const ALL: Self = Self(!0);

    /// The elements with this local name, among others.
    pub fn label(local: &str) -> Self {
        let hash =
            local.bytes().fold(0_u32, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
        Self(4 << (hash % 62))
    }
}
