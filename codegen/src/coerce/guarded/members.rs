//! Gives each item to a member of a group that mentions it.

use proc_macro2::TokenStream;
use quote::quote;

use super::counts::has_count;
use super::finder::{Finder, Make};
use crate::analysis::Overlap;
use crate::emit::{Held, single};
use crate::layout::{Form, Shape};

impl<'a> Finder<'_, 'a> {
    /// `target`, from all of `items`. Those that it does not mention must be absent.
    pub(super) fn all(
        &mut self,
        mut items: Vec<Held<'a>>,
        target: &'a Shape,
        make: Make<'_>,
    ) -> Option<TokenStream> {
        let nodes = self.generator.nodes;
        let is_group = matches!(target.form, Form::Sequence(_) | Form::Interleave(_));
        let members = if is_group { target.parts() } else { std::slice::from_ref(target) };
        let (mut shares, mut last) = (vec![Vec::new(); members.len()], 0);
        let first_test = self.guard.tests.len();
        items.reverse();
        while let Some(item) = items.pop() {
            let takers = nodes.takers(item.shape, members, Overlap::Attributes);
            if takers.len() != 1
                && let Some(parts) = self.group_items(&item)
            {
                items.extend(parts.into_iter().rev());
                continue;
            }
            // In `a*, b, a*` each repetition has its own. One run of text is never split.
            let has_text = nodes.mentions(item.shape).text;
            let free = takers.iter().find(|&&it| it >= last && shares[it].is_empty() && !has_text);
            let Some(&taker) = free.or(takers.first()) else {
                self.guard.tests.insert(first_test, is_absent(&item)?);
                continue;
            };
            if nodes.facts(item.shape).has_content() {
                (taker >= last || matches!(target.form, Form::Interleave(_))).then_some(())?;
                last = taker;
            }
            shares[taker].push(item);
        }
        if !is_group {
            return self.part(shares.pop()?, target, make);
        }
        let (mut slots, mut lets) = (Vec::new(), TokenStream::new());
        for (share, member) in shares.into_iter().zip(members) {
            let value = self.part(share, member, &single)?;
            match member.slots().len() {
                0 => {}
                1 => slots.push(value),
                _ => {
                    let variables = self.generator.variables(member);
                    lets.extend(quote!(let (#(#variables),*) = #value;));
                    slots.extend(variables);
                }
            }
        }
        let value = make(&slots);
        Some(if lets.is_empty() { value } else { quote!({ #lets #value }) })
    }

    /// The items of a struct that is no element.
    fn group_items(&self, item: &Held<'a>) -> Option<Vec<Held<'a>>> {
        let record = &self.generator.layout[item.shape.as_record()?];
        (!matches!(record.shape.form, Form::Element(_)) && !record.is_checked()).then_some(())?;
        self.generator.opened(item)
    }
}

/// A test that `item` is written as nothing, if it can be.
fn is_absent(item: &Held<'_>) -> Option<TokenStream> {
    let value = item.value();
    match &item.shape.form {
        Form::Optional(_) | Form::Repeat(..) => Some(has_count(item, 0)),
        Form::OtherAttributes(_) | Form::List(..) => Some(quote!(#value.is_empty())),
        Form::Leaf(leaf) if leaf.is_text() => Some(quote!(#value.is_empty())),
        _ => None,
    }
}
