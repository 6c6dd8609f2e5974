//! The state of inference in one function.

use std::fmt::Display;

use proc_macro2::Span;
use xml_types_model::{Expr, ExprId, Function, FunctionId, error_between};

use super::notes::Notes;
use crate::function::pattern::Compiled;
use crate::function::plan::Plan;
use crate::function::symbolic::{Context, Head, Key, Symbolic};
use crate::function::types::Types;

pub(super) struct Inference<'i, 's> {
    pub types: &'i Types<'s>,
    pub id: FunctionId,
    pub function: &'s Function,
    pub plan: &'i mut Plan,
    /// What each variable holds now.
    pub values: Vec<Symbolic>,
    pub context: Context,
    pub compiled: Compiled<'s>,
    pub notes: Notes<'s>,
    pub errors: Vec<(ExprId, syn::Error)>,
    pub steps: usize,
    /// Whether a mistake in another function's types makes all findings unsafe to report.
    pub calls_spoilt: bool,
}

/// Whether an expression is all of the function's result, in some case.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    Result,
    Inner,
}

impl Inference<'_, '_> {
    /// Reports a mistake, unless `expr` has one already.
    pub(super) fn error(&mut self, expr: &Expr, spans: (Span, Span), message: impl Display) {
        if self.errors.iter().all(|(id, _)| *id != expr.id) {
            self.errors.push((expr.id, error_between(spans, message)));
        }
    }

    /// A key that equals no other, and changes with every loop around it.
    pub(super) fn fresh(&mut self) -> Key {
        self.steps += 1;
        Key::new(Head::Fresh(self.steps), self.context.loops.iter().map(|(index, _)| index.clone()))
    }
}

impl AsMut<Context> for Inference<'_, '_> {
    fn as_mut(&mut self) -> &mut Context {
        &mut self.context
    }
}
