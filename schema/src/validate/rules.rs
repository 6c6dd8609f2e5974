//! What the rules work with.

use std::fmt::Display;

use xml_types_model::{DeclId, Kind, Schema, Type};

use super::holdings::{Holdings, Numbering};
use crate::diagnostic::Diagnostics;

/// The rules, at work on a schema.
pub(super) struct Rules<'a> {
    pub schema: &'a mut Schema,
    /// The declared type that is being checked.
    pub owner: DeclId,
    /// The holdings of each declaration.
    pub holds: Vec<Holdings>,
    pub numbering: Numbering,
    pub diagnostics: &'a mut Diagnostics,
}

/// A type among its siblings.
pub(super) struct Member<'a> {
    pub ty: &'a mut Type,
    pub holds: Holdings,
}

impl Member<'_> {
    /// Puts `!` in its place.
    pub(super) fn discard(&mut self) {
        self.ty.kind = Kind::Never;
        self.holds = Holdings::faulty();
    }
}

impl Rules<'_> {
    pub(super) fn report(&mut self, ty: &Type, message: impl Display) {
        self.diagnostics.error_in(self.owner, ty.span, message);
    }

    /// Reports `member` and discards it.
    pub(super) fn refuse(&mut self, member: &mut Member<'_>, message: impl Display) {
        self.report(member.ty, message);
        member.discard();
    }
}
