//! Implements [`Leaf`](super::Leaf) for each built-in leaf.

mod boolean;
mod dispatch;
mod float;
mod id;
mod integer;
mod lexical;
mod qname;
mod string;

pub use id::{Id, IdRef};
pub use string::{CData, Text, Token};
