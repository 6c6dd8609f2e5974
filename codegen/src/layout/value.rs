//! Shapes that one Rust value holds, and what options, boxes and repetitions make of them.

use proc_macro2::Ident;
use xml_types_runtime::Bounds;
use xml_types_schema::model::Type;

use super::hint::Hint;
use super::{Container, Shape};

/// A shape with at most one slot.
pub(super) struct Value {
    pub shape: Shape,
    pub has_slot: bool,
    /// What the value, or an option or a repetition of it, goes by.
    pub hint: Hint,
}

impl Value {
    pub(super) fn new(shape: Shape, word: &str, ty: &Type) -> Self {
        Self { has_slot: !shape.slots().is_empty(), shape, hint: Hint::word(word, ty.span) }
    }

    pub(super) fn called(self, hint: Hint) -> Self {
        Self { hint, ..self }
    }

    /// This value inside a shape that has a slot of its own.
    pub(super) fn within(self, wrap: impl FnOnce(Box<Shape>) -> Shape) -> Self {
        Self { shape: wrap(Box::new(self.shape)), has_slot: true, hint: self.hint }
    }

    pub(super) fn boxed(self) -> Self {
        if self.has_slot { self.within(Shape::Boxed) } else { self }
    }

    pub(super) fn repeated(self, bounds: Bounds) -> Self {
        if self.has_slot || !matches!(Container::of(bounds), Container::Array(_)) {
            return self.within(|item| Shape::Repeat(by_name(*item).into(), bounds, None));
        }
        Self { shape: Shape::Unit(Shape::Repeat(self.shape.into(), bounds, None).into()), ..self }
    }

    /// This repetition as `T{name}`.
    pub(super) fn counted_as(mut self, name: &Ident) -> Self {
        if let Shape::Repeat(.., dimension) = &mut self.shape {
            *dimension = Some(name.clone());
        }
        self
    }
}

/// Where something must be held anyway, a type with one value is itself: `Vec<Br>`, not `Vec<()>`.
pub(super) fn by_name(shape: Shape) -> Shape {
    match shape {
        Shape::Unit(inner) if matches!(*inner, Shape::Record(_)) => *inner,
        _ => shape,
    }
}
