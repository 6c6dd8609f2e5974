//! Gives each item to a member of a group that mentions it.

use proc_macro2::TokenStream;
use quote::quote;

use super::counts::has_count;
use super::finder::{Finder, Make};
use super::way::Way;
use crate::emit::{Held, single};
use crate::layout::{Form, Shape};

impl<'a> Finder<'_, 'a> {
    /// `target`, from all of `items`. Those that it does not mention must be absent.
    pub(super) fn all(
        &mut self,
        mut items: Vec<Held<'a>>,
        target: &'a Shape,
        make: Make<'_>,
    ) -> Option<Way> {
        let is_group = matches!(target.form, Form::Sequence(_) | Form::Interleave(_));
        let members = if is_group { target.parts() } else { std::slice::from_ref(target) };
        let (mut shares, mut absent, mut last) = (vec![Vec::new(); members.len()], Vec::new(), 0);
        items.reverse();
        while let Some(item) = items.pop() {
            let takers: Vec<_> =
                (0..members.len()).filter(|&it| self.touches(&item, &members[it])).collect();
            if takers.len() != 1
                && let Some(parts) = self.group_items(&item)
            {
                items.extend(parts.into_iter().rev());
                continue;
            }
            // In `a*, b, a*` each repetition has its own. One run of text is never split.
            let has_text = self.generator.nodes.mentions(item.shape).text;
            let free = takers.iter().find(|&&it| it >= last && shares[it].is_empty() && !has_text);
            let Some(&taker) = free.or(takers.first()) else {
                absent.push(is_absent(&item)?);
                continue;
            };
            if self.generator.nodes.facts(item.shape).has_content() {
                (taker >= last || matches!(target.form, Form::Interleave(_))).then_some(())?;
                last = taker;
            }
            shares[taker].push(item);
        }
        let way = if is_group {
            self.group(shares, members, make)?
        } else {
            self.part(shares.pop()?, target, make)?
        };
        Some(absent.into_iter().fold(way, Way::requiring))
    }

    fn group(
        &mut self,
        shares: Vec<Vec<Held<'a>>>,
        members: &'a [Shape],
        make: Make<'_>,
    ) -> Option<Way> {
        let (mut all, mut slots, mut lets) = (Way::default(), Vec::new(), TokenStream::new());
        for (share, member) in shares.into_iter().zip(members) {
            let Way { tests, value, calls } = self.part(share, member, &single)?;
            all.tests.extend(tests);
            all.calls.extend(calls);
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
        Some(Way { value: if lets.is_empty() { value } else { quote!({ #lets #value }) }, ..all })
    }

    pub(super) fn touches(&self, item: &Held<'a>, target: &Shape) -> bool {
        let [own, theirs] = [item.shape, target].map(|shape| self.generator.nodes.mentions(shape));
        own.children.overlaps(&theirs.children)
            || own.text && theirs.text
            || own.attributes.overlaps(&theirs.attributes)
            || own.other_attributes.overlaps(&theirs.other_attributes)
    }

    /// The items of a struct that is no element.
    fn group_items(&self, item: &Held<'a>) -> Option<Vec<Held<'a>>> {
        let &Form::Record(id) = &item.shape.form else { return None };
        let record = &self.generator.layout[id];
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
