//! Leaves: the values that text stands for, by XML Schema's lexical rules.

mod kind;

pub use kind::{Base, LeafType};
