//! Generates the code that moves a value to a `Tape`, which is `__t`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::{Access, Generator, Held, Piece, number};
use crate::layout::{Body, RecordId};

impl<'a> Generator<'a> {
    pub(super) fn dismantle_record(&self, id: RecordId) -> TokenStream {
        let is_enum = matches!(self.layout[id].body, Body::Enum(_));
        self.match_this(id, &|index, held| {
            let (index, fields) = (number(index), self.dismantle(&held));
            if is_enum { quote!(__t.choice(#index); #fields) } else { fields }
        })
    }

    fn dismantle(&self, held: &Held<'a>) -> TokenStream {
        self.pieces(held, Access::Move, &|value, piece| {
            let (method, value, inner) = match piece {
                Piece::Flag(inner) => (quote!(option), quote!(#value.then_some(())), inner),
                Piece::Optional(inner) => (quote!(option), quote!(#value), inner),
                Piece::Nillable(inner) => (quote!(nillable), quote!(#value), inner),
                Piece::List(item, _) | Piece::Repeat(item, ..) => {
                    (quote!(items), quote!(#value), item)
                }
                Piece::Literal(_) | Piece::Copies(..) => return TokenStream::new(),
                Piece::Leaf(ty) => {
                    let leaf = self.leaf(ty);
                    return quote!(__t.leaf::<#leaf>(#value););
                }
                Piece::Element(_, name, content) => {
                    let (name, content) = (name.iter(), self.dismantle(&content));
                    return quote!(#(__t.name(#name);)* #content);
                }
                Piece::Attribute(attribute, text) => {
                    let present = attribute.default.is_some().then(|| quote!(__t.choice(1);));
                    let text = self.dismantle(&text);
                    return quote!(#present #text);
                }
                Piece::OtherAttributes => return quote!(__t.other_attributes(#value);),
                Piece::Record(_) | Piece::Node | Piece::AnyElement => {
                    return quote!(__rt::Xml::__dismantle(#value, __t););
                }
            };
            let dismantle = self.dismantle(&inner);
            quote!(__t.#method(#value, |__t, #inner| { #dismantle });)
        })
    }
}
