//! The proofs of `xml-types`: subtyping, and the checking of functions. Depend on that crate
//! instead: nothing here is stable.

pub mod function;
pub mod subtype;
