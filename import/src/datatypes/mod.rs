//! The simple types of XML Schema, which RELAX NG borrows, as leaves and literals.
//!
//! A [`Datatype`] keeps what a pattern forgets and a later restriction needs: the primitive
//! type, and the type under an enumeration. Whatever falls short of XML Schema adds a message to
//! `notes`, for the caller to give a place.

mod builtin;
mod datatype;
mod facets;
mod values;

pub(crate) use datatype::Datatype;
pub(crate) use facets::FACETS;
pub(crate) use values::escaped;
