//! Generates the code that shows a value to a `Visitor`, which is `__n`. Slots are references.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::{Generator, constants, number, single, split};
use crate::layout::{Body, Form, RecordId, Role, Shape, unraw};

impl Generator<'_> {
    /// The walk, and the constants that say which checks need it.
    pub(super) fn walk_record(&self, id: RecordId) -> TokenStream {
        let record = &self.layout[id];
        let arms = self.arms(id);
        let of = number(arms.len() as u32);
        let arms = (0..).map(number).zip(arms).map(|(index, arm)| {
            let is_enum = matches!(record.body, Body::Enum(_));
            let choice = is_enum.then(|| quote!(__n.choice(#index, #of);));
            let (pattern, walk) = (arm.pattern, self.walk(arm.shape, &arm.slots));
            quote!(#pattern => { #choice #walk })
        });
        let mut walk = quote!(match __this { #(#arms)* });
        if let (Body::Enum(_), Some(tag)) = (&record.body, self.tag(&record.shape)) {
            walk = quote!(__n.enter(#tag); #walk __n.leave(););
        }
        if record.role == Role::Declared && self.analysis.dimensions.declares(record.owner) {
            walk = quote!(__n.enter_declaration(); #walk __n.leave_declaration(););
        }
        let flag = |name, is_set: bool| {
            is_set.then(|| quote!(const #name: ::core::primitive::bool = true;))
        };
        let names = flag(quote!(__HAS_NAMES), self.analysis.has_private_names(&record.shape));
        let dimensions = flag(quote!(__HAS_DIMENSIONS), self.analysis.dimensions.holds(id));
        let wildcards = flag(quote!(__HAS_WILDCARDS), self.analysis.has_wildcards(&record.shape));
        quote! {
            #names #dimensions #wildcards

            fn __walk<'__v, __V: __rt::Visitor<'__v>>(__this: &'__v Self, __n: &mut __V) { #walk }
        }
    }

    fn walk(&self, shape: &Shape, slots: &[TokenStream]) -> TokenStream {
        let value = single(slots);
        let inside = |inner: &Shape| self.unpacked(inner, |slots| self.walk(inner, slots));
        match &shape.form {
            Form::Literal(literal) if let Some(role) = literal.role() => {
                let (role, names) = (constants::role(role), &literal.text);
                quote!(__n.literal_names(#role, #names);)
            }
            Form::Empty | Form::Never | Form::Literal(_) | Form::Choice(_) | Form::Changed(..) => {
                TokenStream::new()
            }
            Form::Leaf(ty) => {
                let leaf = self.leaf(ty);
                quote!(__n.leaf::<#leaf>(#value);)
            }
            Form::List(item, bounds) => {
                let ((item, walk), bounds) = (inside(item), constants::bounds(*bounds));
                quote!(__n.list(#value, #bounds, |__n, #item| { #walk });)
            }
            Form::Sequence(items) | Form::Interleave(items) => {
                split(items, slots).map(|(item, slots)| self.walk(item, slots)).collect()
            }
            Form::Element(element) => self.walk_element(shape, &element.content, slots),
            Form::Attribute(attribute) => self.walk(&attribute.value, slots),
            Form::OtherAttributes(_) => {
                let site = self.site(shape);
                quote!(__n.other_attributes(#site, #value);)
            }
            Form::Optional(inner) if inner.slots().is_empty() => {
                let walk = self.walk(inner, &[]);
                quote!(if __n.flag(*#value) { #walk })
            }
            Form::Optional(inner) => {
                let (pattern, walk) = inside(inner);
                quote!(if let __rt::Some(#pattern) = __n.option(#value) { #walk })
            }
            Form::Nillable(inner) => {
                let (pattern, walk) = inside(inner);
                quote!(if let __rt::Some(#pattern) = __n.nillable(#value) { #walk })
            }
            Form::Repeat(item, bounds, dimension) => {
                let ((item, walk), bounds) = (inside(item), constants::bounds(*bounds));
                let dimension = dimension.iter().map(unraw);
                quote! {
                    #(__n.dimension(#dimension, #value.len());)*
                    for #item in __n.items(#value, #bounds) { #walk }
                }
            }
            Form::Record(_) | Form::Node | Form::AnyElement => {
                quote!(__rt::Xml::__walk(#value, __n);)
            }
            Form::Boxed(inner) => self.walk(inner, &[quote!((&**#value))]),
            // It has no data, but its elements count in a path.
            Form::Unit(inner) => self.for_only_value(inner, |shape| self.walk(shape, &[])),
        }
    }

    fn walk_element(&self, shape: &Shape, content: &Shape, slots: &[TokenStream]) -> TokenStream {
        let (name, slots) = slots.split_at(slots.len() - content.slots().len());
        let enter = match (self.tag(shape), &content.form) {
            (Some(tag), Form::Leaf(ty)) => {
                let leaf = self.leaf(ty);
                return quote!(__n.leaf_element::<#leaf>(#tag, #(#slots)*););
            }
            (Some(tag), _) => quote!(__n.enter(#tag);),
            (None, _) => {
                let site = self.site(shape);
                quote!(__n.enter_any(#site, #(#name)*);)
            }
        };
        let content = self.walk(content, slots);
        quote!(#enter #content __n.leave();)
    }
}
