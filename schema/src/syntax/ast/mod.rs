//! The syntax tree: declarations as they were written.

pub(crate) mod expr;
mod item;
mod names;
mod ty;

pub(crate) use item::{Block, CheckItem, FunctionItem, Header, Item, NamespaceItem, Rename};
pub(crate) use names::{Label, Name, Path, Text, Wildcard};
pub(crate) use ty::{Attribute, Clause, Facet, FacetKind, Kind, Type};
