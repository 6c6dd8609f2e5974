//! XML types that also say how their data is held in Rust.

use proc_macro2::Ident;
use xml_types_model::Label;
use xml_types_runtime::leaf::{LeafType, Literal};
use xml_types_runtime::{Bounds, NameSet, QName};

use crate::lists::concat_map;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct RecordId(pub u32);

/// An XML type that also says how its data is held.
///
/// A shape has a list of *slots*, the Rust values that hold its data, in the order of the
/// declaration. Whatever holds a shape in one Rust value gives it at most one slot, and takes `()`
/// for none; what has more is lifted into a [`Record`](super::Record).
#[derive(Clone, Debug)]
pub(crate) struct Shape {
    pub id: ShapeId,
    pub form: Form,
}

/// Tells apart the shapes of a finished layout, even equal ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ShapeId(pub u32);

/// The outermost constructor of a [`Shape`].
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Form {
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
        let Self::Value(shape) = self else { return None };
        match &shape.form {
            Form::Record(id) => Some(*id),
            Form::List(inner, _)
            | Form::Optional(inner)
            | Form::Nillable(inner)
            | Form::Repeat(inner, ..)
            | Form::Boxed(inner) => inner.slots().first()?.record(),
            _ => None,
        }
    }
}

/// A shape that is in no layout yet, and so in no table.
impl From<Form> for Shape {
    fn from(form: Form) -> Self {
        Self { id: ShapeId(u32::MAX), form }
    }
}

/// Equal shapes have one Rust type and one XML type, wherever they stand.
impl PartialEq for Shape {
    fn eq(&self, other: &Self) -> bool {
        self.form == other.form
    }
}

impl Shape {
    /// Puts what `around` makes of this shape in its place.
    pub(super) fn wrap(&mut self, around: impl FnOnce(Self) -> Form) {
        *self = around(std::mem::replace(self, Form::Empty.into())).into();
    }

    /// Gives an id to this shape and to each inside it.
    pub(super) fn number(&mut self, count: &mut u32) {
        self.id = ShapeId(*count);
        *count += 1;
        self.parts_mut().iter_mut().for_each(|part| part.number(count));
    }

    /// The record that this shape is just a name for.
    pub(crate) fn as_record(&self) -> Option<RecordId> {
        if let Form::Record(id) = self.form { Some(id) } else { None }
    }

    /// The shapes of the variants, if this is the shape of an enum.
    pub(crate) fn alternatives(&self) -> &[Self] {
        match &self.form {
            Form::Choice(alternatives) => alternatives,
            Form::Element(element) => element.content.alternatives(),
            _ => &[],
        }
    }

    /// The members of a group, with those of nested groups in their place, or else this shape.
    pub(crate) fn members(&self) -> Vec<&Self> {
        match &self.form {
            Form::Empty => Vec::new(),
            Form::Sequence(parts) | Form::Interleave(parts) => concat_map(parts, Self::members),
            _ => vec![self],
        }
    }

    /// The shapes directly inside this one.
    pub(crate) fn parts(&self) -> &[Self] {
        match &self.form {
            Form::Sequence(items) | Form::Interleave(items) | Form::Choice(items) => items,
            Form::Element(element) => std::slice::from_ref(&element.content),
            Form::Attribute(attribute) => std::slice::from_ref(&attribute.value),
            Form::List(inner, _)
            | Form::Optional(inner)
            | Form::Nillable(inner)
            | Form::Repeat(inner, ..)
            | Form::Boxed(inner)
            | Form::Changed(_, inner)
            | Form::Unit(inner) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    pub(super) fn parts_mut(&mut self) -> &mut [Self] {
        match &mut self.form {
            Form::Sequence(items) | Form::Interleave(items) | Form::Choice(items) => items,
            Form::Element(element) => std::slice::from_mut(&mut element.content),
            Form::Attribute(attribute) => std::slice::from_mut(&mut attribute.value),
            Form::List(inner, _)
            | Form::Optional(inner)
            | Form::Nillable(inner)
            | Form::Repeat(inner, ..)
            | Form::Boxed(inner)
            | Form::Changed(_, inner)
            | Form::Unit(inner) => std::slice::from_mut(inner),
            _ => &mut [],
        }
    }

    /// Whether `test` holds of this shape or of one in it. Records are not looked into.
    pub(crate) fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.any(test))
    }

    /// Calls `visit` with each element in this shape, but not those of the records that it names.
    pub(crate) fn for_each_element(&self, visit: &mut dyn FnMut(&Self, &ElementShape)) {
        if let Form::Element(element) = &self.form {
            visit(self, element);
        }
        self.parts().iter().for_each(|part| part.for_each_element(visit));
    }

    /// Calls `visit` with each record that this shape names.
    pub(crate) fn for_each_record(&self, visit: &mut dyn FnMut(RecordId)) {
        match &self.form {
            Form::Record(id) => visit(*id),
            _ => self.parts().iter().for_each(|part| part.for_each_record(visit)),
        }
    }

    /// The slots, in order.
    pub(crate) fn slots(&self) -> Vec<Slot<'_>> {
        match &self.form {
            Form::Empty | Form::Literal(_) | Form::Unit(_) => Vec::new(),
            Form::Sequence(items) | Form::Interleave(items) => concat_map(items, Self::slots),
            Form::Element(element) if !matches!(element.label, Label::Name(_)) => {
                [vec![Slot::Name], element.content.slots()].concat()
            }
            Form::Element(_) | Form::Attribute(_) | Form::Changed(..) => self.parts()[0].slots(),
            _ => vec![Slot::Value(self)],
        }
    }
}

impl ShapeId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl RecordId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}
