//! What the resolution of names hands on.

use proc_macro2::Span;
use rustc_hash::FxHashSet;

use crate::model::{DeclId, RustPath, Schema};

/// A schema with its names resolved, in which every `mu` is still a declaration of its own, and
/// what later steps must know of the way it was written.
#[derive(Default)]
pub(crate) struct Resolved {
    pub schema: Schema,
    /// The `mu`s whose variable occurs under a label.
    pub recursive_mus: FxHashSet<DeclId>,
    pub bare_choices: Vec<BareChoice>,
    /// The paths that lead out of the invocation.
    pub questions: Vec<RustPath>,
}

/// A choice with no parentheses around it.
pub(crate) struct BareChoice {
    pub owner: DeclId,
    /// The first `|`.
    pub bar: Span,
    /// Whether an attribute stands in an alternative, outside any brackets.
    pub has_attribute: bool,
    /// The declared types that stand so in an alternative of several items.
    pub items: Vec<DeclId>,
}
