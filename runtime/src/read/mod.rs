//! Reads values from XML.
//!
//! A text is first given to the fast path, which does not say why it stops. Only then does the
//! matcher read it, and find either the value or the precise error.

mod choices;
mod decode;
pub mod direct;
pub mod general;
mod node;
mod options;
mod stream;

pub use choices::ReadOptions;
pub use decode::decode;
pub use options::{from_node, from_path, from_reader, from_slice, from_str, records};
pub use stream::Records;
