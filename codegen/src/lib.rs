//! Generates Rust from the declarations of `xml-types`, so that a crate needs no macro.
//!
//! In a build script:
//!
//! ```no_run
//! let generated = xml_types_codegen::generate("schemas/shop.xt")?;
//! let folder = std::path::PathBuf::from(std::env::var("OUT_DIR")?);
//! std::fs::write(folder.join("shop.rs"), &generated.code)?;
//! for file in &generated.files {
//!     println!("cargo::rerun-if-changed={}", file.display());
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The crate then says `include!(concat!(env!("OUT_DIR"), "/shop.rs"));`, and depends on
//! `xml-types-runtime`.

mod analysis;
mod check;
mod coerce;
mod define;
mod emit;
mod expand;
mod function;
mod impls;
mod layout;
mod link;
mod lists;
mod paths;
#[cfg(feature = "generate")]
mod standalone;

#[doc(hidden)]
pub use expand::expand_macro;
#[cfg(feature = "generate")]
pub use standalone::{Error, Generated, generate};
