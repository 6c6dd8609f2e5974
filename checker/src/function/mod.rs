//! Checks functions, and says what their code may take for granted.
//!
//! | Module, lowest first | Job |
//! |---|---|
//! | `plan` | What is found out. |
//! | `ty`, `types` | The types of sequences at run time, and the way to the checker. |
//! | `spelling` | Says whether a type would write a text in another way. |
//! | `pattern`, `matching` | Turn patterns into automata, and run those on types. |
//! | `symbolic`, `dimensions` | Values with unknowns in them, and proofs that their counts are equal. |
//! | `infer` | Runs a body on unknown arguments. |

mod dimensions;
mod infer;
mod matching;
mod pattern;
mod plan;
mod spelling;
mod symbolic;
mod ty;
mod types;

use xml_types_model::{DeclId, Schema};

use symbolic::{Context, Key, Symbolic};
use ty::{Ty, View};
use types::Types;

pub use plan::{Plan, RustType};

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
    let value = Symbolic::unknown(Key::text(""), Ty::Named(left, View::Values), "");
    let proof = dimensions::prove(&value, right, &Types::new(schema), &Context::default());
    proof.err().map(|unproved| unproved.message)
}
