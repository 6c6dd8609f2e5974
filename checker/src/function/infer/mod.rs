//! Runs the body of a function on unknown arguments.
//!
//! The body of a `for` is run once for each kind of item, so an expression may be met many times.
//! What must hold every time is checked at once. What must hold at least once, such as that a path
//! selects something, is noted and judged at the end.
//!
//! `eval` runs expressions, and leaves `/`, `if` and `match` to `paths`, `conditions` and `cases`.

mod cases;
mod conditions;
mod eval;
mod fit;
mod notes;
mod paths;
mod state;

use xml_types_model::FunctionId;

use super::pattern::{Compiled, Tables};
use super::plan::Plan;
use super::symbolic::{Context, Symbolic};
use super::types::Types;
use notes::Notes;
use state::Inference;

pub(super) fn all(types: &Types<'_>, errors: &mut Vec<syn::Error>) -> Plan {
    let (mut plan, mut tables) = (Plan::default(), Tables::default());
    for (id, function) in (0..).map(FunctionId).zip(&types.schema.functions) {
        let Some(body) = function.body.as_ref().filter(|_| !function.is_spoilt) else { continue };
        let mut inference = Inference {
            types,
            id,
            function,
            plan: &mut plan,
            values: vec![Symbolic::empty(); function.variables.len()],
            context: Context::default(),
            compiled: Compiled::default(),
            notes: Notes::default(),
            errors: Vec::new(),
            steps: 0,
            calls_spoilt: false,
        };
        tables.begin_function();
        inference.run(body, &mut tables);
        if inference.calls_spoilt {
            continue;
        }
        let own = inference.errors;
        plan.sound.extend(own.is_empty().then_some(id));
        errors.extend(own.into_iter().map(|(_, error)| error));
    }
    Plan { patterns: tables.patterns, ..plan }
}
