//! Generates checked functions.
//!
//! The user's function has the declared signature, and stands in its module. It calls an entry among
//! the impls, which works on the fields themselves where it can (`direct`). Else the entry turns the
//! arguments into items and builds the result, and a body between the two works on items alone, so
//! that calls among such functions convert nothing.

mod body;
mod condition;
mod context;
mod direct;
mod entries;
mod items;
mod rust;
#[cfg(test)]
mod tests;

use std::cell::RefCell;

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_checker::function::Plan;
use xml_types_model::{FunctionId, Schema};

use crate::emit::Generator;
use context::{Functions, Needed};

pub(crate) fn implement(schema: &Schema, plan: &Plan, generator: &Generator<'_>) -> TokenStream {
    if plan.sound.is_empty() {
        return TokenStream::new();
    }
    let count = generator.layout.records.len();
    let items =
        Needed { is_named: vec![false; count], pending: Vec::new(), kinds: vec![None; count] };
    let this =
        Functions { schema, plan, generator, items: items.into(), blocks: RefCell::default() };
    let ids =
        (0..schema.functions.len() as u32).map(FunctionId).filter(|id| plan.sound.contains(id));
    let (mut functions, mut on_items) = (TokenStream::new(), Vec::new());
    for id in ids.clone() {
        let body = direct::compile(id, &this).unwrap_or_else(|| {
            on_items.push(id);
            this.through_items(id)
        });
        functions.extend(this.entry(id, &body));
    }
    let callees = plan.callees(&on_items);
    let needs_body = |id: &_| on_items.contains(id) || callees.contains(id);
    functions.extend(ids.filter(needs_body).map(|id| this.on_items(id)));
    let patterns = (!on_items.is_empty()).then(|| this.patterns());
    let (items, blocks) = (this.item_functions(), this.blocks.take().definitions);
    quote!(#patterns #functions #items #blocks)
}
