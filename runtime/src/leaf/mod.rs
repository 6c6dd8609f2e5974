//! Leaves: the values that text stands for, by XML Schema's lexical rules.
//!
//! Each leaf exists twice. Generated code names it as a Rust type that implements [`Leaf`]; the
//! matcher and the checker hold it as data, a [`LeafType`], which calls the same functions.

mod float;
mod integer;
mod kind;
mod string;
mod value;

use std::borrow::Cow;

pub use kind::{Base, LeafType};
pub use string::{CData, Text, Token};
pub use value::Value;

use crate::write::Writer;
use crate::{Scope, chars};

/// A way to read text as a value and to write it again.
pub trait Leaf: 'static {
    /// The Rust type of the values.
    type Value;

    /// The value that `text` stands for.
    fn parse(text: &str, scope: &dyn Scope) -> Option<Self::Value>;

    /// As [`parse`](Self::parse), reusing the allocation where the value is a string.
    #[inline]
    fn take(text: Cow<'_, str>, scope: &dyn Scope) -> Option<Self::Value> {
        Self::parse(&text, scope)
    }

    /// Writes the text of `value`.
    fn write(value: &Self::Value, writer: &mut Writer<'_>);

    /// Forgets the Rust type.
    fn erase(value: Self::Value) -> Value;

    /// `value` as a value of this leaf, which is known to keep it.
    fn restore(value: Value) -> Option<Self::Value>;
}

impl Leaf for bool {
    type Value = Self;

    #[inline]
    fn parse(text: &str, _: &dyn Scope) -> Option<Self> {
        match chars::trim(text) {
            "true" | "1" => Some(true),
            "false" | "0" => Some(false),
            _ => None,
        }
    }

    #[inline]
    fn write(value: &Self, writer: &mut Writer<'_>) {
        writer.plain(if *value { "true" } else { "false" });
    }

    fn erase(value: Self) -> Value {
        Value::Bool(value)
    }

    fn restore(value: Value) -> Option<Self> {
        match value {
            Value::Bool(value) => Some(value),
            other => other.reread::<Self>(),
        }
    }
}
