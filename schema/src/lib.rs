//! The type language of `xml-types`: its syntax and its model. Depend on that crate instead: nothing
//! here is stable.

mod breadth;
mod compile;
mod description;
mod diagnostic;
pub mod grammar;
pub mod graph;
mod importer;
pub mod model;
pub mod print;
mod rename;
mod resolve;
pub mod spelling;
mod splice;
mod syntax;
mod validate;

pub use compile::{compile, compile_file, compile_linked, compile_str};
pub use description::Description;
pub use diagnostic::closest;
pub use grammar::{Nodes, Validator};
pub use importer::{ImportedFile, Importer};
pub use resolve::Answer;
