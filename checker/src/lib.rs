//! The proofs of `xml-types`: subtyping, and the checking of functions. Depend on that crate
//! instead: nothing here is stable.
//!
//! [`function`] stands on [`subtype`], and both on the small modules beside them.

pub mod atoms;
pub mod counts;
pub mod function;
pub mod markup;
mod order;
pub mod subtype;
