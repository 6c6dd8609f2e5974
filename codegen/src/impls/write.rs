//! Generates the code that writes to a `Writer`, which is `__w`. Slots are references.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_runtime::leaf::{Also, Literal};

use crate::emit::{Access, Generator, Held, Piece, block, constants};
use crate::layout::{AttributeShape, Body, Form, RecordId, Shape};

/// A shape is gone through twice, since its attributes may be declared after its children.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    Attributes,
    Content,
}

impl<'a> Generator<'a> {
    /// The two methods that write.
    pub(super) fn write_record(&self, id: RecordId) -> TokenStream {
        let shape = &self.layout[id].shape;
        let content = match (&self.layout[id].body, &shape.form) {
            (Body::Enum(_), Form::Element(element)) => {
                self.write_element(shape, &element.content, None, &|pass| {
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
        self.match_this(id, &|_, held| self.write(&held, pass))
    }

    fn takes_part(&self, shape: &Shape, pass: Pass) -> bool {
        let facts = self.nodes.facts(shape);
        if pass == Pass::Attributes { facts.attributes } else { facts.has_content() }
    }

    fn write(&self, held: &Held<'a>, pass: Pass) -> TokenStream {
        let within = |head, inner: &Held<'a>| block(head, self.write(inner, pass));
        self.pieces(held, Access::Borrow, &|value, piece| match piece {
            _ if !self.takes_part(value.shape, pass) => TokenStream::new(),
            Piece::Literal(Literal { text, also }) => match *also {
                Also::Text => quote!(__w.text(#text);),
                Also::Name(role) => {
                    let role = constants::role(role);
                    quote!(__w.literal_names(#role, #text);)
                }
                Also::Never => quote!(__w.ruled_out(#text);),
            },
            Piece::Leaf(ty) => {
                let leaf = self.leaf(ty);
                quote!(<#leaf as __rt::Leaf>::write(#value, __w);)
            }
            Piece::List(item, bounds) => {
                let (write, bounds) = (self.write(&item, pass), constants::bounds(bounds));
                quote!(__w.list(#value, #bounds, |__w, #item| { #write });)
            }
            Piece::Element(_, name, content) => {
                if let (Some(tag), Form::Leaf(ty)) = (self.tag(value.shape), &content.shape.form) {
                    let leaf = self.leaf(ty);
                    return quote!(__w.leaf_element::<#leaf>(#tag, #value););
                }
                self.write_element(value.shape, content.shape, name, &|pass| {
                    self.write(&content, pass)
                })
            }
            Piece::Attribute(attribute, text) => {
                self.write_attribute(value.shape, attribute, &text)
            }
            Piece::OtherAttributes => {
                let site = self.site(value.shape);
                quote!(__w.other_attributes(#site, #value);)
            }
            Piece::Flag(inner) => within(quote!(if *#value), &inner),
            Piece::Nillable(inner) if pass == Pass::Attributes => {
                let write = self.write(&inner, pass);
                quote!(if let __rt::Some(#inner) = #value { #write } else { __w.nil(); })
            }
            Piece::Optional(inner) | Piece::Nillable(inner) => {
                within(quote!(if let __rt::Some(#inner) = #value), &inner)
            }
            Piece::Repeat(item, ..) => within(quote!(for #item in #value), &item),
            Piece::Copies(item, count) => within(quote!(for _ in 0..#count), &item),
            Piece::Record(_) | Piece::Node | Piece::AnyElement => match pass {
                Pass::Attributes => quote!(__rt::Xml::__write_attributes(#value, __w);),
                Pass::Content => quote!(__rt::Xml::__write(#value, __w);),
            },
        })
    }

    fn write_attribute(
        &self,
        shape: &Shape,
        attribute: &AttributeShape,
        text: &Held<'a>,
    ) -> TokenStream {
        let name = self.attribute_name(shape);
        let write = if let Form::Leaf(ty) = &text.shape.form {
            let leaf = self.leaf(ty);
            quote!(__w.leaf_attribute::<#leaf>(#name, #text);)
        } else {
            let write = self.write(text, Pass::Content);
            quote!(__w.attribute(#name, |__w| { #write });)
        };
        let Some(default) = &attribute.default else { return write };
        let (borrow, reader) = (text.slots.is_empty().then(|| quote!(&)), self.reader(text.shape));
        quote!(if !__w.omits(#name, #borrow #text, #default, #reader) { #write })
    }

    /// `name` is the slot of a label that is not fixed.
    fn write_element(
        &self,
        shape: &Shape,
        content: &Shape,
        name: Option<TokenStream>,
        inside: &dyn Fn(Pass) -> TokenStream,
    ) -> TokenStream {
        let (attributes, children) = (inside(Pass::Attributes), inside(Pass::Content));
        if let Some(tag) = self.tag(shape) {
            return quote!(__w.start(#tag); #attributes #children __w.end(#tag););
        }
        let (site, spacing) =
            (self.site(shape), constants::spacing(self.analysis.plan(content).spacing));
        quote!(__w.any_element(#site, #spacing, #name, |__w| { #attributes #children });)
    }
}
