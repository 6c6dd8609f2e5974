//! Small pieces that know nothing of names, types or documents.

mod bounds;
pub mod chars;
mod repeated;
mod sort;
mod step;
pub mod wire;

pub use bounds::Bounds;
pub use repeated::{LengthError, NonEmpty, Repeated};
pub use sort::{sort_by, sorted_set};
pub(crate) use step::require;
pub use step::{Step, Stop};
