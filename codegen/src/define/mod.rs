//! Writes the Rust definitions of a layout: its modules, structs and enums, and their `Default`s.

mod attributes;
mod defaults;
mod docs;
mod functions;
mod items;
mod leaves;
mod paths;
mod serde;
#[cfg(test)]
mod tests;
mod uses;
mod visibility;

pub(crate) use defaults::defaults;
pub(crate) use items::items;
pub(crate) use paths::Paths;
