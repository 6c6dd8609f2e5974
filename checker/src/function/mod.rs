//! Checks functions, and says what their code may take for granted.
//!
//! | Module | Job |
//! |---|---|
//! | `ty`, `types` | The types of sequences at run time, and the way to the checker. |
//! | `symbolic`, `infer` | Run a body on unknown arguments. |
//! | `paths`, `conditions`, `cases` | Do that for `/`, `if` and `match`. |
//! | `pattern`, `automaton`, `tables` | Turn patterns into automata, and those into data. |
//! | `product`, `matching` | Run the automata on types. |
//! | `count`, `dimensions` | Prove counts equal. |
//! | `fit`, `spelling` | Say where a value does not fit its type, and whether that changes it. |

mod automaton;
mod cases;
mod conditions;
mod count;
mod dimensions;
mod fit;
mod infer;
mod matching;
mod paths;
mod pattern;
mod product;
mod spelling;
mod symbolic;
mod tables;
mod ty;
mod types;

use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_runtime::function::pattern::Patterns;
use xml_types_runtime::leaf::LeafType;

use symbolic::{Context, Key, Symbolic, Unknown};
use ty::{Ty, View};
use types::Types;
use xml_types_schema::model::{DeclId, ExprId, FunctionId, Schema, VarId};

/// What checking has found out about the functions of a schema.
#[derive(Default)]
pub struct Plan {
    /// The functions that passed.
    pub sound: FxHashSet<FunctionId>,
    /// The functions that each calls.
    calls: FxHashMap<FunctionId, FxHashSet<FunctionId>>,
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

/// Checks every function.
pub fn check_functions(schema: &Schema, errors: &mut Vec<syn::Error>) -> Plan {
    if schema.functions.is_empty() {
        return Plan::default();
    }
    infer::all(&Types::new(schema), errors)
}

/// Why the dimensions of `right` may not hold in a value of its subtype `left`.
pub fn unproved_dimensions(schema: &Schema, left: DeclId, right: DeclId) -> Option<String> {
    if !dimensions::holders(schema)[right.0 as usize] {
        return None;
    }
    let value =
        Symbolic::Unknown(Unknown::new(Key::text(""), Ty::Named(left, View::Values), "").into());
    let proof = dimensions::prove(&value, right, &Types::new(schema), &Context::default());
    proof.err().map(|unproved| unproved.message)
}
