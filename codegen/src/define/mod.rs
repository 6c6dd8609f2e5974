//! Writes the Rust definitions of a layout: its modules, structs and enums, and their `Default`s.

mod defaults;
mod docs;
mod exports;
mod functions;
mod items;
mod serde;
#[cfg(test)]
mod tests;
mod uses;

pub(crate) use defaults::defaults;
pub(crate) use items::items;
