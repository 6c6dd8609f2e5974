//! The pieces of syntax that the model takes over as they are.

use std::fmt;

use proc_macro2::{Ident, Span};

/// What a check claims.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `<:`
    Subtype,
    /// `==`
    Equivalent,
}

/// How Rust passes a parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    /// `x: u8`
    Value,
    /// `x: &A`
    Reference,
    /// `x: &str`
    Str,
}

/// How two leaves are compared. `a != b` is `!(a == b)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Comparison {
    /// `==`
    Equal,
    /// `<`
    Less,
    /// `<=`
    AtMost,
    /// `>`
    Greater,
    /// `>=`
    AtLeast,
}

/// A path with no generic arguments.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RustPath {
    /// Whether it begins with `::`.
    pub is_global: bool,
    /// Its parts. There is at least one.
    pub segments: Vec<Ident>,
}

impl RustPath {
    /// The name that the path ends in.
    pub fn last(&self) -> &Ident {
        self.segments.last().expect("a path has a part")
    }

    /// The parts before that.
    pub fn modules(&self) -> &[Ident] {
        &self.segments[..self.segments.len() - 1]
    }

    /// The first part.
    pub fn span(&self) -> Span {
        self.segments[0].span()
    }
}

impl fmt::Display for RustPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, segment) in self.segments.iter().enumerate() {
            let separator = if index > 0 || self.is_global { "::" } else { "" };
            write!(f, "{separator}{segment}")?;
        }
        Ok(())
    }
}
