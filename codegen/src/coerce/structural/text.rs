//! Moves a leaf, a literal or a list.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_checker::subtype::leaf_fits;

use super::mover::Mover;
use super::queue::{Queue, View};
use super::repetitions::mapped;
use crate::layout::{Form, Shape};

impl<'a> Mover<'_, 'a> {
    /// `target` from the next item if that has text, and otherwise from the empty text.
    pub(super) fn text(&mut self, target: &'a Shape, queue: &mut Queue<'a>) -> Option<TokenStream> {
        let nodes = self.generator.nodes;
        let Some(next) = queue.content.pop_if(|next| nodes.first(next.shape).text) else {
            return nodes.facts(target).nullable.then(|| self.generator.default_value(target, ""));
        };
        let value = next.value();
        Some(match (&next.shape.form, &target.form) {
            (Form::Literal(from), Form::Literal(to)) if from == to => quote!(()),
            (Form::Literal(text), Form::Leaf(to)) if to.identity().is_none() && to.keeps(text) => {
                self.generator.default_value(target, text)
            }
            (Form::Leaf(from), Form::Leaf(to)) if leaf_fits(from, to) => {
                let (from, to) = (self.generator.leaf(from), self.generator.leaf(to));
                quote!(__rt::widen::<#from, #to>(#value))
            }
            (Form::List(from, own), Form::List(to, bounds)) if bounds.covers(*own) => {
                mapped(value, self.closure(from, to, View::ALL)?)
            }
            _ => return None,
        })
    }
}
