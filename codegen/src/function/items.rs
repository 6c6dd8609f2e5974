//! Generates the code that gives the items of a borrowed value to a `Sink`, which is `__k`.
//!
//! Only the types that functions take have it, so it stands with the function and not the type.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use xml_types_model::Label;
use xml_types_runtime::function::Wanted;
use xml_types_runtime::leaf::Literal;

use super::context::Functions;
use crate::emit::{Access, Generator, Held, Piece, block, name};
use crate::layout::{Body, ElementShape, Form, RecordId, Shape};

/// A Rust value that is seen as an element.
struct AsElement {
    ty: TokenStream,
    value: TokenStream,
    holds: TokenStream,
    /// An expression for the recorded name, and the statements for the content, both from `__this`.
    name: Option<TokenStream>,
    content: TokenStream,
}

impl Functions<'_> {
    /// A function for each record that has been named, and for those that it holds.
    pub(super) fn item_functions(&self) -> TokenStream {
        let function = |id: RecordId| {
            let (paths, name, give) = (self.generator.paths, function(id), self.give_record(id));
            let (cfg, path) = (paths.cfg(id), paths.record(id));
            quote! {
                #cfg
                #[allow(unused_variables)]
                fn #name<'__a>(__this: &'__a #path, __k: &mut __rt::function::Sink<'_, '__a>) { #give }
            }
        };
        std::iter::from_fn(|| self.items.borrow_mut().pending.pop()).map(function).collect()
    }

    fn give_record(&self, id: RecordId) -> TokenStream {
        let record = &self.generator.layout[id];
        if record.is_checked() {
            return self.give(&Held::new(&record.shape, vec![quote!((&**__this))]));
        }
        let whole = |holds, name, content| {
            let ty = self.generator.paths.record(id);
            AsElement { ty, value: quote!(__this), holds, name, content }
        };
        let is_struct = matches!(record.body, Body::Struct(_));
        let give = self.generator.match_this(id, &|index, held| match &held.shape.form {
// No one slot holds such an element, so the record stands for it.
Form::Element(element) if is_struct || held.slots.len() > 1 => {
let pattern = self.generator.construct(id, index as usize, &held.slots);
let unpacked = |inner| {
quote!(match __this { #pattern => { #inner } _ => ::core::unreachable!() })
};
let (name, content) = held.inside(element);
let holds = if is_struct { quote!(Record) } else { quote!(Parts) };
give_element(element, whole(holds, name.map(unpacked), unpacked(self.give(&content))))
}
_ => self.give(&held),
});
        match &record.shape.form {
            Form::Element(element) if !is_struct => {
                give_element(element, whole(quote!(Record), None, give))
            }
            _ => give,
        }
    }

    /// Slots are references.
    pub(super) fn give(&self, held: &Held<'_>) -> TokenStream {
        let within = |head, inner: &Held<'_>| block(head, self.give(inner));
        self.generator.pieces(held, Access::Lend, &|value, piece| match piece {
            Piece::Literal(Literal { text, .. }) => quote!(__k.literal(#text);),
            Piece::Leaf(leaf) => {
                let leaf = self.generator.leaf(leaf);
                quote!(__k.leaf::<#leaf>(#value);)
            }
            Piece::List(item, _) => {
                let items = within(quote!(for #item in #value), &item);
                quote!(__k.list(|__k| #items);)
            }
            Piece::Element(element, ..) => {
                let this = Held::new(value.shape, vec![quote!(__this); value.slots.len()]);
                let (name, content) = this.inside(element);
                let is_leaf = name.is_none() && matches!(content.shape.form, Form::Leaf(_));
                let holds = if is_leaf { quote!(Leaf) } else { quote!(Parts) };
                let (ty, content) =
                    (self.generator.paths.value_type(value.shape), self.give(&content));
                let value = if value.slots.is_empty() { quote!(&()) } else { quote!(#value) };
                give_element(element, AsElement { ty, value, holds, name, content })
            }
            Piece::Attribute(attribute, text) => {
                let (name, give) = (name(&attribute.name), self.give(&text));
                quote!(__k.attribute(const { &#name }, |__k| { #give });)
            }
            Piece::OtherAttributes => quote!(__k.other_attributes(#value);),
            Piece::Flag(inner) => within(quote!(if *#value), &inner),
            Piece::Optional(inner) => within(quote!(if let __rt::Some(#inner) = #value), &inner),
            Piece::Nillable(inner) => {
                let give = self.give(&inner);
                quote!(if let __rt::Some(#inner) = #value { #give } else { __k.nil(); })
            }
            Piece::Repeat(item, ..) => {
                let (kinds, give) = (wanted(self.kinds(item.shape)), self.give(&item));
                quote!(if __k.wants(#kinds) { for #item in #value { #give } })
            }
            Piece::Copies(item, count) => within(quote!(for _ in 0..#count), &item),
            Piece::Record(id) if self.is_opaque(id) => quote!(__k.opaque(#value);),
            Piece::Record(id) => {
                let (needed, function) = (&mut *self.items.borrow_mut(), function(id));
                let is_named = std::mem::replace(&mut needed.is_named[id.index()], true);
                needed.pending.extend((!is_named).then_some(id));
                quote!(#function(#value, __k);)
            }
            Piece::Node => quote!(__k.node(#value);),
            Piece::AnyElement => quote!(__k.any_element(#value);),
        })
    }

    /// Whether the record is of another invocation, and we cannot name it or one of its fields.
    pub(super) fn is_opaque(&self, id: RecordId) -> bool {
        let Generator { layout, paths, .. } = self.generator;
        let is_nameless = |shape: &Shape| match &shape.form {
            Form::Record(id) => !paths.can_name(*id),
            Form::Leaf(leaf) => !paths.can_name_leaf(leaf),
            _ => false,
        };
        paths.is_opaque(id) || layout[id].shape.any(&is_nameless)
    }

    /// The items that `shape` may give.
    fn kinds(&self, shape: &Shape) -> Wanted {
        match &shape.form {
            Form::Element(element) => label(&element.label),
            Form::Literal(_) | Form::Leaf(_) | Form::List(..) => Wanted::TEXT,
            Form::AnyElement => Wanted::ELEMENTS,
            Form::Node => Wanted(Wanted::ELEMENTS.0 | Wanted::TEXT.0),
            &Form::Record(id) => {
                let known = self.items.borrow().kinds[id.index()];
                let kinds = known.unwrap_or_else(|| self.kinds(&self.generator.layout[id].shape));
                *self.items.borrow_mut().kinds[id.index()].insert(kinds)
            }
            _ => Wanted(shape.parts().iter().fold(0, |all, part| all | self.kinds(part).0)),
        }
    }
}

fn give_element(element: &ElementShape, seen: AsElement) -> TokenStream {
    let AsElement { ty, value, holds, name: recorded, content } = seen;
    let this = quote!(let __this = __rt::function::cast::<#ty>(__value););
    let label = match &element.label {
        Label::Name(fixed) => {
            let (name, wanted) = (name(fixed), wanted(label(&element.label)));
            quote!(Fixed(#name, #wanted))
        }
        _ => quote!(Recorded(|__value| { #this #recorded })),
    };
    quote!({
        static __KIND: __rt::function::Kind = __rt::function::Kind {
            label: __rt::function::Label::#label,
            holds: __rt::function::Holds::#holds,
            content: |__value, __k| { #this #content },
        };
        __k.element(&__KIND, #value);
    })
}

fn label(label: &Label) -> Wanted {
    if let Label::Name(name) = label { Wanted::label(name.local_name()) } else { Wanted::ELEMENTS }
}

pub(super) fn wanted(Wanted(bits): Wanted) -> TokenStream {
    let bits = proc_macro2::Literal::u64_unsuffixed(bits);
    quote!(__rt::function::Wanted(#bits))
}

fn function(id: RecordId) -> Ident {
    format_ident!("__items{}", id.0)
}
