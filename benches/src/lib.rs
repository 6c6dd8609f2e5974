//! What the benchmarks share.

pub mod data;
pub mod heap;
pub mod race;
pub mod types;
pub mod usage;
