//! Generates the code that moves a value to a `Tape`, which is `__t`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::{Generator, number, single, split};
use crate::layout::{Body, Form, RecordId, Shape};

impl Generator<'_> {
    pub(super) fn dismantle_record(&self, id: RecordId) -> TokenStream {
        let is_enum = matches!(self.layout[id].body, Body::Enum(_));
        let arms = (0..).map(number).zip(self.arms(id)).map(|(index, arm)| {
            let choice = is_enum.then(|| quote!(__t.choice(#index);));
            let (pattern, dismantle) = (arm.pattern, self.dismantle(arm.shape, &arm.slots));
            quote!(#pattern => { #choice #dismantle })
        });
        quote!(match __this { #(#arms)* })
    }

    fn dismantle(&self, shape: &Shape, slots: &[TokenStream]) -> TokenStream {
        let value = single(slots);
        let closure = |inner: &Shape| {
            let (pattern, dismantle) = self.unpacked(inner, |slots| self.dismantle(inner, slots));
            quote!(|__t, #pattern| { #dismantle })
        };
        match &shape.form {
            Form::Empty | Form::Never | Form::Literal(_) | Form::Choice(_) | Form::Changed(..) => {
                TokenStream::new()
            }
            Form::Leaf(ty) => {
                let leaf = self.leaf(ty);
                quote!(__t.leaf::<#leaf>(#value);)
            }
            Form::Sequence(items) | Form::Interleave(items) => {
                split(items, slots).map(|(item, slots)| self.dismantle(item, slots)).collect()
            }
            Form::Element(element) => {
                let (name, slots) = slots.split_at(slots.len() - element.content.slots().len());
                let content = self.dismantle(&element.content, slots);
                quote!(#(__t.name(#name);)* #content)
            }
            Form::Attribute(attribute) => {
                let present = attribute.default.is_some().then(|| quote!(__t.choice(1);));
                let value = self.dismantle(&attribute.value, slots);
                quote!(#present #value)
            }
            Form::OtherAttributes(_) => quote!(__t.other_attributes(#value);),
            Form::Optional(inner) => {
                let as_option = inner.slots().is_empty().then(|| quote!(.then_some(())));
                let inner = closure(inner);
                quote!(__t.option(#value #as_option, #inner);)
            }
            Form::Nillable(inner) => {
                let inner = closure(inner);
                quote!(__t.nillable(#value, #inner);)
            }
            Form::List(item, _) | Form::Repeat(item, ..) => {
                let item = closure(item);
                quote!(__t.items(#value, #item);)
            }
            Form::Record(_) | Form::Node | Form::AnyElement => {
                quote!(__rt::Xml::__dismantle(#value, __t);)
            }
            Form::Boxed(inner) => self.dismantle(inner, &[quote!((*#value))]),
            Form::Unit(inner) => self.dismantle(inner, &self.only_slots(inner)),
        }
    }
}
