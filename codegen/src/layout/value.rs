//! Shapes that one Rust value holds, and what options, boxes and repetitions make of them.

use proc_macro2::Ident;
use xml_types_model::Type;
use xml_types_runtime::Bounds;

use super::hint::Hint;
use super::shape::Form;
use super::{Container, Shape};

/// A shape with at most one slot.
pub(super) struct Value {
    pub shape: Shape,
    /// What the value, or an option or a repetition of it, goes by.
    pub hint: Hint,
}

impl Value {
    pub(super) fn new(form: Form, word: &str, ty: &Type) -> Self {
        Self { shape: form.into(), hint: Hint::word(word, ty.span) }
    }

    pub(super) fn has_slot(&self) -> bool {
        !self.shape.slots().is_empty()
    }

    /// This value inside a shape that has a slot of its own.
    pub(super) fn within(self, wrap: impl FnOnce(Box<Shape>) -> Form) -> Self {
        Self { shape: wrap(Box::new(self.shape)).into(), hint: self.hint }
    }

    pub(super) fn boxed(self) -> Self {
        if self.has_slot() { self.within(Form::Boxed) } else { self }
    }

    pub(super) fn repeated(self, bounds: Bounds) -> Self {
        if self.has_slot() || !matches!(Container::of(bounds), Container::Array(_)) {
            return self.within(|item| Form::Repeat(by_name(*item).into(), bounds, None));
        }
        let array = Shape::from(Form::Repeat(self.shape.into(), bounds, None));
        Self { shape: Form::Unit(array.into()).into(), ..self }
    }

    /// This repetition as `T{name}`.
    pub(super) fn counted_as(mut self, name: &Ident) -> Self {
        if let Form::Repeat(.., dimension) = &mut self.shape.form {
            *dimension = Some(name.clone());
        }
        self
    }
}

/// Where something must be held anyway, a type with one value is itself: `Vec<Br>`, not `Vec<()>`.
pub(super) fn by_name(shape: Shape) -> Shape {
    match shape.form {
        Form::Unit(inner) if inner.as_record().is_some() => *inner,
        _ => shape,
    }
}
