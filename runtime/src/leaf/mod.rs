//! Leaves: the values that text stands for, by XML Schema's lexical rules.
//!
//! Each leaf exists twice. Generated code names it as a Rust type that implements [`Leaf`]; the
//! matcher and the checker hold it as data, a [`LeafType`], which calls the same functions.
//!
//! From the bottom: `role` and `base` name the leaves; `types`, `measure` and `value` hold their
//! values; `typed` is the trait, which `builtin` and `custom` implement; `pattern`, `facet` and
//! `spelling` are what follows `where`; `leaf_type` and `refined` put the two together.

mod base;
mod builtin;
mod custom;
mod derived;
mod facet;
mod io;
mod leaf_type;
mod literal;
mod measure;
pub mod pattern;
mod refined;
mod role;
mod spelling;
mod typed;
mod types;
mod value;

pub use base::{Base, Family, features_are_off};
pub use builtin::{CData, Id, IdRef, Text, Token};
pub use custom::{
    Custom, CustomLeaf, CustomValue, Explained, Inferred, Parser, Parsers, Unexplained,
};
use derived::Derived;
pub use facet::{Bound, Comparison, Facet, FacetKind, Listed};
pub(crate) use io::{PackedSink, PackedSource, TextSink};
pub use leaf_type::LeafType;
pub use literal::{Also, Literal};
pub use measure::Measure;
pub use pattern::Pattern;
pub use refined::{Lazy, Refined, Refinement};
pub(crate) use role::Ids;
pub use role::Role;
pub use typed::Leaf;
#[cfg(feature = "base64")]
pub use types::Base64;
#[cfg(feature = "decimal")]
pub use types::Decimal;
pub use types::Hex;
#[cfg(feature = "time")]
pub use types::{Date, DateTime, Duration, Time};
pub use value::Value;
