//! What checking tells the code generator.

use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_model::{DeclId, ExprId, FunctionId, VarId};
use xml_types_runtime::function::pattern::Patterns;
use xml_types_runtime::leaf::LeafType;

/// What checking has found out about the functions of a schema.
#[derive(Default)]
pub struct Plan {
    /// The functions that passed.
    pub sound: FxHashSet<FunctionId>,
    /// The functions that each calls.
    pub(super) calls: FxHashMap<FunctionId, FxHashSet<FunctionId>>,
    /// The expressions that can be reached.
    pub reached: FxHashSet<ExprId>,
    /// The automata of all patterns.
    pub patterns: Patterns,
    /// The index of each pattern among those.
    pub pattern_of: FxHashMap<DeclId, u32>,
    /// The leaf as which each comparison sees its operands, by the left one.
    pub compared_as: FxHashMap<ExprId, LeafType>,
    /// The arguments and the results that fit their type, but are not as its Rust values would
    /// write them: a default may be missing, or the order or a spelling another.
    pub loose_arguments: FxHashSet<ExprId>,
    /// The functions with such a result.
    pub loose_results: FxHashSet<FunctionId>,
    /// The variables that Rust blocks see.
    pub rust_types: FxHashMap<(FunctionId, VarId), RustType>,
}

impl Plan {
    /// Whether the body of `id` has a call of `id`.
    pub fn calls_itself(&self, id: FunctionId) -> bool {
        self.calls.get(&id).is_some_and(|callees| callees.contains(&id))
    }

    /// All that `callers` call, themselves or through others.
    pub fn callees(&self, callers: &[FunctionId]) -> FxHashSet<FunctionId> {
        let (mut seen, mut pending) = (FxHashSet::default(), callers.to_vec());
        while let Some(id) = pending.pop() {
            pending
                .extend(self.calls.get(&id).into_iter().flatten().filter(|&&it| seen.insert(it)));
        }
        seen
    }
}

/// A type that Rust has too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RustType {
    /// A declared type.
    Declared(DeclId),
    /// A leaf.
    Leaf(LeafType),
}
