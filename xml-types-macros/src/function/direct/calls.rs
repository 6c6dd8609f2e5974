//! Compiles the function itself, and its calls.

use std::mem;

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use xml_types_schema::model::{DeclId, Expr, FunctionId, Parameter, Passing, VarId};

use super::Direct;
use super::evaluate::Scope;
use super::parts::{Part, Parts, Value};
use super::repetitions::contained;
use crate::function::{Position, entry, parameters};
use crate::layout::{RecordId, Shape};

/// A struct that is nothing but one repetition.
#[derive(Clone, Copy)]
pub(super) struct List<'a> {
    id: RecordId,
    repetition: &'a Shape,
    pub item: &'a Shape,
}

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

    fn body(
        &mut self,
        id: FunctionId,
        arguments: Vec<Parts<'a>>,
        position: Position,
    ) -> Option<Parts<'a>> {
        self.all_shared(arguments, |this, arguments| {
            let caller = mem::replace(&mut this.scope, Scope::of(id));
            (0..).map(VarId).zip(arguments).for_each(|(id, value)| this.bind(id, value));
            let parts = this.evaluate(this.functions.schema[id].body.as_ref()?, position);
            this.scope = caller;
            parts
        })
    }

    pub(super) fn list(&self, ty: DeclId) -> Option<List<'a>> {
        let Shape::Record(id) = self.functions.shape(ty) else { return None };
        let repetition @ Shape::Repeat(item, ..) = &self.layout[id].shape else { return None };
        (!self.functions.is_opaque(id)).then_some(List { id, repetition, item })
    }

    /// The result, if it is a list and the function calls itself.
    fn appends(&self) -> Option<List<'a>> {
        self.list(self.functions.schema[self.id].result)
            .filter(|_| self.functions.plan.calls_itself(self.id))
    }

    /// Such a function adds to the list of its caller. It takes lists as slices, so that `rest`
    /// costs nothing, and leaves as values, which the next round of its loop can replace.
    fn appending(&mut self, result: List<'a>, arguments: Vec<Parts<'a>>) -> Option<TokenStream> {
        let (function, paths) = (&self.functions.schema[self.id], self.generator.paths);
        let first = self.own_arguments(arguments)?;
        let (mut declared, mut held) = (Vec::new(), Vec::new());
        for (name, parameter) in parameters(function).zip(&function.parameters) {
            let ty = self.functions.rust_type(parameter.ty);
            let (ty, part) = match (self.list(parameter.ty), self.functions.shape(parameter.ty)) {
                (Some(List { item, .. }), _) => {
                    let ty = paths.value_type(item);
                    (quote!(&'__a [#ty]), Part::Slice(item, quote!(#name)))
                }
                (None, Shape::Leaf(leaf)) => {
                    (ty, Part::Leaf(leaf, Value::Borrowed(quote!((&#name)))))
                }
                _ => (quote!(&'__a #ty), self.typed(parameter.ty, Value::Borrowed(quote!(#name)))?),
            };
            declared.push(quote!(mut #name: #ty));
            held.push(vec![part]);
        }
        let parts = self.body(self.id, held, Position::Tail)?;
        let pushes = self.pushes(result.repetition, parts)?;
        let items = contained(result.repetition, &quote!(__append(__out, #(#first),*);));
        let (item, value) =
            (paths.value_type(result.item), self.generator.construct(result.id, 0, &[items]));
        Some(quote! {
            fn __append<'__a>(__out: &mut __rt::Vec<#item>, #(#declared),*) {
                loop { #pushes break; }
            }
            #value
        })
    }

    /// The arguments as `__append` takes them.
    fn own_arguments(&mut self, arguments: Vec<Parts<'a>>) -> Option<Vec<TokenStream>> {
        let parameters = &self.functions.schema[self.id].parameters;
        let argument = |(parts, parameter): (Parts<'a>, &Parameter)| {
            if let Some(list) = self.list(parameter.ty) {
                return self.slice(list.item, &parts);
            }
            match (self.functions.shape(parameter.ty), &parts[..]) {
                (Shape::Leaf(leaf), _) => Some(self.leaf(&leaf, &parts)?.owned()),
                (Shape::Record(id), [Part::Record(own, Value::Borrowed(value))]) if id == *own => {
                    Some(value.clone())
                }
                _ => None,
            }
        };
        arguments.into_iter().zip(parameters).map(argument).collect()
    }

    fn slice(&mut self, item: &'a Shape, parts: &[Part<'a>]) -> Option<TokenStream> {
        match parts {
            [] => Some(quote!(&[])),
            [Part::Slice(own, slice)] if *own == item => Some(slice.clone()),
            [group @ Part::Record(..)] if self.labels(group).is_none() => {
                let parts = self.open(group)?;
                self.slice(item, &parts)
            }
            _ => None,
        }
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
        let argument = |(expr, parameter): (&'a Expr, &Parameter)| {
            let parts = self.inner(expr)?;
            self.normalized(parameter.ty, parts, plan.loose_arguments.contains(&expr.id))
        };
        let arguments = arguments.iter().zip(&callee.parameters).map(argument);
        let arguments = arguments.collect::<Option<Vec<_>>>()?;
        if id == self.id && (position == Position::Tail || self.appends().is_some()) {
            return Some(vec![self.recursion(arguments, position)?]);
        }
        let is_at_hand =
            arguments.iter().zip(&callee.parameters).all(|(parts, parameter)| {
                match (&parts[..], self.functions.shape(parameter.ty)) {
                    ([Part::Record(own, _)], Shape::Record(id)) => *own == id,
                    (_, shape) => matches!(shape, Shape::Leaf(_)),
                }
            });
        // To put the body in place of the call spares a copy of the arguments.
        let further = plan.callees(&[id]);
        if !is_at_hand && !further.contains(&id) {
            let parts = self.body(id, arguments, Position::Inner)?;
            return self.normalized(callee.result, parts, plan.loose_results.contains(&id));
        }
        // A copy at each level, or in each round, would take quadratic time.
        let is_repeated = self.loops > 0 || plan.callees(&[self.id]).contains(&self.id);
        (is_at_hand || !is_repeated).then_some(())?;
        (!arguments.iter().flatten().any(Part::is_recursive)).then_some(())?;
        let reference = |(parts, parameter): (Parts<'a>, &Parameter)| {
            self.of_type(parameter.ty, parts).map(|value| value.borrowed())
        };
        let arguments = arguments.into_iter().zip(&callee.parameters).map(reference);
        let arguments = arguments.collect::<Option<Vec<_>>>()?;
        let (holder, entry) = (self.generator.paths.function_holder(callee.module), entry(id));
        let call = quote!(#holder::#entry(#(#arguments),*));
        let is_deep = further.contains(&self.id) && self.functions.leaf(callee.result).is_none();
        let value = if is_deep { Value::Recursive(call) } else { Value::Computed(call) };
        Some(vec![self.typed(callee.result, value)?])
    }

    fn recursion(&mut self, arguments: Vec<Parts<'a>>, position: Position) -> Option<Part<'a>> {
        self.appends()?;
        let arguments = self.own_arguments(arguments)?;
        if position == Position::Inner {
            return Some(Part::Recursion(quote!(__append(__out, #(#arguments),*);)));
        }
        // The next round could not borrow from a variable of this one.
        (!self.has_locals).then_some(())?;
        // A string that is only passed on is not copied in each round.
        let is_changed = |(name, argument): &(Ident, TokenStream)| {
            argument.to_string() != Value::Borrowed(quote!((&#name))).owned().to_string()
        };
        let pairs = parameters(&self.functions.schema[self.id]).zip(arguments);
        let (parameters, arguments): (Vec<_>, Vec<_>) = pairs.filter(is_changed).unzip();
        Some(Part::Recursion(quote!((#(#parameters,)*) = (#(#arguments,)*); continue;)))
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
        match self.functions.shape(ty) {
            Shape::Leaf(leaf) => self.leaf(&leaf, &parts),
            Shape::Record(id) => self.record(id, parts),
            _ => None,
        }
    }
}
