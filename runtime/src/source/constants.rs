//! What generated code says of its elements and types, as constants.

use crate::Name;
use crate::grammar::Site;
use crate::scan::Entities;

/// An element with a fixed name, as a constant of generated code.
pub struct Tag {
    /// Its name, with the prefix that it was declared with.
    pub name: Name<'static>,
    /// `<prefix:local`
    pub start: &'static str,
    /// `</prefix:local>`
    pub end: &'static str,
    /// Its node in the grammar.
    pub site: Site,
    /// Whether attributes, children and text that its content does not mention are dropped (`..`).
    pub open: bool,
    /// Whether the writer may indent its content.
    pub spacing: Spacing,
}

/// Whether white space may be added inside an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    /// The reader skips it.
    Free,
    /// It could be read as data, here or further down.
    Verbatim,
}

/// What the runtime needs to know of a type that is a whole document or fragment.
#[derive(Clone, Copy)]
pub struct TypeInfo {
    /// The type in its grammar.
    pub site: Site,
    /// Whether it is always exactly one element.
    pub single: bool,
    /// Whether one look ahead decides, outside its elements.
    pub direct: bool,
    /// Whether line breaks may be put between its outermost elements.
    pub spacing: Spacing,
    /// The prefixes and namespaces of all names in it, which the root declares.
    pub prefixes: &'static [(&'static str, &'static str)],
    /// The entities that its documents may use without declaring them. The first table wins.
    pub entities: &'static [Entities],
}
