//! The pieces of which all generated code is made: constants, and values taken apart or put together.
//!
//! Generated code stands in one `const _` block, where `__rt` is the runtime. Its own names begin
//! with two underscores, as hygiene does not keep them apart from the user's items.

mod build;
pub(crate) mod constants;
mod generator;
mod held;
mod leaves;

pub(crate) use build::{
    INLINE_ARMS, absent, as_option, block, boxed, fitted, from_option, mapped, qname, single,
    slots_of,
};
pub(crate) use constants::{bounds, name, number};
pub(crate) use generator::Generator;
pub(crate) use held::{Access, Held, Piece};
