//! All that generated code names, under one path that no user's item can shadow.

use std::any::Any;
use std::convert::Infallible;

pub use std::boxed::Box;
pub use std::convert::{From, Into, TryFrom};
pub use std::default::Default;
pub use std::option::Option::{None, Some};
pub use std::result::Result::{self, Err, Ok};
pub use std::sync::LazyLock;
pub use std::vec::Vec;

pub use crate::base::{Step, Stop};
pub use crate::coerce::{Coercion, Shortcut, TryFromError};
pub use crate::function;
pub use crate::grammar::Embedded;

use crate::ErrorKind;
use crate::error::wording;
use crate::grammar::{Node, Site};
pub use crate::leaf::Leaf;
pub use crate::rename::Renames;
pub use crate::scan::Entities;
pub use crate::source::{Group, Source, Spacing, Tag, TypeInfo, Values};
pub use crate::tape::{Tape, Whole};
pub use crate::writer::Writer;
pub use crate::xml::{Simple, Visitor, Xml};
pub use crate::{Bounds, Error, Name, QName};

/// What fields need whose types serde does not cover.
pub mod serde {
    #[cfg(feature = "serde")]
    pub use crate::serde::fields::*;
}

/// The types that implement [`Leaf`].
pub mod leaf {
    pub use std::primitive::{bool, f32, f64, i8, i16, i32, i64, i128, u8, u16, u32, u64, u128};

    pub use crate::QName;
    pub use crate::leaf::*;
}

/// A type that other invocations can use.
pub trait Declared {
    /// Has an [`Entry`] for each type of its invocation that they may name.
    type Index;
}

/// Gives a type of an invocation to others, which know no path to it.
pub trait Entry<const KEY: u64> {
    /// That type.
    type Type;
}

/// Reads a `!`.
pub fn never() -> Step<Infallible> {
    Err(Stop)
}

/// Reads in a stack frame of its own, where the build is not optimised.
#[inline(always)]
pub fn apart<S, T>(source: &mut S, read: impl FnOnce(&mut S) -> Step<T>) -> Step<T> {
    read(source)
}

/// Whether a repetition with `count` items reads another. Up to the least count it reads even where
/// there is no `more`, as items may be empty.
#[inline]
pub fn goes_on(more: bool, count: usize, bounds: Bounds) -> bool {
    count < bounds.min as usize || more && bounds.contains(count + 1)
}

/// Adds an item to a repetition. A long one grows by a quarter, so that little of it lies unused.
#[inline]
pub fn push<T>(items: &mut Vec<T>, item: T) {
    if items.len() == items.capacity() && size_of_val(&**items) >= 1 << 20 {
        items.reserve_exact(items.len() / 4);
    }
    items.push(item);
}

/// An array or a `Repeated` of `items`.
#[inline]
pub fn bounded<T, C: TryFrom<Vec<T>>>(items: Vec<T>) -> Step<C> {
    items.try_into().map_err(|_| Stop)
}

/// As [`bounded`], for a count that the macro has proved to fit.
#[inline]
pub fn fitting<T, C: TryFrom<Vec<T>>>(items: Vec<T>) -> C {
    bounded(items).expect("the count was proved while compiling")
}

/// The value of a text that the macro has found to fit, such as a default.
///
/// # Panics
///
/// If it is the default of a custom leaf, which the macro cannot try, and does not fit.
#[inline]
pub fn known<T>(text: &str, read: impl Fn(&mut Values<'_>) -> Step<T>) -> T {
    Values::read(text, &(), read).unwrap_or_else(|Stop| panic!("{text:?} does not fit its leaf"))
}

/// `items`, if a list of these bounds may have so many.
pub fn counted<T>(items: Vec<T>, bounds: Bounds) -> Result<Vec<T>, Error> {
    if bounds.contains(items.len()) {
        return Ok(items);
    }
    Err(Error::new(ErrorKind::Invalid, wording::miscounted(items.len(), bounds)))
}

/// A value of the leaf `A` as one of `B`, which keeps all of them.
#[inline]
pub fn widen<A: Leaf, B: Leaf>(value: A::Value) -> B::Value {
    B::restore(A::erase(value)).expect("the leaves were compared while compiling")
}

/// Whether the leaf at `site` keeps `value`.
#[inline]
pub fn keeps<A: Leaf>(value: &A::Value, site: Site) -> bool {
    let Node::Leaf(leaf) = &site.grammar()[site.node] else { return false };
    match (value as &dyn Any).downcast_ref::<String>() {
        Some(text) => leaf.keeps(text),
        None => leaf.holds(&A::erase(value.clone())),
    }
}

/// Converts each item. A `Vec` keeps its memory where the sizes allow.
#[inline]
pub fn map<I: IntoIterator, T>(items: I, convert: impl FnMut(I::Item) -> T) -> Vec<T> {
    items.into_iter().map(convert).collect()
}

/// The items as a `Vec`, which one that is a `Vec` already stays.
#[inline]
pub fn collect<I: IntoIterator>(items: I) -> Vec<I::Item> {
    items.into_iter().collect()
}

/// The items of all the lists.
#[inline]
pub fn flatten<T>(lists: impl IntoIterator<Item = Vec<T>>) -> Vec<T> {
    lists.into_iter().flatten().collect()
}

/// `text`, if there is any.
#[inline]
pub fn non_empty(text: String) -> Option<String> {
    (!text.is_empty()).then_some(text)
}

/// The only item, if there is one.
#[inline]
pub fn first<I: IntoIterator>(items: I) -> Option<I::Item> {
    items.into_iter().next()
}

/// The one item that there is.
#[inline]
pub fn only<I: IntoIterator>(items: I) -> I::Item {
    first(items).expect("the items were counted")
}

/// The items of `first`, and then those of `second`.
#[inline]
pub fn concat<T>(mut first: Vec<T>, second: impl IntoIterator<Item = T>) -> Vec<T> {
    first.extend(second);
    first
}
