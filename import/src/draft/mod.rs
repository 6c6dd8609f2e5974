//! What an importer makes of a schema, whatever its language.

pub(crate) mod build;
mod by_id;
mod definitions;
mod leaf;
pub(crate) mod marks;
mod pattern;
mod purpose;
pub(crate) mod referents;

pub(crate) use by_id::ById;
pub(crate) use definitions::{Definition, Draft, Sort};
pub(crate) use leaf::{Facet, Leaf};
pub(crate) use pattern::{Attribute, DefinitionId, Pattern};
pub use purpose::Purpose;
pub use referents::Referents;
