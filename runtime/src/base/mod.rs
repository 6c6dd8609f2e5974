//! Small pieces that know nothing of names, types or documents.

mod bounds;
pub mod chars;
mod collect;
mod repeated;
mod sort;
mod step;
pub mod wire;

pub use bounds::Bounds;
pub use collect::CollectVec;
pub use repeated::{LengthError, NonEmpty, Repeated};
pub use sort::{sort_by, sort_by_key, sorted_set};
pub(crate) use step::require;
pub use step::{Step, Stop};
