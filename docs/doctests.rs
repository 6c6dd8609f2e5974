//! Compiles the examples of the manual as tests.

#![cfg(doctest)]

#[doc = include_str!("../README.md")]
mod readme {}

#[doc = include_str!("architecture.md")]
mod architecture {}

#[doc = include_str!("language.md")]
mod language {}

#[doc = include_str!("rust-types.md")]
mod rust_types {}

#[doc = include_str!("reading-and-writing.md")]
mod reading_and_writing {}

#[doc = include_str!("subtyping.md")]
mod subtyping {}

#[doc = include_str!("streaming.md")]
mod streaming {}

#[doc = include_str!("xml-schema.md")]
mod xml_schema {}

#[doc = include_str!("relax-ng.md")]
mod relax_ng {}

#[doc = include_str!("leaves.md")]
mod leaves {}

#[doc = include_str!("ids.md")]
mod ids {}

#[doc = include_str!("functions.md")]
mod functions {}

#[doc = include_str!("importing.md")]
mod importing {}

#[doc = include_str!("compact.md")]
mod compact {}

#[doc = include_str!("generating.md")]
mod generating {}
