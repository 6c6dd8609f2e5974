//! Leaves: the values that text stands for, by XML Schema's lexical rules.
//!
//! Each leaf exists twice. Generated code names it as a Rust type that implements [`Leaf`]; the
//! matcher and the checker hold it as data, a [`LeafType`], which calls the same functions.

#[cfg(not(all(feature = "base64", feature = "decimal", feature = "time")))]
mod absent;
mod base;
mod binary;
mod bound;
mod custom;
#[cfg(feature = "decimal")]
mod decimal;
mod derived;
mod facet;
mod float;
mod id;
mod integer;
mod kind;
mod lexical;
mod listed;
mod literal;
mod measure;
mod numeral;
pub mod pattern;
mod qname;
mod refined;
mod spelling;
mod string;
#[cfg(feature = "time")]
mod time;
mod value;

use std::borrow::Cow;

#[cfg(not(feature = "base64"))]
use absent::Absent as Base64;
#[cfg(not(feature = "decimal"))]
use absent::Absent as Decimal;
#[cfg(not(feature = "time"))]
use absent::{Absent as Date, Absent as DateTime, Absent as Duration, Absent as Time};
pub use base::{Base, Family, features_are_off};
#[cfg(feature = "base64")]
pub use binary::Base64;
pub use binary::Hex;
pub use bound::{Bound, Comparison};
pub use custom::{
    Custom, CustomLeaf, CustomValue, Explained, Inferred, Parser, Parsers, Unexplained,
};
#[cfg(feature = "decimal")]
pub use decimal::Decimal;
use derived::Derived;
pub use facet::{Facet, FacetKind};
pub use id::{Id, IdRef, Role};
pub use kind::LeafType;
pub use listed::Listed;
pub use literal::{Also, Literal};
pub use measure::Measure;
pub use pattern::Pattern;
pub use refined::{Lazy, Refined, Refinement};
pub use string::{CData, Text, Token};
#[cfg(feature = "time")]
pub use time::{Date, DateTime, Duration, Time};
pub use value::Value;

use crate::compact::{Packer, Unpacker};
use crate::source::Step;
use crate::write::Writer;
use crate::{Scope, chars};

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
    fn write(value: &Self::Value, writer: &mut Writer<'_>);

    /// Adds `value` to the compact form.
    fn pack(value: &Self::Value, packer: &mut Packer);

    /// Takes a value from the compact form.
    fn unpack(unpacker: &mut Unpacker<'_>) -> Step<Self::Value>;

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

    #[inline]
    fn pack(value: &Self, packer: &mut Packer) {
        packer.bit(*value);
    }

    #[inline]
    fn unpack(unpacker: &mut Unpacker<'_>) -> Step<Self> {
        unpacker.bit()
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
