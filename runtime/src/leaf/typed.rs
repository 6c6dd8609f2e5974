//! A leaf as a Rust type, which is how generated code names it.

use std::borrow::Cow;

use super::{Measure, PackedSink, PackedSource, Role, TextSink, Value};
use crate::Scope;
use crate::base::Step;

/// A way to read text as a value and to write it again.
pub trait Leaf: 'static {
    /// The Rust type of the values.
    type Value: Clone;

    /// Whether white space alone is a value like any other, which a facet may refuse.
    const KEEPS_SPACE: bool = false;

    /// The value that `text` stands for.
    fn parse(text: &str, scope: &dyn Scope) -> Option<Self::Value>;

    /// As [`parse`](Self::parse), reusing the allocation where the value is a string.
    #[inline]
    fn take(text: Cow<'_, str>, scope: &dyn Scope) -> Option<Self::Value> {
        Self::parse(&text, scope)
    }

    /// The rule or the limit that `text` breaks, if that is worth saying.
    fn broken_rule(_text: &str, _scope: &dyn Scope) -> Option<&'static str> {
        None
    }

    /// Writes the text of `value`.
    fn write(value: &Self::Value, writer: &mut impl TextSink);

    /// Adds `value` to the compact form.
    fn pack(value: &Self::Value, packer: &mut impl PackedSink);

    /// Takes a value from the compact form.
    fn unpack(unpacker: &mut impl PackedSource) -> Step<Self::Value>;

    /// What `value` does as a private name, if it is one.
    #[inline]
    fn private_name(_value: &Self::Value) -> Option<(Role, &str)> {
        None
    }

    /// What facets see of `value`.
    #[inline]
    fn measure(_value: &Self::Value) -> Measure<'_> {
        Measure::Opaque
    }

    /// Forgets the Rust type.
    fn erase(value: Self::Value) -> Value;

    /// `value` as a value of this leaf, which is known to keep it.
    fn restore(value: Value) -> Option<Self::Value>;
}

/// What `L` reads from the text of `value`.
pub(super) fn reread<L: Leaf>(value: &Value) -> Option<L::Value> {
    L::parse(&value.text(), &())
}
