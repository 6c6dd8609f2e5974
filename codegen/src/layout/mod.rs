//! Decides which Rust types stand for the declared XML types.
//!
//! Shapes are built from the leaves up, since what an inline element becomes depends on how many
//! fields it has. Names then flow down, since a helper is named after the field that survives.

mod boxing;
mod clash;
mod hint;
mod lower;
mod naming;
mod record;
mod shape;
mod spelling;
#[cfg(test)]
pub(crate) mod tests;
mod value;
mod variant;
mod views;

use xml_types_model::Schema;

pub(crate) use record::{Body, Fields, Layout, Record, Role, Variant};
pub(crate) use shape::{
    AttributeShape, Change, Container, ElementShape, Form, RecordId, Shape, ShapeId, Slot,
};
pub(crate) use xml_types_model::spelling::unraw;

/// The Rust types for `schema`.
pub(crate) fn lay_out(schema: &Schema) -> Layout {
    let mut layout = naming::named(schema);
    boxing::box_cycles(&mut layout);
    views::add(schema, &mut layout);
    layout.records.iter_mut().for_each(|record| record.shape.number(&mut layout.shapes));
    layout
}
