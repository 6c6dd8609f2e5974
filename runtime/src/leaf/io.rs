//! What a leaf is written to, and read from in the compact form.

use std::fmt;

use super::Role;
use crate::base::Step;
use crate::{ErrorKind, QName};

/// Takes the text of leaves. It keeps the first error, so nothing here returns one.
pub trait TextSink {
    /// All that has been written, as it is escaped. What is added to it must need no escaping.
    fn buffer(&mut self) -> &mut String;

    /// Writes a value whose text needs no escaping.
    fn display(&mut self, value: &dyn fmt::Display);

    /// Writes any text.
    fn text(&mut self, text: &str);

    /// Writes any text as CDATA, where that is allowed.
    fn cdata(&mut self, text: &str);

    /// Writes an `Id` or an `IdRef`.
    fn private_name(&mut self, role: Role, name: &str);

    /// Writes a name, with a prefix that stands for its namespace.
    fn qname(&mut self, value: &QName);

    /// Writes the name at `start` again, with the very prefix that it has.
    fn qname_as_spelled(&mut self, start: usize, value: &QName);

    /// Refuses the value.
    fn fail(&mut self, kind: ErrorKind, message: String);
}

/// Takes the pieces of leaves in the compact form.
pub trait PackedSink {
    /// Refuses the value unless `condition` holds.
    fn require(&mut self, condition: bool);
    fn bit(&mut self, bit: bool);
    fn array<const N: usize>(&mut self, bytes: [u8; N]);
    fn number(&mut self, number: u128);
    fn bytes(&mut self, bytes: &[u8]);
    fn text(&mut self, text: &str);
    /// Packs the text that `value` shows.
    fn display(&mut self, value: &dyn fmt::Display);
    fn name(&mut self, name: &QName);
}

/// Gives back what a [`PackedSink`] has taken.
pub trait PackedSource {
    fn bit(&mut self) -> Step<bool>;
    fn array<const N: usize>(&mut self) -> Step<[u8; N]>;
    fn number<N: TryFrom<u128>>(&mut self) -> Step<N>;
    fn bytes(&mut self) -> Step<&[u8]>;
    fn text(&mut self) -> Step<&str>;
    fn name(&mut self) -> Step<QName>;
    /// Whether it was stored by a release that took any token for a name of a DTD.
    fn has_unchecked_names(&self) -> bool;
}
