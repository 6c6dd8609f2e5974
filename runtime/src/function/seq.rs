//! Sequences whose parts cost nothing to bind.

use std::ops::{Deref, Range};
use std::rc::Rc;

use super::item::{Attribute, Held};
use super::{Item, Seq};

impl<'a> From<Item<'a>> for Seq<'a> {
    #[inline]
    fn from(item: Item<'a>) -> Self {
        Self(Held::One(item))
    }
}

impl<'a> From<Vec<Item<'a>>> for Seq<'a> {
    fn from(mut items: Vec<Item<'a>>) -> Self {
        let all = 0..items.len();
        Self(match items.len() {
            ..=1 => items.pop().map_or(Held::Nothing, Held::One),
            _ if items.iter().any(is_attribute) => Held::Mixed(items.into()),
            _ => Held::Children(items.into(), all),
        })
    }
}

fn is_attribute(item: &Item<'_>) -> bool {
    matches!(item, Item::Attribute(_))
}

impl<'a> Deref for Seq<'a> {
    type Target = [Item<'a>];

    #[inline]
    fn deref(&self) -> &[Item<'a>] {
        match &self.0 {
            Held::Nothing => &[],
            Held::One(item) => std::slice::from_ref(item),
            Held::Children(items, range) => &items[range.clone()],
            Held::Mixed(items) => items,
        }
    }
}

impl<'a> Seq<'a> {
    /// The attributes, and all the rest.
    #[inline]
    pub(super) fn split(self) -> (Vec<Rc<Attribute<'a>>>, Self) {
        if !matches!(self.0, Held::Mixed(_) | Held::One(Item::Attribute(_))) {
            return (Vec::new(), self);
        }
        let (mut attributes, mut children) = (Vec::new(), Vec::new());
        for item in self.iter().cloned() {
            match item {
                Item::Attribute(attribute) => attributes.push(attribute),
                child => children.push(child),
            }
        }
        (attributes, children.into())
    }

    #[inline]
    pub(super) fn slice(&self, part: Range<usize>) -> Self {
        match &self.0 {
            _ if part.is_empty() => Self::default(),
            Held::Children(items, own) => {
                Self(Held::Children(items.clone(), own.start + part.start..own.start + part.end))
            }
            Held::One(_) => self.clone(),
            _ => self[part].to_vec().into(),
        }
    }

    /// The `parts` one after another. They are not copied if they lie so already.
    pub(super) fn concat<'p>(mut parts: impl Iterator<Item = &'p Self>) -> Self
    where
        'a: 'p,
    {
        let mut all = parts.next().cloned().unwrap_or_default();
        while let Some(part) = parts.next() {
            match (&mut all.0, &part.0) {
                (Held::Children(items, range), Held::Children(next, more))
                    if Rc::ptr_eq(items, next) && range.end == more.start =>
                {
                    range.end = more.end;
                }
                _ => {
                    let mut items = [&all[..], &part[..]].concat();
                    parts.for_each(|part| items.extend_from_slice(part));
                    return items.into();
                }
            }
        }
        all
    }
}
