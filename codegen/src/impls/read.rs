//! The one walk that builds a value: recursive descent, over markup or over one run of text.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use xml_types_runtime::leaf::{Also, Literal};

use super::reading::{Reading, contain, option};
use crate::analysis::Member;
use crate::emit::{Generator, INLINE_ARMS, absent, boxed, constants, fitted, number, single};
use crate::layout::{Body, Form, Record, RecordId, Shape};
use crate::lists::try_map;

/// What is read from. As tokens, it is the variable that holds it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Input {
    /// A `Source`.
    Markup,
    /// `Values`, which has no elements and no attributes.
    Text,
}

impl ToTokens for Input {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(if *self == Self::Markup { quote!(__s) } else { quote!(__v) });
    }
}

impl Generator<'_> {
    /// The value of `shape` for `text`, which is known to fit.
    pub(crate) fn default_value(&self, shape: &Shape, text: &str) -> TokenStream {
        let reader = self.reader(shape);
        quote!(__rt::known(#text, #reader))
    }

    /// The value of `shape` that is written as nothing, or as a default.
    pub(crate) fn nothing(&self, shape: &Shape) -> Option<TokenStream> {
        match &shape.form {
            Form::Empty => Some(quote!(())),
            Form::OtherAttributes(_) => Some(quote!(__rt::Vec::new())),
            Form::Attribute(it) => Some(self.default_value(&it.value, it.default.as_ref()?)),
            Form::Leaf(leaf) if leaf.is_text() => Some(self.default_value(shape, "")),
            Form::Optional(inner) => Some(absent(inner)),
            Form::Repeat(_, bounds, _) if bounds.contains(0) => {
                Some(fitted(quote!(__rt::Vec::new()), *bounds))
            }
            _ => None,
        }
    }

    /// A closure that reads `shape` from text.
    pub(super) fn reader(&self, shape: &Shape) -> TokenStream {
        let read = self.read(shape, Input::Text).step(&single);
        quote!(|__v| { #read })
    }

    /// A `Step` of the record `id`.
    pub(super) fn read_record(&self, id: RecordId, input: Input) -> TokenStream {
        let Record { body, shape, .. } = &self.layout[id];
        let is_value = self.nodes.facts(shape).is_value() && !matches!(shape.form, Form::Leaf(_));
        match (body, &shape.form) {
            _ if is_value && input == Input::Markup => quote!(__s.value(__rt::Simple::read_value)),
            (Body::Struct(_), _) => self.read_constructor(id, 0, input),
            _ if input == Input::Text => self.read_value_variant(id),
            (_, Form::Element(element)) => {
                let variant = self.read_variant(id, &element.content);
                let inside = self.bind(&element.content, quote!(#variant?));
                self.read_element(shape, &element.content, inside).step(&single)
            }
            _ => self.read_variant(id, shape),
        }
    }

    /// A `Step` of the struct `id`, or of its variant `index`.
    fn read_constructor(&self, id: RecordId, index: usize, input: Input) -> TokenStream {
        let shape = &self.layout[id].constructors()[index];
        self.read(shape, input).step(&|slots| self.construct(id, index, slots))
    }

    /// A `Step` of the enum `id`, from markup.
    fn read_variant(&self, id: RecordId, choice: &Shape) -> TokenStream {
        if self.nodes.facts(choice).is_value() {
            let read = self.read_value_variant(id);
            return quote!(__s.value(|__v| #read));
        }
        let count = choice.alternatives().len();
        let arms = (0..count).map(|index| {
            let (read, index) =
                (self.read_constructor(id, index, Input::Markup), number(index as u32));
            if count > INLINE_ARMS {
                quote!(#index => __rt::apart(__s, |__s| { #read }),)
            } else {
                quote!(#index => { #read })
            }
        });
        let site = self.site(choice);
        quote!(match __s.choose(#site)? { #(#arms)* _ => __rt::Err(__rt::Stop) })
    }

    /// A `Step` of the enum `id`, from text.
    fn read_value_variant(&self, id: RecordId) -> TokenStream {
        let alternatives = self.layout[id].constructors();
        let literals = try_map(alternatives, |shape| match &shape.form {
            Form::Literal(literal) => Some(token(literal)),
            _ => None,
        });
        if let Some(literals) = literals {
            let indices = (0..literals.len() as u32).map(number);
            let variants = (0..literals.len()).map(|index| self.construct(id, index, &[]));
            return quote! {
                __rt::Ok(match __v.literals(&[#(#literals),*])? {
                    #(#indices => #variants,)*
                    _ => return __rt::Err(__rt::Stop),
                })
            };
        }
        let readers =
            (0..alternatives.len()).map(|index| self.read_constructor(id, index, Input::Text));
        quote!(__v.first_of(&[#(|__v| { #readers }),*]))
    }

    pub(super) fn read(&self, shape: &Shape, input: Input) -> Reading {
        let is_markup = input == Input::Markup;
        let value = match &shape.form {
            Form::Empty => return Reading::default(),
            Form::Leaf(ty) => {
                let leaf = self.leaf(ty);
                quote!(#input.leaf::<#leaf>()?)
            }
            Form::Record(_) if !is_markup => quote!(__rt::Simple::read_value(__v)?),
            Form::Record(_) | Form::Node | Form::AnyElement => quote!(__rt::Xml::__read(__s)?),
            _ if is_markup && self.nodes.facts(shape).is_value() => {
                let reader = self.reader(shape);
                return self.unpack(shape, quote!(__s.value(#reader)?));
            }
            Form::Never => quote!(__rt::never()?),
            Form::Literal(literal) => {
                let text = token(literal);
                return Reading { statements: quote!(__v.literal(#text)?;), slots: Vec::new() };
            }
            Form::List(item, bounds) => {
                let (reader, bounds) = (self.reader(item), constants::bounds(*bounds));
                quote!(__v.list(#bounds, #reader)?)
            }
            // Only the matcher reads any other interleave, and it records one member after another.
            Form::Interleave(members)
                if is_markup && let Some(kinds) = Member::all(members, self.nodes) =>
            {
                return self.read_interleave(shape, kinds);
            }
            Form::Sequence(members) | Form::Interleave(members) => {
                return members
                    .iter()
                    .map(|it| self.read(it, input))
                    .fold(Reading::default(), Reading::then);
            }
            Form::Element(element) => {
                let content = &element.content;
                if let (Some(tag), Form::Leaf(ty)) = (self.tag(shape), &content.form) {
                    let leaf = self.leaf(ty);
                    return self.bind(shape, quote!(__s.leaf_element::<#leaf>(#tag)?));
                }
                return self.read_element(shape, content, self.read(content, input));
            }
            Form::Attribute(it) => return self.unpack(shape, self.read_attribute(shape, it)),
            Form::OtherAttributes(_) => {
                let site = self.site(shape);
                quote!(__s.other_attributes(#site)?)
            }
            Form::Optional(inner) if is_markup => self.read_option(shape, inner),
            Form::Optional(inner) => option(&quote!(__v.more()?), self.read(inner, input)),
            Form::Nillable(inner) => {
                let value = self.read(inner, input).value();
                quote!(if __s.nil()? { __rt::None } else { __rt::Some(#value) })
            }
            Form::Repeat(item, bounds, _) if is_markup => {
                self.read_repetition(shape, item, *bounds)
            }
            Form::Repeat(item, bounds, _) => {
                let (reader, limits) = (self.reader(item), constants::bounds(*bounds));
                contain(&quote!(__v.repeat(#limits, #reader)?), *bounds)
            }
            Form::Boxed(inner) => boxed(self.read(inner, input).value()),
            Form::Unit(inner) => return Reading { slots: Vec::new(), ..self.read(inner, input) },
            Form::Changed(..) => unreachable!("a view has no impls"),
            Form::Choice(_) => unreachable!("a choice is read by its enum"),
        };
        self.bind(shape, value)
    }
}

/// What a collapsed text is compared with. None is a space.
fn token(literal: &Literal) -> &str {
    if literal.also == Also::Never { " " } else { literal }
}
