//! Compiles the function itself, and its calls.

use std::mem;

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_model::{DeclId, Expr, FunctionId, Passing, VarId};

use super::parts::{Part, Parts, Value};
use super::state::{Direct, Scope};
use crate::function::context::{Position, parameters};
use crate::layout::Form;
use crate::lists::try_map;
use crate::paths::entry;

impl<'a> Direct<'a> {
    pub(super) fn function(mut self) -> Option<TokenStream> {
        let function = &self.functions.schema[self.id];
        let mut arguments = Vec::new();
        for (name, parameter) in parameters(function).zip(&function.parameters) {
            arguments.push(vec![match parameter.passing {
                Passing::Str => Part::Str(quote!(#name)),
                _ => self.typed(parameter.ty, Value::Borrowed(quote!(#name)))?,
            }]);
        }
        if let Some(list) = self.appends() {
            return self.appending(list, arguments);
        }
        let parts = self.body(self.id, arguments, Position::Tail)?;
        self.of_type(function.result, parts).map(|value| value.owned())
    }

    pub(super) fn body(
        &mut self,
        id: FunctionId,
        arguments: Vec<Parts<'a>>,
        position: Position,
    ) -> Option<Parts<'a>> {
        self.all_shared(arguments, &|this, arguments| {
            let caller = mem::replace(&mut this.scope, Scope { function: id, variables: vec![] });
            (0..).map(VarId).zip(arguments).for_each(|(id, value)| this.bind(id, value));
            let parts = this.evaluate(this.functions.schema[id].body.as_ref()?, position);
            this.scope = caller;
            parts
        })
    }

    pub(super) fn call(
        &mut self,
        id: FunctionId,
        arguments: &'a [Expr],
        position: Position,
    ) -> Option<Parts<'a>> {
        let (plan, callee) = (self.functions.plan, &self.functions.schema[id]);
        plan.sound.contains(&id).then_some(())?;
        self.cost.effects += 1;
        let arguments = try_map(arguments.iter().zip(&callee.parameters), |(expr, parameter)| {
            let parts = self.inner(expr)?;
            self.normalized(parameter.ty, parts, plan.loose_arguments.contains(&expr.id))
        })?;
        if id == self.id && (position == Position::Tail || self.appends().is_some()) {
            return Some(vec![self.recursion(arguments, position)?]);
        }
        let mut pairs = arguments.iter().zip(&callee.parameters);
        let is_at_hand = pairs.all(|(parts, it)| match (&parts[..], self.functions.form(it.ty)) {
            ([Part::Record(own, _)], Form::Record(id)) => *own == id,
            (_, form) => matches!(form, Form::Leaf(_)),
        });
        // To put the body in place of the call spares a copy of the arguments.
        let further = plan.callees(&[id]);
        if !is_at_hand && !further.contains(&id) {
            let parts = self.body(id, arguments, Position::Inner)?;
            return self.normalized(callee.result, parts, plan.loose_results.contains(&id));
        }
        // A copy at each level, or in each round, would take quadratic time.
        let is_repeated = || self.loops > 0 || plan.callees(&[self.id]).contains(&self.id);
        (is_at_hand || !is_repeated()).then_some(())?;
        let arguments = try_map(arguments.into_iter().zip(&callee.parameters), |(parts, it)| {
            (!parts.iter().any(Part::is_recursive)).then_some(())?;
            Some(self.of_type(it.ty, parts)?.borrowed())
        })?;
        let (holder, entry) = (self.generator.paths.function_holder(callee.module), entry(id));
        let call = quote!(#holder::#entry(#(#arguments),*));
        let is_deep = further.contains(&self.id) && self.functions.leaf(callee.result).is_none();
        let value = if is_deep { Value::Recursive(call) } else { Value::Computed(call) };
        Some(vec![self.typed(callee.result, value)?])
    }

    /// The parts that the Rust value of `parts` has, where those may be others.
    fn normalized(&mut self, ty: DeclId, parts: Parts<'a>, is_loose: bool) -> Option<Parts<'a>> {
        if !is_loose && self.functions.leaf(ty).is_none() {
            return Some(parts);
        }
        (!parts.iter().any(Part::is_recursive)).then_some(())?;
        let value = self.of_type(ty, parts)?;
        Some(vec![self.typed(ty, value)?])
    }

    fn of_type(&mut self, ty: DeclId, parts: Parts<'a>) -> Option<Value> {
        match self.functions.form(ty) {
            Form::Leaf(leaf) => self.leaf(&leaf, &parts),
            Form::Record(id) => self.record(id, parts),
            _ => None,
        }
    }
}
