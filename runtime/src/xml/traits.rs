//! The traits that `xml_type!` implements.

use super::Visitor;
use crate::base::Step;
use crate::source::{Replay, Source, TypeInfo, Values};
use crate::tape::{Tape, Whole};
use crate::writer::Writer;

/// A type that can be read from XML and written as XML.
///
/// `xml_type!` implements it for every type that it generates. It cannot be implemented by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an XML type",
    note = "only `xml_type!` makes XML types: declare `type Count = count[u32];` for a single value, or `type Rows = Row*;` for a list"
)]
pub trait Xml: Sized + 'static {
    #[doc(hidden)]
    const __INFO: TypeInfo;

    /// Whether a value can hold an `Id` or an `IdRef`.
    #[doc(hidden)]
    const __HAS_NAMES: bool = false;

    /// Whether a value can hold a `T{n}`.
    #[doc(hidden)]
    const __HAS_DIMENSIONS: bool = false;

    /// Whether a value can hold the name of an element or an attribute.
    #[doc(hidden)]
    const __HAS_WILDCARDS: bool = false;

    #[doc(hidden)]
    fn __read<S: Source>(source: &mut S) -> Step<Self>;

    /// Writes the attributes that stand outside the type's own elements.
    #[doc(hidden)]
    #[inline]
    fn __write_attributes(_this: &Self, _writer: &mut Writer<'_>) {}

    /// Writes the elements and the text.
    #[doc(hidden)]
    fn __write(this: &Self, writer: &mut Writer<'_>);

    /// Shows the decisions and the leaves to `visitor`, in the order that `__read` asks for them.
    #[doc(hidden)]
    fn __walk<'v, V: Visitor<'v>>(this: &'v Self, visitor: &mut V);

    /// Moves the decisions and the leaves to `tape`, in the order that `__read` asks for them.
    #[doc(hidden)]
    fn __dismantle(this: Self, tape: &mut Tape<'_>);
}

/// A type with no elements and no attributes, which can be the value of an attribute.
pub trait Simple: Xml {
    /// Builds the value.
    fn read_value(values: &mut Values<'_>) -> Step<Self>;
}

impl Replay<'_> {
    /// The value of a tape that was made for `T`.
    pub(crate) fn proved<T: Xml>(mut self) -> T {
        T::__read(&mut self).expect("a tape holds a value of the type that it was made for")
    }
}

impl Tape<'_> {
    /// The tape of `value`, on which the types that are `kept_whole` are one atom each.
    pub(crate) fn of<T: Xml>(value: T, kept_whole: &'static [Whole]) -> Self {
        let mut tape = Self { kept_whole, ..Self::default() };
        T::__dismantle(value, &mut tape);
        tape
    }

    /// The value, if the tape holds one of `T`.
    pub fn build<T: Xml>(self) -> Step<T> {
        T::__read(&mut self.replay())
    }
}
