//! The value of any leaf.

use std::borrow::Cow;

use super::Leaf;
use super::float::Lexical;

/// The value of a leaf, without its Rust type.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// A string.
    Text(String),
    /// A `bool`.
    Bool(bool),
    /// A signed integer.
    Signed(i128),
    /// An unsigned integer.
    Unsigned(u128),
    /// An `f32`.
    F32(f32),
    /// An `f64`.
    F64(f64),
}

impl Value {
    /// The text that the value is written as.
    pub fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Text(text) => text.into(),
            Self::Bool(value) => if *value { "true" } else { "false" }.into(),
            Self::Signed(number) => number.to_string().into(),
            Self::Unsigned(number) => number.to_string().into(),
            Self::F32(number) => Lexical(*number).to_string().into(),
            Self::F64(number) => Lexical(*number).to_string().into(),
        }
    }

    #[inline]
    pub(super) fn into_text(self) -> String {
        match self {
            Self::Text(text) => text,
            other => other.text().into_owned(),
        }
    }

    /// What `L` reads from the text of this value.
    pub(super) fn reread<L: Leaf>(&self) -> Option<L::Value> {
        L::parse(&self.text(), &())
    }
}
