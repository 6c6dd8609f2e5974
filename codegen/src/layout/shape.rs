//! The result of layout: Rust types, each with the XML that it stands for.

use std::ops::Index;

use proc_macro2::Ident;
use xml_types_runtime::leaf::{LeafType, Literal};
use xml_types_runtime::{Bounds, NameSet, QName};
use xml_types_schema::model::{DeclId, Kind, Label, Schema, Type};

/// The Rust types of one invocation.
pub(crate) struct Layout {
    pub records: Vec<Record>,
    /// The record of each declaration. A `mu` has one too, if it is reachable.
    pub of_decl: Vec<Option<RecordId>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct RecordId(pub u32);

/// A struct or an enum: a declared type, or a helper that one needs.
#[derive(Clone)]
pub(crate) struct Record {
    pub name: Ident,
    /// The declared type that this is or helps, whose module, visibility and derives it has.
    pub owner: DeclId,
    pub role: Role,
    /// The XML type that it stands for.
    pub ty: Type,
    pub shape: Shape,
    pub body: Body,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Declared,
    Helper,
    /// The Rust type of another record, under the renames of the check with this index.
    View {
        of: RecordId,
        check: usize,
    },
}

#[derive(Clone)]
pub(crate) enum Body {
    /// One field for each slot of the shape.
    Struct(Fields),
    /// One variant for each alternative of the shape, which is a [`Shape::Choice`], perhaps as the
    /// content of one element with a fixed name.
    Enum(Vec<Variant>),
}

#[derive(Clone)]
pub(crate) struct Variant {
    pub name: Ident,
    /// One field for each slot of the alternative.
    pub fields: Fields,
}

#[derive(Clone)]
pub(crate) enum Fields {
    Unit,
    /// One unnamed field.
    Tuple,
    Named(Vec<Ident>),
}

/// An XML type that also says how its data is held.
///
/// A shape has a list of *slots*, the Rust values that hold its data, in the order of the
/// declaration. Whatever holds a shape in one Rust value gives it at most one slot, and takes `()`
/// for none; what has more is lifted into a [`Record`].
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Shape {
    /// No slot.
    Empty,
    /// One slot, a `std::convert::Infallible`.
    Never,
    /// No slot.
    Literal(Literal),
    /// One slot.
    Leaf(LeafType),
    /// One slot, a `Vec` of the item's.
    List(Box<Shape>, Bounds),
    /// The slots of the items.
    Sequence(Vec<Shape>),
    /// The slots of the members.
    Interleave(Vec<Shape>),
    /// Only in the shape of an enum.
    Choice(Vec<Shape>),
    /// A `QName` unless the label is one name, then the slots of the content.
    Element(Box<ElementShape>),
    /// The slot of the value, if it has one.
    Attribute(Box<AttributeShape>),
    /// One slot, a `Vec<(QName, String)>`.
    OtherAttributes(NameSet),
    /// One slot: an `Option` of the inner slot, or a `bool` if there is none.
    Optional(Box<Shape>),
    /// `T | nil`. One slot: an `Option` of the inner slot or of `()`, which is `None` for nil.
    Nillable(Box<Shape>),
    /// One slot: a `Vec`, an array or a `Repeated` of the item's, as [`Container::of`] says.
    /// The name is that of `T{n}`.
    Repeat(Box<Shape>, Bounds, Option<Ident>),
    /// One slot, the record.
    Record(RecordId),
    /// One slot, an `xml_types::Node`. `Any` is a repetition of it.
    Node,
    /// One slot, an `xml_types::Element`.
    AnyElement,
    /// One slot, a `Box` of the inner one.
    Boxed(Box<Shape>),
    /// No slot: the inner shape has only one value, such as a unit struct or `br[]{3}`. It is made
    /// of sequences, interleaves, elements, attributes, literals, exact repetitions and records.
    Unit(Box<Shape>),
    /// The slots of the inner shape. Only in a view.
    Changed(Change, Box<Shape>),
}

/// What renames do to the data of a shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Change {
    /// The names that it holds are still the old ones.
    Renamed,
    /// It is no part of the new document.
    Discarded,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ElementShape {
    pub label: Label,
    pub content: Shape,
    pub open: bool,
    pub type_names: Vec<QName>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct AttributeShape {
    pub name: QName,
    pub value: Shape,
    pub default: Option<String>,
}

/// What holds the items of a repetition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Container {
    Vec,
    Array(u32),
    NonEmpty,
    Repeated(Bounds),
}

impl Container {
    pub(crate) fn of(bounds: Bounds) -> Self {
        match bounds {
            Bounds::ANY => Self::Vec,
            Bounds::SOME => Self::NonEmpty,
            Bounds { min, max } if max == Some(min) => Self::Array(min),
            _ => Self::Repeated(bounds),
        }
    }
}

/// One Rust value of a shape.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Slot<'a> {
    /// The `QName` of an element whose label is not one name.
    Name,
    /// The value of a shape that has one slot of its own.
    Value(&'a Shape),
}

impl Slot<'_> {
    /// The record that the value is or holds, inside any options, boxes and containers.
    pub(crate) fn record(self) -> Option<RecordId> {
        match self {
            Self::Value(Shape::Record(id)) => Some(*id),
            Self::Value(
                Shape::List(inner, _)
                | Shape::Optional(inner)
                | Shape::Nillable(inner)
                | Shape::Repeat(inner, ..)
                | Shape::Boxed(inner),
            ) => inner.slots().first()?.record(),
            _ => None,
        }
    }
}

impl Shape {
    /// The shapes of the variants, if this is the shape of an enum.
    pub(crate) fn alternatives(&self) -> &[Self] {
        match self {
            Self::Choice(alternatives) => alternatives,
            Self::Element(element) => element.content.alternatives(),
            _ => &[],
        }
    }

    /// The shapes directly inside this one.
    pub(crate) fn parts(&self) -> &[Self] {
        match self {
            Self::Sequence(items) | Self::Interleave(items) | Self::Choice(items) => items,
            Self::Element(element) => std::slice::from_ref(&element.content),
            Self::Attribute(attribute) => std::slice::from_ref(&attribute.value),
            Self::List(inner, _)
            | Self::Optional(inner)
            | Self::Nillable(inner)
            | Self::Repeat(inner, ..)
            | Self::Boxed(inner)
            | Self::Changed(_, inner)
            | Self::Unit(inner) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    pub(crate) fn parts_mut(&mut self) -> &mut [Self] {
        match self {
            Self::Sequence(items) | Self::Interleave(items) | Self::Choice(items) => items,
            Self::Element(element) => std::slice::from_mut(&mut element.content),
            Self::Attribute(attribute) => std::slice::from_mut(&mut attribute.value),
            Self::List(inner, _)
            | Self::Optional(inner)
            | Self::Nillable(inner)
            | Self::Repeat(inner, ..)
            | Self::Boxed(inner)
            | Self::Changed(_, inner)
            | Self::Unit(inner) => std::slice::from_mut(inner),
            _ => &mut [],
        }
    }

    /// Calls `visit` with each element in this shape, but not those of the records that it names.
    pub(crate) fn for_each_element(&self, visit: &mut impl FnMut(&Self, &ElementShape)) {
        if let Self::Element(element) = self {
            visit(self, element);
        }
        self.parts().iter().for_each(|part| part.for_each_element(visit));
    }

    /// Calls `visit` with each record that this shape names.
    pub(crate) fn for_each_record(&self, visit: &mut impl FnMut(RecordId)) {
        match self {
            Self::Record(id) => visit(*id),
            _ => self.parts().iter().for_each(|part| part.for_each_record(visit)),
        }
    }

    /// The slots, in order.
    pub(crate) fn slots(&self) -> Vec<Slot<'_>> {
        match self {
            Self::Empty | Self::Literal(_) | Self::Unit(_) => Vec::new(),
            Self::Sequence(items) | Self::Interleave(items) => {
                items.iter().flat_map(Self::slots).collect()
            }
            Self::Element(element) => {
                let name = (!matches!(element.label, Label::Name(_))).then_some(Slot::Name);
                name.into_iter().chain(element.content.slots()).collect()
            }
            Self::Attribute(attribute) => attribute.value.slots(),
            Self::Changed(_, inner) => inner.slots(),
            _ => vec![Slot::Value(self)],
        }
    }
}

impl Record {
    /// Whether this is a newtype that keeps its field private, so that a refinement always holds.
    pub(crate) fn is_checked(&self) -> bool {
        let is_refined = match &self.shape {
            Shape::Leaf(leaf) => !leaf.facets().is_empty(),
            Shape::List(_, bounds) => *bounds != Bounds::ANY,
            _ => false,
        };
        is_refined && matches!(self.body, Body::Struct(Fields::Tuple))
    }

    /// The shape of the struct, or of each variant.
    pub(crate) fn constructors(&self) -> &[Shape] {
        match self.body {
            Body::Struct(_) => std::slice::from_ref(&self.shape),
            Body::Enum(_) => self.shape.alternatives(),
        }
    }
}

impl RecordId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Layout {
    /// The record whose Rust type `id` has.
    pub(crate) fn original(&self, id: RecordId) -> RecordId {
        if let Role::View { of, .. } = self[id].role { of } else { id }
    }

    /// The Rust type of a parameter or a result, unless there is a mistake in it.
    pub(crate) fn signature(&self, schema: &Schema, ty: DeclId) -> Option<Shape> {
        match &schema[ty].ty.kind {
            Kind::Ref(id) => self.of_decl[id.0 as usize].map(Shape::Record),
            Kind::Leaf(leaf) => Some(Shape::Leaf(leaf.clone())),
            Kind::AnyElement => Some(Shape::AnyElement),
            _ => None,
        }
    }

    /// For each record, whether it is or holds one that is `wanted`, at any depth.
    pub(crate) fn holding(&self, wanted: impl Fn(RecordId) -> bool) -> Vec<bool> {
        let (mut holds, holders) = (vec![false; self.records.len()], self.holders());
        let mut pending: Vec<_> = self.record_ids().filter(|&id| wanted(id)).collect();
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut holds[id.index()], true) {
                pending.extend(&holders[id.index()]);
            }
        }
        holds
    }

    /// For each record, those that name it.
    pub(crate) fn holders(&self) -> Vec<Vec<RecordId>> {
        let mut holders = vec![Vec::new(); self.records.len()];
        for id in self.record_ids() {
            self[id].shape.for_each_record(&mut |part| holders[part.index()].push(id));
        }
        holders
    }

    /// The shape that `shape` only names, boxes or leaves out of the value.
    pub(crate) fn unwrapped<'a>(&'a self, mut shape: &'a Shape) -> &'a Shape {
        loop {
            shape = match shape {
                Shape::Record(id) => &self[*id].shape,
                Shape::Boxed(inner) | Shape::Unit(inner) => inner,
                _ => return shape,
            };
        }
    }

    pub(crate) fn record_ids(&self) -> impl Iterator<Item = RecordId> + use<> {
        (0..self.records.len() as u32).map(RecordId)
    }
}

impl Index<RecordId> for Layout {
    type Output = Record;

    fn index(&self, id: RecordId) -> &Record {
        &self.records[id.index()]
    }
}
