//! The type language of `xml-types`: its syntax, its model and its subtyping. Depend on that crate
//! instead: nothing here is stable.

mod breadth;
mod compile;
mod description;
mod diagnostic;
pub mod function;
mod grammar;
pub mod import;
pub mod model;
mod print;
mod rename;
mod resolve;
mod splice;
pub mod subtype;
mod syntax;
mod validate;

pub use compile::{compile, compile_linked, compile_str};
pub use description::Description;
pub use grammar::{Nodes, Validator};
pub use resolve::Answer;
