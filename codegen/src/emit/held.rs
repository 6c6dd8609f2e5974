//! The one walk that takes a Rust value apart.
//!
//! It sees through what only groups or stores data, and shares out the slots. Each purpose says what
//! it does with a [`Piece`].

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use xml_types_runtime::leaf::{LeafType, Literal};
use xml_types_runtime::{Bounds, CollectVec};

use super::build::single;
use super::constants::number;
use super::generator::Generator;
use crate::layout::{AttributeShape, Body, Change, ElementShape, Fields, Form, RecordId, Shape};
use crate::lists::concat_map;

/// Part of a Rust value. As tokens, it is its slots as one expression or pattern.
#[derive(Clone)]
pub(crate) struct Held<'a> {
    pub shape: &'a Shape,
    pub slots: Vec<TokenStream>,
    /// If this is a variant of an enum that is an element, the content of that element.
    pub variant: Option<&'a Shape>,
}

/// What the slots of a [`Held`] are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Access {
    /// Expressions that may each be moved from once.
    Move,
    /// References, perhaps to temporaries.
    Borrow,
    /// References that live as long as the whole value.
    Lend,
}

/// What a [`Held`] is in XML. The inside of a list, an option or a repetition has new variables for
/// slots, which the caller binds.
pub(crate) enum Piece<'a> {
    Literal(&'a Literal),
    Leaf(&'a LeafType),
    List(Held<'a>, Bounds),
    /// The slot of the name if it is recorded, and the content.
    Element(&'a ElementShape, Option<TokenStream>, Held<'a>),
    Attribute(&'a AttributeShape, Held<'a>),
    OtherAttributes,
    /// An option that is a `bool`.
    Flag(Held<'a>),
    Optional(Held<'a>),
    Nillable(Held<'a>),
    /// With the name of its dimension, if it has one.
    Repeat(Held<'a>, Bounds, Option<&'a Ident>),
    /// A repetition with only one value, which is not there to [lend](Access::Lend).
    Copies(Held<'a>, u32),
    Record(RecordId),
    Node,
    AnyElement,
}

impl<'a> Held<'a> {
    pub(crate) fn new(shape: &'a Shape, slots: Vec<TokenStream>) -> Self {
        Self { shape, slots, variant: None }
    }

    /// The slots as one expression.
    pub(crate) fn value(&self) -> TokenStream {
        single(&self.slots)
    }

    /// The slot of the name if it is recorded, and the content, where this is `element`.
    pub(crate) fn inside(&self, element: &'a ElementShape) -> (Option<TokenStream>, Self) {
        let content = self.variant.unwrap_or(&element.content);
        let (name, slots) = self.slots.split_at(self.slots.len() - content.slots().len());
        (name.first().cloned(), Self::new(content, slots.to_vec()))
    }
}

impl ToTokens for Held<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(single(&self.slots));
    }
}

impl<'a> Generator<'a> {
    /// `shape` in new variables.
    pub(crate) fn bound(&self, shape: &'a Shape) -> Held<'a> {
        Held::new(shape, self.variables(shape))
    }

    /// The fields of `value`, if the record `id` is a struct.
    pub(crate) fn fields(
        &self,
        id: RecordId,
        value: &dyn ToTokens,
        access: Access,
    ) -> Option<Held<'a>> {
        let record = &self.layout[id];
        let Body::Struct(fields) = &record.body else { return None };
        let slots = match (fields, access) {
            (Fields::Unit, _) => Vec::new(),
            (_, Access::Move) if record.is_checked() => vec![quote!(#value.into_inner())],
            _ if record.is_checked() => vec![quote!((&**#value))],
            (Fields::Tuple, Access::Move) => vec![quote!((#value.0))],
            (Fields::Tuple, _) => vec![quote!((&#value.0))],
            (Fields::Named(names), Access::Move) => {
                names.iter().map(|name| quote!(#value.#name)).collect_vec()
            }
            (Fields::Named(names), _) => {
                names.iter().map(|name| quote!((&#value.#name))).collect_vec()
            }
        };
        Some(Held::new(&record.shape, slots))
    }

    /// A pattern for the struct `id` or for each of its variants, and what that binds.
    pub(crate) fn arms(&self, id: RecordId) -> Vec<(TokenStream, Held<'a>)> {
        let arm = |(index, shape)| {
            let held = self.bound(shape);
            (self.construct(id, index, &held.slots), held)
        };
        self.layout[id].constructors().iter().enumerate().map(arm).collect_vec()
    }

    /// A `match` on `__this`, with the statements that `each` gives for the [arm](Self::arms) of an index.
    pub(crate) fn match_this(
        &self,
        id: RecordId,
        each: &dyn Fn(u32, Held<'a>) -> TokenStream,
    ) -> TokenStream {
        let arms = (0..).zip(self.arms(id)).map(|(index, (pattern, held))| {
            let statements = each(index, held);
            quote!(#pattern => { #statements })
        });
        quote!(match __this { #(#arms)* })
    }

    /// The members of `held` in the order in which they are written, with no group and no box left.
    pub(crate) fn flatten(&self, held: &Held<'a>, access: Access) -> Vec<Held<'a>> {
        let inner = |shape, slots| self.flatten(&Held::new(shape, slots), access);
        match (&held.shape.form, access) {
            (Form::Empty | Form::Changed(Change::Discarded, _), _) => Vec::new(),
            (Form::Sequence(members) | Form::Interleave(members), _) => {
                let mut slots = held.slots.iter().cloned();
                let share = |member: &'a Shape| {
                    inner(member, slots.by_ref().take(member.slots().len()).collect_vec())
                };
                concat_map(members, share)
            }
            (Form::Boxed(shape), Access::Move) => inner(shape, vec![quote!((*#held))]),
            (Form::Boxed(shape), _) => inner(shape, vec![quote!((&**#held))]),
            (Form::Unit(shape), Access::Lend) => inner(self.layout.unwrapped(shape), Vec::new()),
            (Form::Unit(shape), _) => {
                let borrow = (access == Access::Borrow).then(|| quote!(&));
                inner(shape, Vec::from_iter(self.only_value(shape).map(|it| quote!(#borrow #it))))
            }
            _ => vec![held.clone()],
        }
    }

    /// The slot of a shape that has only one value, if it has a slot.
    fn only_value(&self, shape: &Shape) -> Option<TokenStream> {
        match shape.form {
            Form::Record(id) => {
                let path = self.paths.record(id);
                Some(quote!(<#path as __rt::Default>::default()))
            }
            Form::Repeat(_, bounds, _) => {
                let count = number(bounds.min);
                Some(quote!([(); #count]))
            }
            _ => None,
        }
    }

    /// What `each` gives for the [members](Self::flatten) of `held`, one after another.
    pub(crate) fn pieces<T: Default + Extend<T::Item> + IntoIterator>(
        &self,
        held: &Held<'a>,
        access: Access,
        each: &dyn Fn(&Held<'a>, Piece<'a>) -> T,
    ) -> T {
        let mut all = T::default();
        for member in self.flatten(held, access) {
            let piece = match &member.shape.form {
                Form::Literal(literal) => Piece::Literal(literal),
                Form::Leaf(leaf) => Piece::Leaf(leaf),
                Form::List(item, bounds) => Piece::List(self.bound(item), *bounds),
                Form::Element(element) => {
                    let (name, content) = member.inside(element);
                    Piece::Element(element, name, content)
                }
                Form::Attribute(it) => {
                    Piece::Attribute(it, Held::new(&it.value, member.slots.clone()))
                }
                Form::OtherAttributes(_) => Piece::OtherAttributes,
                Form::Optional(inner) if inner.slots().is_empty() => Piece::Flag(self.bound(inner)),
                Form::Optional(inner) => Piece::Optional(self.bound(inner)),
                Form::Nillable(inner) => Piece::Nillable(self.bound(inner)),
                Form::Repeat(item, bounds, _) if member.slots.is_empty() => {
                    Piece::Copies(self.bound(item), bounds.min)
                }
                Form::Repeat(item, bounds, name) => {
                    Piece::Repeat(self.bound(item), *bounds, name.as_ref())
                }
                Form::Record(id) => Piece::Record(*id),
                Form::Node => Piece::Node,
                Form::AnyElement => Piece::AnyElement,
                // No value is a `!`, a choice goes by its arms, and only a coercion sees a view.
                Form::Never | Form::Choice(_) | Form::Changed(..) => continue,
                Form::Empty
                | Form::Sequence(_)
                | Form::Interleave(_)
                | Form::Boxed(_)
                | Form::Unit(_) => unreachable!("it has been flattened"),
            };
            all.extend(each(&member, piece));
        }
        all
    }
}
