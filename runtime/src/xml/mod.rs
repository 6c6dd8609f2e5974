//! The trait of XML types, the untyped tree that has it too, and what any such value can do.

mod traits;
pub(crate) mod tree;
mod visitor;
mod writing;

pub use traits::{Simple, Xml};
pub use tree::{Element, Node};
pub use visitor::Visitor;
pub(crate) use writing::{locate, shared_prefixes, write};
