//! The value that is being coerced, as a list of items whose data has yet to be moved.

use proc_macro2::TokenStream;
use quote::quote;

use crate::analysis::Nodes;
use crate::emit::{Access, Generator, Held, INLINE_ARMS};
use crate::layout::{Form, RecordId, Shape};

impl<'a> Generator<'a> {
    /// The items of `held`, in the order in which they are written. Attribute groups are opened.
    pub(super) fn items(&self, held: &Held<'a>) -> Vec<Held<'a>> {
        let open = |item: Held<'a>| {
            let group = self.nodes.facts(item.shape).attributes.then(|| self.opened(&item));
            group.flatten().unwrap_or_else(|| vec![item])
        };
        self.flatten(held, Access::Move).into_iter().flat_map(open).collect()
    }

    /// The items of `held`, if it is a struct.
    pub(super) fn opened(&self, held: &Held<'a>) -> Option<Vec<Held<'a>>> {
        Some(self.items(&self.fields(held.shape.as_record()?, held, Access::Move)?))
    }

    /// A pattern for each variant of the enum `id`, and the items that it binds.
    pub(super) fn variants(
        &self,
        id: RecordId,
    ) -> impl Iterator<Item = (TokenStream, Vec<Held<'a>>)> {
        let whole = &self.layout[id].shape;
        self.arms(id).into_iter().map(move |(pattern, mut held)| {
            if let Form::Element(_) = whole.form {
                held = Held { shape: whole, variant: Some(held.shape), ..held };
            }
            (pattern, self.items(&held))
        })
    }
}

/// How far types are followed, where their records are never in step, and how many ways are tried.
pub(super) const DEPTH: usize = 48;
pub(super) const STEPS: usize = 200_000;

/// What the arms of a `match` use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Arms {
    /// Only what their patterns bind.
    Closed,
    /// Perhaps other parts of the value too.
    Shared,
}

/// A `match` on `value`, an enum `id`, with these patterns and expressions.
///
/// Unoptimised, every arm has stack of its own, at each level of a recursive value. So those of a
/// large enum become functions where they can.
pub(super) fn matching(
    generator: &Generator<'_>,
    id: RecordId,
    value: &TokenStream,
    kind: Arms,
    arms: &[(TokenStream, TokenStream)],
) -> TokenStream {
    let (patterns, values): (Vec<_>, Vec<_>) = arms.iter().cloned().unzip();
    let mut holds_records = false;
    generator.layout[id].shape.for_each_record(&mut |_| holds_records = true);
    let (path, rest) = (generator.paths.record(id), quote!(_ => ::core::unreachable!()));
    if arms.len() <= INLINE_ARMS || !holds_records || kind == Arms::Shared {
        return quote!((match #value { #(#patterns => #values,)* #rest }));
    }
    quote!({
        let __value = #value;
        let __arm: fn(#path) -> _ = match &__value {
            #(#patterns => |__value| match __value { #patterns => #values, #rest },)*
            #rest
        };
        __arm(__value)
    })
}

/// Fails if the old `@~*` may hold an attribute that the new content names.
pub(super) fn check_wildcards(source: &Shape, target: &Shape, nodes: &Nodes) -> Option<()> {
    let (source, target) = (nodes.mentions(source), nodes.mentions(target));
    let mut named = target.attributes.iter();
    named
        .all(|name| source.attributes.contains(name) || !source.other_attributes.contains(name))
        .then_some(())
}
