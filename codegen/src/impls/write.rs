//! Generates the code that writes to a `Writer`, which is `__w`. Slots are references.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_runtime::leaf::{Also, Literal};

use crate::emit::{Generator, constants, single, split};
use crate::layout::{AttributeShape, Body, Form, RecordId, Shape};

/// A shape is gone through twice, since its attributes may be declared after its children.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    Attributes,
    Content,
}

impl Generator<'_> {
    /// The two methods that write.
    pub(super) fn write_record(&self, id: RecordId) -> TokenStream {
        let shape = &self.layout[id].shape;
        let content = match (&self.layout[id].body, &shape.form) {
            (Body::Enum(_), Form::Element(element)) => {
                self.write_element(shape, &element.content, &[], |pass| {
                    self.write_arms(id, &element.content, pass)
                })
            }
            _ => self.write_arms(id, shape, Pass::Content),
        };
        let attributes = self.nodes.facts(shape).attributes.then(|| {
            let attributes = self.write_arms(id, shape, Pass::Attributes);
            quote!(fn __write_attributes(__this: &Self, __w: &mut __rt::Writer<'_>) { #attributes })
        });
        quote! {
            #attributes
            fn __write(__this: &Self, __w: &mut __rt::Writer<'_>) { #content }
        }
    }

    fn write_arms(&self, id: RecordId, whole: &Shape, pass: Pass) -> TokenStream {
        if !self.takes_part(whole, pass) {
            return TokenStream::new();
        }
        let arms = self.arms(id).into_iter().map(|arm| {
            let (pattern, write) = (arm.pattern, self.write(arm.shape, &arm.slots, pass));
            quote!(#pattern => { #write })
        });
        quote!(match __this { #(#arms)* })
    }

    fn takes_part(&self, shape: &Shape, pass: Pass) -> bool {
        let facts = self.nodes.facts(shape);
        if pass == Pass::Attributes { facts.attributes } else { facts.has_content() }
    }

    fn write(&self, shape: &Shape, slots: &[TokenStream], pass: Pass) -> TokenStream {
        if !self.takes_part(shape, pass) {
            return TokenStream::new();
        }
        let value = single(slots);
        let inside = |inner: &Shape| self.unpacked(inner, |slots| self.write(inner, slots, pass));
        match &shape.form {
            Form::Empty | Form::Never | Form::Choice(_) | Form::Changed(..) => TokenStream::new(),
            Form::Literal(Literal { text, also }) => match *also {
                Also::Text => quote!(__w.text(#text);),
                Also::Name(role) => {
                    let role = constants::role(role);
                    quote!(__w.literal_names(#role, #text);)
                }
                Also::Never => quote!(__w.ruled_out(#text);),
            },
            Form::Leaf(ty) => {
                let leaf = self.leaf(ty);
                quote!(<#leaf as __rt::Leaf>::write(#value, __w);)
            }
            Form::List(item, bounds) => {
                let ((item, write), bounds) = (inside(item), constants::bounds(*bounds));
                quote!(__w.list(#value, #bounds, |__w, #item| { #write });)
            }
            Form::Sequence(items) | Form::Interleave(items) => {
                split(items, slots).map(|(item, slots)| self.write(item, slots, pass)).collect()
            }
            Form::Element(element) => {
                if let (Some(tag), Form::Leaf(ty)) = (self.tag(shape), &element.content.form) {
                    let leaf = self.leaf(ty);
                    return quote!(__w.leaf_element::<#leaf>(#tag, #value););
                }
                let (name, slots) = slots.split_at(slots.len() - element.content.slots().len());
                self.write_element(shape, &element.content, name, |pass| {
                    self.write(&element.content, slots, pass)
                })
            }
            Form::Attribute(attribute) => self.write_attribute(shape, attribute, slots),
            Form::OtherAttributes(_) => {
                let site = self.site(shape);
                quote!(__w.other_attributes(#site, #value);)
            }
            Form::Optional(inner) if inner.slots().is_empty() => {
                let write = self.write(inner, &[], pass);
                quote!(if *#value { #write })
            }
            Form::Optional(inner) | Form::Nillable(inner) => {
                let (pattern, write) = inside(inner);
                let is_nil = matches!(shape.form, Form::Nillable(_)) && pass == Pass::Attributes;
                let nil = is_nil.then(|| quote!(else { __w.nil(); }));
                quote!(if let __rt::Some(#pattern) = #value { #write } #nil)
            }
            Form::Repeat(item, ..) => {
                let (item, write) = inside(item);
                quote!(for #item in #value { #write })
            }
            Form::Record(_) | Form::Node | Form::AnyElement => match pass {
                Pass::Attributes => quote!(__rt::Xml::__write_attributes(#value, __w);),
                Pass::Content => quote!(__rt::Xml::__write(#value, __w);),
            },
            Form::Boxed(inner) => self.write(inner, &[quote!((&**#value))], pass),
            Form::Unit(inner) => {
                let slots: Vec<_> =
                    self.only_slots(inner).iter().map(|slot| quote!(&#slot)).collect();
                self.write(inner, &slots, pass)
            }
        }
    }

    fn write_attribute(
        &self,
        shape: &Shape,
        attribute: &AttributeShape,
        slots: &[TokenStream],
    ) -> TokenStream {
        let (name, value) = (self.attribute_name(shape), single(slots));
        let write = if let Form::Leaf(ty) = &attribute.value.form {
            let leaf = self.leaf(ty);
            quote!(__w.leaf_attribute::<#leaf>(#name, #value);)
        } else {
            let write = self.write(&attribute.value, slots, Pass::Content);
            quote!(__w.attribute(#name, |__w| { #write });)
        };
        let Some(default) = &attribute.default else { return write };
        let value = if slots.is_empty() { quote!(&()) } else { value };
        let read = self.read_value(&attribute.value).step(single);
        quote!(if !__w.omits(#name, #value, #default, |__v| { #read }) { #write })
    }

    /// `name` is the slot of a label that is not fixed.
    fn write_element(
        &self,
        shape: &Shape,
        content: &Shape,
        name: &[TokenStream],
        inside: impl Fn(Pass) -> TokenStream,
    ) -> TokenStream {
        let (attributes, children) = (inside(Pass::Attributes), inside(Pass::Content));
        if let Some(tag) = self.tag(shape) {
            return quote!(__w.start(#tag); #attributes #children __w.end(#tag););
        }
        let (site, spacing) =
            (self.site(shape), constants::spacing(self.analysis.plan(content).spacing));
        quote!(__w.any_element(#site, #spacing, #(#name)*, |__w| { #attributes #children });)
    }
}
