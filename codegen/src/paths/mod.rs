//! How generated code names the user's types, and which of the user's attributes go with them.

mod attributes;
mod functions;
mod leaves;
mod types;
mod visibility;

pub(crate) use attributes::Attribute;
pub(crate) use functions::entry;
pub(crate) use types::{Paths, Viewpoint};
pub(crate) use visibility::widened;
