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
//! | `parts`, `open` | What an expression gives, and the way into a Rust value. |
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
mod text;

use proc_macro2::TokenStream;
use xml_types_schema::model::FunctionId;

use super::Functions;
use crate::analysis::Nodes;
use crate::generate::Generator;
use crate::layout::Layout;
use evaluate::Scope;
use parts::Cost;
#[cfg(doc)]
use parts::Part;

/// The body of a `for` is repeated for each kind of item. Past this many steps the code would cost
/// more to compile than it is worth.
const STEPS: usize = 5_000;

struct Direct<'a> {
    functions: &'a Functions<'a>,
    generator: &'a Generator<'a>,
    layout: &'a Layout,
    nodes: &'a Nodes,
    /// The function that is being compiled.
    id: FunctionId,
    scope: Scope<'a>,
    /// Of all the code so far.
    cost: Cost,
    /// How many `for`s are around the expression.
    loops: usize,
    /// Whether a record has been put in a local variable.
    has_locals: bool,
}

/// The body of the entry of `id`, unless the function needs items.
pub(super) fn entry<'a>(id: FunctionId, functions: &'a Functions<'a>) -> Option<TokenStream> {
    let generator = functions.generator;
    let (layout, nodes, scope) = (generator.layout, generator.nodes, Scope::of(id));
    let cost = Cost::default();
    Direct { functions, generator, layout, nodes, id, scope, cost, loops: 0, has_locals: false }
        .function()
}

impl Direct<'_> {
    fn spend(&mut self, steps: usize) -> Option<()> {
        self.cost.steps += steps;
        (self.cost.steps <= STEPS).then_some(())
    }
}
