//! What generated code builds values from.
//!
//! A type has one `read` function, plain recursive descent that asks a [`Source`] at each decision.
//! The text reader answers by looking ahead; a replay answers from what the matcher recorded, and
//! the compact form from its bits.

mod constants;
mod replay;
mod traits;
mod values;

pub use constants::{Spacing, Tag, TypeInfo};
pub use replay::Replay;
pub use traits::{Group, Source};
pub use values::Values;
