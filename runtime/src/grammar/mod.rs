//! Types as data.
//!
//! Generated code holds only what the fast path needs inline. Everything else (the matcher, error
//! messages, lookahead among many labels) works from a [`Grammar`], which the macro embeds as a
//! string and which is decoded when it is first needed.

mod alphabet;
mod builder;
mod embedded;
mod facts;
mod fingerprint;
mod graph;
mod node;
mod tables;
pub(crate) mod wildcard;

pub use alphabet::{Alphabet, Symbol, SymbolSet};
pub use builder::Builder;
pub use embedded::{Embedded, Site};
pub use facts::Facts;
pub(crate) use fingerprint::{Edition, Fingerprint};
pub use graph::Grammar;
pub use node::{Element, Label, Node, NodeId, Use};
pub use tables::{First, Lookahead, Mentions};
