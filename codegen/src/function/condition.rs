//! Generates the condition of an `if`, for both ways to compile a function.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_model::{Comparison, Condition, Expr};
use xml_types_runtime::leaf::{Base, LeafType};

use super::context::{BlockId, Functions};
use super::rust::Block;
use crate::lists::try_map;

/// A condition that is not made of others.
pub(super) enum Atom<'a> {
    Rust(Block<'a>),
    /// The sides, the leaf as which they are seen, and the function that compares them.
    Compare([&'a Expr; 2], LeafType, TokenStream),
}

impl<'a> Functions<'a> {
    /// The condition, with what `atom` makes of its parts. Its blocks are numbered after `last`.
    pub(super) fn condition(
        &self,
        condition: &'a Condition,
        last: &mut BlockId,
        atom: &mut dyn FnMut(Atom<'a>) -> Option<TokenStream>,
    ) -> Option<TokenStream> {
        let mut part = |part| self.condition(part, last, atom);
        match condition {
            Condition::Not(inner) => part(inner).map(|inner| quote!((!#inner))),
            Condition::All(parts) => try_map(parts, part).map(|parts| quote!((#(#parts)&&*))),
            Condition::Any(parts) => try_map(parts, part).map(|parts| quote!((#(#parts)||*))),
            Condition::Rust(rust) => {
                last.1 += 1;
                atom(Atom::Rust(Block { id: *last, rust, ty: quote!(::core::primitive::bool) }))
            }
            Condition::Compare(left, comparison, right) => {
                let leaf = self.plan.compared_as.get(&left.id);
                let leaf = leaf.filter(|leaf| self.generator.paths.can_name_leaf(leaf));
                let leaf = leaf.cloned().unwrap_or_else(|| Base::String.into());
                let test = match comparison {
                    Comparison::Equal => quote!(PartialEq::eq),
                    Comparison::Less => quote!(PartialOrd::lt),
                    Comparison::AtMost => quote!(PartialOrd::le),
                    Comparison::Greater => quote!(PartialOrd::gt),
                    Comparison::AtLeast => quote!(PartialOrd::ge),
                };
                atom(Atom::Compare([left, right], leaf, quote!(::core::cmp::#test)))
            }
        }
    }
}
