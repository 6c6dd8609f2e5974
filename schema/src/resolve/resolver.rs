//! The state of the resolution of names, and what that hands on.

use proc_macro2::Span;
use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_model::{DeclId, Identity, ModuleId, RustPath, Schema};

use super::scope::Scope;
use crate::diagnostic::Diagnostics;

/// A schema in which every `mu` is still a declaration of its own, and what later steps must know
/// of the way it was written.
#[derive(Default)]
pub(crate) struct Resolver {
    pub schema: Schema,
    pub diagnostics: Diagnostics,
    /// The `mu`s whose variable occurs under a label.
    pub recursive_mus: FxHashSet<DeclId>,
    pub bare_choices: Vec<BareChoice>,
    /// The paths that lead out of the invocation.
    pub questions: Vec<RustPath>,
    /// The index of each of those.
    pub(super) asked: FxHashMap<String, usize>,
    /// The declarations that have been copied from other invocations.
    pub(super) copies: FxHashMap<Identity, DeclId>,
    /// One for each module of this invocation.
    pub(super) scopes: Vec<Scope>,
    /// The module in which what is being resolved was written.
    pub(super) module: ModuleId,
    /// How many expressions have been numbered.
    pub(super) expressions: u32,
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

impl Resolver {
    pub(super) fn scope(&self, module: ModuleId) -> &Scope {
        &self.scopes[module.0 as usize]
    }

    /// The scope of the current module.
    pub(super) fn here(&mut self) -> &mut Scope {
        &mut self.scopes[self.module.0 as usize]
    }
}
