//! What every layer may use, and what knows of none.

pub(crate) mod diagnostic;
pub(crate) mod doc;
pub mod graph;
pub(crate) mod ids;
pub mod spelling;
