//! The declarations of `xml-types`, with every name resolved. Depend on that crate instead: nothing
//! here is stable.
//!
//! A [`Schema`] that resolution hands out is well-formed, even beside errors (what was at fault
//! has been replaced), so later steps rely on these invariants without checking them:
//!
//! - Every cycle of [`Kind::Ref`]s passes through an element: tail recursion has become repetition.
//! - No attribute stands under a repetition or twice in one sequence, and an attribute's value or a
//!   list's item is made of leaves alone, with no sequence, interleave or repetition. The
//!   [`Kind::OtherAttributes`] of one sequence take different names.
//! - Only `String` and `CData` stand beside elements or other text, or are repeated.
//! - The members of an [`Kind::Interleave`] mention different labels, and at most one takes text.
//! - [`Kind::Nil`] is an alternative of a choice that is all of an element's content but attributes.

mod breadth;
pub mod description;
pub mod doc;
mod foreign;
mod function;
pub mod grammar;
pub mod graph;
mod ids;
pub mod print;
mod references;
mod renaming;
mod schema;
mod shared;
pub mod spelling;
pub mod top_level;
mod ty;

pub use foreign::{Audience, CrateId, Export, Foreign, Identity, InvocationId, Use};
pub use function::{
    Case, Condition, Expr, ExprId, ExprKind, Function, Parameter, Rust, Step, VarId,
};
pub use ids::{DeclId, FunctionId, ModuleId};
pub use renaming::{Pattern, Rename, Renaming, SetValue};
pub use schema::{Check, Decl, Entity, Module, ModuleHeader, Origin, Schema, error_between};
pub use shared::{Comparison, Passing, Relation, RustPath};
pub use ty::{Attribute, Element, Kind, Label, Type};
