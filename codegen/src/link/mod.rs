//! Passes types from one invocation to another.
//!
//! Each type comes with a `macro_rules!` of its own name, so that every path and re-export that
//! reaches the type reaches the macro too. An invocation that needs such types calls their macros
//! in a chain. Each adds the description of its invocation, and the last calls `xml_type!` again.

mod chain;
mod identity;
mod import;

pub(crate) use chain::{Answers, ask, definer};
pub(crate) use identity::{Invocation, Linkage};
pub(crate) use import::{Imports, index_for, keys, path_to, spell};
