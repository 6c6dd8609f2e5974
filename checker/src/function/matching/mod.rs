//! What a pattern tells of a type: which of its sequences match, and what the variables then hold.
//!
//! On the way it notes which parts of the pattern the type already settles. Those are not looked at
//! when the function runs, so that `rest: Fld` costs nothing.

mod content;
mod items;
mod machine;
mod product;
mod split;

pub(super) use split::{Matching, Split};
