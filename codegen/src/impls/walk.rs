//! Generates the code that shows a value to a `Visitor`, which is `__n`. Slots are references.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::{Access, Generator, Held, Piece, block, constants, number};
use crate::layout::{Body, Form, RecordId, Role, Shape, unraw};

impl<'a> Generator<'a> {
    /// The walk, and the constants that say which checks need it.
    pub(super) fn walk_record(&self, id: RecordId) -> TokenStream {
        let (record, reach) = (&self.layout[id], &self.analysis.reach);
        let of = number(record.constructors().len() as u32);
        let is_enum = matches!(record.body, Body::Enum(_));
        let mut walk = self.match_this(id, &|index, held| {
            let (index, walk) = (number(index), self.walk(&held));
            if is_enum { quote!(__n.choice(#index, #of); #walk) } else { walk }
        });
        if let (Body::Enum(_), Some(tag)) = (&record.body, self.tag(&record.shape)) {
            walk = quote!(__n.enter(#tag); #walk __n.leave(););
        }
        if record.role == Role::Declared && reach.own_dimensions[record.owner.0 as usize] {
            walk = quote!(__n.enter_declaration(); #walk __n.leave_declaration(););
        }
        let flag = |name, is_set: bool| {
            is_set.then(|| quote!(const #name: ::core::primitive::bool = true;))
        };
        let node = self.nodes.of(&record.shape).0 as usize;
        let names = flag(quote!(__HAS_NAMES), reach.private_names[node]);
        let dimensions = flag(quote!(__HAS_DIMENSIONS), reach.dimensions[id.index()]);
        let wildcards = flag(quote!(__HAS_WILDCARDS), reach.wildcards[node]);
        quote! {
            #names #dimensions #wildcards

            fn __walk<'__v, __V: __rt::Visitor<'__v>>(__this: &'__v Self, __n: &mut __V) { #walk }
        }
    }

    fn walk(&self, held: &Held<'a>) -> TokenStream {
        let within = |head, inner: &Held<'a>| block(head, self.walk(inner));
        self.pieces(held, Access::Lend, &|value, piece| match piece {
            Piece::Literal(literal) => {
                let (role, names) =
                    (literal.role().map(constants::role).into_iter(), &literal.text);
                quote!(#(__n.literal_names(#role, #names);)*)
            }
            Piece::Leaf(ty) => {
                let leaf = self.leaf(ty);
                quote!(__n.leaf::<#leaf>(#value);)
            }
            Piece::List(item, bounds) => {
                let (walk, bounds) = (self.walk(&item), constants::bounds(bounds));
                quote!(__n.list(#value, #bounds, |__n, #item| { #walk });)
            }
            Piece::Element(_, name, content) => self.walk_element(value.shape, name, &content),
            Piece::Attribute(_, text) => self.walk(&text),
            Piece::OtherAttributes => {
                let site = self.site(value.shape);
                quote!(__n.other_attributes(#site, #value);)
            }
            Piece::Flag(inner) => within(quote!(if __n.flag(*#value)), &inner),
            Piece::Optional(it) => within(quote!(if let __rt::Some(#it) = __n.option(#value)), &it),
            Piece::Nillable(it) => {
                within(quote!(if let __rt::Some(#it) = __n.nillable(#value)), &it)
            }
            Piece::Repeat(item, bounds, dimension) => {
                let (bounds, dimension) =
                    (constants::bounds(bounds), dimension.into_iter().map(unraw));
                let items = within(quote!(for #item in __n.items(#value, #bounds)), &item);
                quote!(#(__n.dimension(#dimension, #value.len());)* #items)
            }
            // It has no data, but its elements count in a path.
            Piece::Copies(item, count) => within(quote!(for _ in 0..#count), &item),
            Piece::Record(_) | Piece::Node | Piece::AnyElement => {
                quote!(__rt::Xml::__walk(#value, __n);)
            }
        })
    }

    fn walk_element(
        &self,
        shape: &Shape,
        name: Option<TokenStream>,
        content: &Held<'a>,
    ) -> TokenStream {
        let enter = match (self.tag(shape), &content.shape.form) {
            (Some(tag), Form::Leaf(ty)) => {
                let leaf = self.leaf(ty);
                return quote!(__n.leaf_element::<#leaf>(#tag, #content););
            }
            (Some(tag), _) => quote!(__n.enter(#tag);),
            (None, _) => {
                let site = self.site(shape);
                quote!(__n.enter_any(#site, #name);)
            }
        };
        let content = self.walk(content);
        quote!(#enter #content __n.leave();)
    }
}
