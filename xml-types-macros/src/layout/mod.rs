//! Decides which Rust types stand for the declared XML types.

mod shape;

pub(crate) use shape::*;
