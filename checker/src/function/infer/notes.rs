//! What is noted each time that an expression is met, to be judged at the end.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_model::{Case, Comparison, DeclId, Expr, ExprId, Step, VarId};
use xml_types_runtime::leaf::LeafType;

use crate::function::pattern::Forms;
use crate::function::symbolic::Key;
use crate::function::ty::Ty;

#[derive(Default)]
pub(super) struct Notes<'s> {
    pub paths: FxHashMap<ExprId, (&'s Expr, &'s Step, PathNotes)>,
    pub cases: FxHashMap<DeclId, CaseNotes<'s>>,
    pub comparisons: FxHashMap<ExprId, Operands<'s>>,
    /// The types that a variable has had in Rust blocks.
    pub rust: FxHashMap<VarId, FxHashSet<Ty>>,
    /// The paths that take text from several elements.
    pub gathering: FxHashSet<ExprId>,
    /// What each `let` has bound.
    pub lets: FxHashMap<VarId, &'s Expr>,
    /// The type that a pattern gives a variable.
    pub written: FxHashMap<VarId, Ty>,
}

#[derive(Default)]
pub(super) struct PathNotes {
    /// Whether it has been given anything to take from.
    pub has_input: bool,
    pub selects: bool,
    /// What it might have been meant to take.
    pub passed_over: FxHashSet<String>,
}

pub(super) struct CaseNotes<'s> {
    pub case: &'s Case,
    pub forms: Forms<'s>,
    /// Whether it has matched anything, and whether it would have but for the cases before it.
    pub is_reached: bool,
    pub is_shadowed: bool,
}

/// All that the two sides of a comparison have been.
pub(super) struct Operands<'s> {
    pub exprs: [&'s Expr; 2],
    pub comparison: Comparison,
    pub sides: [Side; 2],
    /// The names of its outcomes.
    pub keys: Vec<Key>,
}

#[derive(Default)]
pub(super) struct Side {
    pub leaves: FxHashSet<LeafType>,
    pub literals: FxHashSet<Rc<str>>,
}
