//! The pieces of which all generated code is made: constants, and values taken apart or put together.
//!
//! Generated code stands in one `const _` block, where `__rt` is the runtime. Its own names begin
//! with two underscores, as hygiene does not keep them apart from the user's items.

pub(crate) mod constants;
mod generator;
mod leaves;
mod slots;

pub(crate) use constants::{bounds, name, number};
pub(crate) use generator::Generator;
pub(crate) use slots::{Arm, INLINE_ARMS, absent, as_option, fitted, from_option, single, split};
