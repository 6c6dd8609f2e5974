//! The state of compiling one function.

use xml_types_model::{FunctionId, VarId};

use super::parts::{Cost, Parts};
use crate::analysis::Nodes;
use crate::emit::Generator;
use crate::function::context::Functions;
use crate::layout::Layout;

/// The body of a `for` is repeated for each kind of item. Past this many steps the code would cost
/// more to compile than it is worth.
const STEPS: usize = 5_000;

/// A step that makes a `U` of a `T`, or gives up.
pub(super) type Each<'f, 'a, T, U> = &'f dyn Fn(&mut Direct<'a>, T) -> Option<U>;

pub(super) struct Direct<'a> {
    pub functions: &'a Functions<'a>,
    pub generator: &'a Generator<'a>,
    pub layout: &'a Layout,
    pub nodes: &'a Nodes,
    /// The function that is being compiled.
    pub id: FunctionId,
    pub scope: Scope<'a>,
    /// Of all the code so far.
    pub cost: Cost,
    /// How many `for`s are around the expression.
    pub loops: usize,
    /// Whether a record has been put in a local variable.
    pub has_locals: bool,
}

/// The variables of one function.
pub(super) struct Scope<'a> {
    pub function: FunctionId,
    /// Each binding so far: what it holds, and how many `for`s are around it.
    pub variables: Vec<(VarId, Parts<'a>, usize)>,
}

impl Direct<'_> {
    pub(super) fn spend(&mut self, steps: usize) -> Option<()> {
        self.cost.steps += steps;
        (self.cost.steps <= STEPS).then_some(())
    }
}
