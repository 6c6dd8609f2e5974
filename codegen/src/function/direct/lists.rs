//! Compiles a function that calls itself and whose result is a list.
//!
//! It adds to the list of its caller. It takes lists as slices, so that `rest` costs nothing, and
//! leaves as values, which the next round of its loop can replace.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use xml_types_model::DeclId;

use super::parts::{Part, Parts, Value};
use super::repetitions::contained;
use super::state::Direct;
use crate::function::context::{Position, parameters};
use crate::layout::{Form, RecordId, Shape};
use crate::lists::try_map;

/// A struct that is nothing but one repetition.
#[derive(Clone, Copy)]
pub(super) struct List<'a> {
    id: RecordId,
    repetition: &'a Shape,
    pub item: &'a Shape,
}

impl<'a> Direct<'a> {
    pub(super) fn list(&self, ty: DeclId) -> Option<List<'a>> {
        let Form::Record(id) = self.functions.form(ty) else { return None };
        let repetition = &self.layout[id].shape;
        let Form::Repeat(item, ..) = &repetition.form else { return None };
        (!self.functions.is_opaque(id)).then_some(List { id, repetition, item })
    }

    /// The result, if it is a list and the function calls itself.
    pub(super) fn appends(&self) -> Option<List<'a>> {
        self.list(self.functions.schema[self.id].result)
            .filter(|_| self.functions.plan.calls_itself(self.id))
    }

    /// The body of the entry.
    pub(super) fn appending(
        &mut self,
        result: List<'a>,
        arguments: Vec<Parts<'a>>,
    ) -> Option<TokenStream> {
        let (function, paths) = (&self.functions.schema[self.id], self.generator.paths);
        let first = self.own_arguments(arguments)?;
        let (mut declared, mut held) = (Vec::new(), Vec::new());
        for (name, parameter) in parameters(function).zip(&function.parameters) {
            let ty = self.functions.rust_type(parameter.ty);
            let (ty, part) = match (self.list(parameter.ty), self.functions.form(parameter.ty)) {
                (Some(List { item, .. }), _) => {
                    let ty = paths.value_type(item);
                    (quote!(&'__a [#ty]), Part::Slice(item, quote!(#name)))
                }
                (None, Form::Leaf(leaf)) => {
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
        try_map(arguments.into_iter().zip(parameters), |(parts, parameter)| {
            if let Some(list) = self.list(parameter.ty) {
                return self.slice(list.item, &parts);
            }
            match (self.functions.form(parameter.ty), &parts[..]) {
                (Form::Leaf(leaf), _) => Some(self.leaf(&leaf, &parts)?.owned()),
                (Form::Record(id), [Part::Record(own, Value::Borrowed(value))]) if id == *own => {
                    Some(value.clone())
                }
                _ => None,
            }
        })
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

    pub(super) fn recursion(
        &mut self,
        arguments: Vec<Parts<'a>>,
        position: Position,
    ) -> Option<Part<'a>> {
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
}
