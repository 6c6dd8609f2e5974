//! Compiles a function to plain Rust on the fields of its arguments and its result.
//!
//! The body is run while compiling, as far as the types allow. That gives a list of [`Part`]s, with
//! a loop or a `match` wherever only the value can tell. Each part then goes to the one field of
//! the result that mentions its label. Order and counts need no look: the checker has proved them.
//!
//! Every step may give up. A record that cannot be filled so is built from items, and a function
//! that cannot be run so works on items throughout.
//!
//! | Module | Job |
//! |---|---|
//! | `parts`, `state`, `open` | What an expression gives, what is known so far, and the way into a Rust value. |
//! | `evaluate`, `paths`, `cases`, `calls`, `lists` | From expressions to parts. |
//! | `fill`, `repetitions`, `text` | From parts to a Rust value. |
//! | `items` | From parts to items, where that fails. |

mod calls;
mod cases;
mod evaluate;
mod fill;
mod items;
mod lists;
mod open;
mod parts;
mod paths;
mod repetitions;
mod state;
mod text;

use proc_macro2::TokenStream;
use xml_types_model::FunctionId;

use super::context::Functions;
use parts::Cost;
use state::{Direct, Scope};

#[cfg(doc)]
use parts::Part;

/// The body of the entry of `id`, unless the function needs items.
pub(super) fn compile<'a>(id: FunctionId, functions: &'a Functions<'a>) -> Option<TokenStream> {
    let generator = functions.generator;
    let (layout, nodes, cost) = (generator.layout, generator.nodes, Cost::default());
    let scope = Scope { function: id, variables: Vec::new() };
    Direct { functions, generator, layout, nodes, id, scope, cost, loops: 0, has_locals: false }
        .function()
}
