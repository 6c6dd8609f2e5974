//! Makes documents of a type: a smallest one, or a random one of moderate size.
//!
//! Each node knows the size of its smallest document, and a random document has so many elements to
//! spare, which a sequence shares out among its items. What has nothing to spare takes its smallest
//! way, so recursion ends. Tossing a coin at each repetition lost: it gives documents that are
//! either tiny or endless.

mod fill;
mod ids;
mod random;
mod sizes;
mod values;

pub(crate) use fill::{Aim, Sampler};
