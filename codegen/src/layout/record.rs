//! The result of layout: Rust types, each with the XML that it stands for.

use std::ops::Index;

use proc_macro2::Ident;
use xml_types_model::{DeclId, Kind, Schema, Type, graph};
use xml_types_runtime::{Bounds, CollectVec};

use super::shape::{Form, RecordId, Shape};

/// The Rust types of one invocation.
pub(crate) struct Layout {
    pub records: Vec<Record>,
    /// The record of each declaration. A `mu` has one too, if it is reachable.
    pub of_decl: Vec<Option<RecordId>>,
    /// How many [`ShapeId`](super::ShapeId)s there are.
    pub shapes: u32,
}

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
    /// One variant for each alternative of the shape, which is a [`Form::Choice`], perhaps as the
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

impl Record {
    /// Whether this is a newtype that keeps its field private, so that a refinement always holds.
    pub(crate) fn is_checked(&self) -> bool {
        let is_refined = match &self.shape.form {
            Form::Leaf(leaf) => !leaf.facets().is_empty(),
            Form::List(_, bounds) => *bounds != Bounds::ANY,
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

impl Layout {
    /// The record whose Rust type `id` has.
    pub(crate) fn original(&self, id: RecordId) -> RecordId {
        if let Role::View { of, .. } = self[id].role { of } else { id }
    }

    /// The Rust type of a parameter or a result, unless there is a mistake in it.
    pub(crate) fn signature(&self, schema: &Schema, ty: DeclId) -> Option<Shape> {
        Some(Shape::from(match &schema[ty].ty.kind {
            Kind::Ref(id) => Form::Record(self.of_decl[id.0 as usize]?),
            Kind::Leaf(leaf) => Form::Leaf(leaf.clone()),
            Kind::AnyElement => Form::AnyElement,
            _ => return None,
        }))
    }

    /// For each record, whether it is or holds one that is `wanted`, at any depth.
    pub(crate) fn holding(&self, wanted: &dyn Fn(RecordId) -> bool) -> Vec<bool> {
        let found = self.record_ids().filter(|&id| wanted(id)).map(RecordId::index).collect_vec();
        graph::reached(&graph::reversed(&self.edges()), &found)
    }

    /// For each record, the indices of those that it names.
    pub(crate) fn edges(&self) -> Vec<Vec<usize>> {
        let mut edges = vec![Vec::new(); self.records.len()];
        for (record, named) in self.records.iter().zip(&mut edges) {
            record.shape.for_each_record(&mut |part| named.push(part.index()));
        }
        edges
    }

    /// The shape that `shape` only names, boxes or leaves out of the value.
    pub(crate) fn unwrapped<'a>(&'a self, mut shape: &'a Shape) -> &'a Shape {
        loop {
            shape = match &shape.form {
                Form::Record(id) => &self[*id].shape,
                Form::Boxed(inner) | Form::Unit(inner) => inner,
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
