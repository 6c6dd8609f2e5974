//! Reads what only markup has: elements, attributes, and choices that look ahead.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use xml_types_runtime::Bounds;

use super::read::Input;
use super::reading::{Reading, contain, option};
use crate::analysis::Member;
use crate::emit::{Generator, constants, number, single};
use crate::layout::{AttributeShape, Form, Shape};

impl Generator<'_> {
    pub(super) fn read_element(
        &self,
        shape: &Shape,
        content: &Shape,
        mut inside: Reading,
    ) -> Reading {
        let (open, site, statements) = (self.variable(), self.site(shape), inside.statements);
        inside.statements = if let Some(tag) = self.tag(shape) {
            quote!(let #open = __s.open(#tag)?; #statements __s.close(#tag, #open)?;)
        } else {
            let name = self.variable();
            inside.slots.insert(0, name.to_token_stream());
            quote!(let (#open, #name) = __s.open_any(#site)?; #statements let #name = __s.close_any(#open, #name)?;)
        };
        if self.analysis.plan(content).direct {
            return inside;
        }
        let (slots, pattern) = (inside.slots.clone(), single(&inside.slots));
        let read = inside.step(&single);
        let statements =
            quote!(let #pattern = __s.general(#site, |__s| { use __rt::Source as _; #read })?;);
        Reading { statements, slots }
    }

    pub(super) fn read_attribute(&self, shape: &Shape, attribute: &AttributeShape) -> TokenStream {
        let name = self.attribute_name(shape);
        let value = if let Form::Leaf(ty) = &attribute.value.form {
            let leaf = self.leaf(ty);
            quote!(__s.leaf_attribute::<#leaf>(#name)?)
        } else {
            let reader = self.reader(&attribute.value);
            quote!(__s.attribute(#name, #reader)?)
        };
        let Some(text) = &attribute.default else { return value };
        let reader = self.reader(&attribute.value);
        let default = quote!(__rt::Values::read(#text, &(), #reader)?);
        quote!(if __s.has_defaulted(#name)? { #value } else { #default })
    }

    pub(super) fn read_option(&self, shape: &Shape, inner: &Shape) -> TokenStream {
        let name = self.attribute_name(shape);
        if let Form::Attribute(attribute) = &inner.form
            && let (Form::Leaf(ty), None) = (&attribute.value.form, &attribute.default)
        {
            let leaf = self.leaf(ty);
            return quote!(__s.optional_attribute::<#leaf>(#name)?);
        }
        let present = match (name, self.tag(inner)) {
            (Some(name), _) => quote!(__s.has_attribute(#name)?),
            (None, Some(tag)) => quote!(__s.at(#tag)?),
            (None, None) => {
                let site = self.site(shape);
                quote!(__s.takes(#site)?)
            }
        };
        option(&present, self.read(inner, Input::Markup))
    }

    pub(super) fn read_repetition(
        &self,
        shape: &Shape,
        item: &Shape,
        bounds: Bounds,
    ) -> TokenStream {
        let (items, site, limits) = (self.variable(), self.site(shape), constants::bounds(bounds));
        let mut more = match self.tag(item) {
            Some(tag) => quote!(__s.again_at(&mut __left, #tag)?),
            None => quote!(__s.again(&mut __left, #site)?),
        };
        if bounds != Bounds::ANY {
            more = quote!(__rt::goes_on(#more, #items.len(), #limits));
        }
        let (item, all) = (self.read(item, Input::Markup).value(), contain(&items, bounds));
        quote!({
            let (mut #items, mut __left) = __s.repetition(#limits)?;
            while #more {
                __rt::push(&mut #items, #item);
            }
            #all
        })
    }

    pub(super) fn read_interleave(&self, shape: &Shape, kinds: Vec<Member<'_>>) -> Reading {
        let (mut gathered, mut arms, mut results) = (Vec::new(), Vec::new(), Vec::new());
        for (index, (member, kind)) in (0..).map(number).zip(shape.parts().iter().zip(kinds)) {
            let (found, value) = (self.variable(), self.read(kind.item(), Input::Markup).value());
            if let Member::Repeat(..) = kind {
                gathered.push(quote!(let mut #found = __rt::Vec::new();));
                arms.push(quote!(#index => __rt::push(&mut #found, #value),));
            } else {
                gathered.push(quote!(let mut #found = __rt::None;));
                arms.push(quote!(#index if #found.is_none() => #found = __rt::Some(#value),));
            }
            let result = match kind {
                Member::Once(_) => quote!(#found.ok_or(__rt::Stop)?),
                Member::Optional(item) if item.slots().is_empty() => quote!(#found.is_some()),
                Member::Optional(_) => found.into_token_stream(),
                Member::Repeat(_, bounds) => contain(&found, bounds),
            };
            results.push(self.unpack(member, result));
        }
        let (group, site) = (self.variable(), self.site(shape));
        let statements = quote! {
            #(#gathered)*
            let mut #group = __rt::Group::new(#site);
            while let __rt::Some(__member) = __s.member(&mut #group)? {
                match __member { #(#arms)* _ => return __rt::Err(__rt::Stop) }
            }
        };
        results.into_iter().fold(Reading { statements, slots: Vec::new() }, Reading::then)
    }
}
