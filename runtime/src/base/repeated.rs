//! Vectors whose length is within bounds.

use std::borrow::Borrow;
use std::ops::{Deref, DerefMut};
use std::{fmt, slice, vec};

/// The items of `T{MIN..=MAX}`: a `Vec` that cannot have a wrong length.
///
/// It derefs to a slice. Build it from an array of a fitting length with `From`, or from a `Vec`
/// with [`new`](Self::new) or `TryFrom`.
#[derive(Clone, Eq, PartialOrd, Ord, Hash)]
pub struct Repeated<T, const MIN: usize, const MAX: usize = { usize::MAX }>(Vec<T>);

/// The items of `T+`: a `Vec` with at least one.
pub type NonEmpty<T> = Repeated<T, 1>;

/// A `Vec` has too few or too many items for a [`Repeated`]. It holds that `Vec`.
#[derive(Clone, PartialEq, Eq)]
pub struct LengthError<T> {
    items: Vec<T>,
    min: usize,
    max: usize,
}

impl<T, const MIN: usize, const MAX: usize> Repeated<T, MIN, MAX> {
    /// Takes `items`.
    ///
    /// # Errors
    ///
    /// If there are fewer than `MIN` or more than `MAX`.
    pub fn new(items: Vec<T>) -> Result<Self, LengthError<T>> {
        if (MIN..=MAX).contains(&items.len()) {
            return Ok(Self(items));
        }
        Err(LengthError { items, min: MIN, max: MAX })
    }

    /// Appends `item`.
    ///
    /// # Errors
    ///
    /// Hands the item back if there are `MAX` already.
    pub fn try_push(&mut self, item: T) -> Result<(), T> {
        if self.0.len() == MAX {
            return Err(item);
        }
        self.0.push(item);
        Ok(())
    }

    /// Removes the last item, unless there are only `MIN`.
    pub fn pop(&mut self) -> Option<T> {
        if self.0.len() > MIN { self.0.pop() } else { None }
    }

    /// Applies `f` to each item.
    pub fn map<U>(self, f: impl FnMut(T) -> U) -> Repeated<U, MIN, MAX> {
        Repeated(self.0.into_iter().map(f).collect())
    }

    /// The items, as a slice.
    pub fn as_slice(&self) -> &[T] {
        &self.0
    }

    /// The items, as a `Vec`.
    pub fn into_vec(self) -> Vec<T> {
        self.0
    }
}

impl<T, const MIN: usize> Repeated<T, MIN> {
    /// Appends `item`.
    pub fn push(&mut self, item: T) {
        self.0.push(item);
    }
}

impl<T, const MIN: usize> Extend<T> for Repeated<T, MIN> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        self.0.extend(items);
    }
}

impl<T, const MAX: usize> Default for Repeated<T, 0, MAX> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T, const MIN: usize, const MAX: usize> Deref for Repeated<T, MIN, MAX> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T, const MIN: usize, const MAX: usize> DerefMut for Repeated<T, MIN, MAX> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<T, const MIN: usize, const MAX: usize> AsRef<[T]> for Repeated<T, MIN, MAX> {
    fn as_ref(&self) -> &[T] {
        self
    }
}

impl<T, const MIN: usize, const MAX: usize> Borrow<[T]> for Repeated<T, MIN, MAX> {
    fn borrow(&self) -> &[T] {
        self
    }
}

/// A wrong length is a compile error.
impl<T, const N: usize, const MIN: usize, const MAX: usize> From<[T; N]> for Repeated<T, MIN, MAX> {
    fn from(items: [T; N]) -> Self {
        const { assert!(MIN <= N && N <= MAX, "the array has too few or too many items") };
        Self(items.into())
    }
}

impl<T, const MIN: usize, const MAX: usize> TryFrom<Vec<T>> for Repeated<T, MIN, MAX> {
    type Error = LengthError<T>;

    fn try_from(items: Vec<T>) -> Result<Self, Self::Error> {
        Self::new(items)
    }
}

impl<T, const MIN: usize, const MAX: usize> From<Repeated<T, MIN, MAX>> for Vec<T> {
    fn from(items: Repeated<T, MIN, MAX>) -> Self {
        items.0
    }
}

impl<T, const MIN: usize, const MAX: usize> IntoIterator for Repeated<T, MIN, MAX> {
    type Item = T;
    type IntoIter = vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a, T, const MIN: usize, const MAX: usize> IntoIterator for &'a Repeated<T, MIN, MAX> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, T, const MIN: usize, const MAX: usize> IntoIterator for &'a mut Repeated<T, MIN, MAX> {
    type Item = &'a mut T;
    type IntoIter = slice::IterMut<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}

/// Compares as a `Vec` does: with its like, with arrays, with slices and with vectors.
macro_rules! compare_with {
    ($([$($generics:tt)*] $other:ty,)*) => {$(
        impl<T: PartialEq<U>, U, const MIN: usize, const MAX: usize, $($generics)*>
            PartialEq<$other> for Repeated<T, MIN, MAX>
        {
            fn eq(&self, other: &$other) -> bool {
                self[..] == other[..]
            }
        }
    )*};
}

compare_with! {
    [] Repeated<U, MIN, MAX>,
    [] Vec<U>,
    [] [U],
    [] &[U],
    [const N: usize] [U; N],
}

impl<T: fmt::Debug, const MIN: usize, const MAX: usize> fmt::Debug for Repeated<T, MIN, MAX> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<T> LengthError<T> {
    /// The items that were refused.
    pub fn into_inner(self) -> Vec<T> {
        self.items
    }
}

impl<T> fmt::Display for LengthError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let length = self.items.len();
        let (side, bound) =
            if length < self.min { ("least", self.min) } else { ("most", self.max) };
        let plural = if bound == 1 { "" } else { "s" };
        write!(f, "expected at {side} {bound} item{plural}, found {length}")
    }
}

impl<T> fmt::Debug for LengthError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "LengthError({self})")
    }
}

impl<T> std::error::Error for LengthError<T> {}
