//! What the rules work with.

use std::fmt::Display;

use super::holdings::{Holdings, Numbering};
use crate::common::diagnostic::Diagnostics;
use crate::model::{DeclId, Kind, Schema, Type};

pub(super) struct State<'d> {
    /// The holdings of each declaration.
    pub holds: Vec<Holdings>,
    pub numbering: Numbering,
    pub diagnostics: &'d mut Diagnostics,
}

/// The rules, at work on one declaration.
pub(super) struct Rules<'a, 'd> {
    pub schema: &'a Schema,
    pub owner: DeclId,
    pub state: &'a mut State<'d>,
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

impl Rules<'_, '_> {
    pub(super) fn report(&mut self, ty: &Type, message: impl Display) {
        self.state.diagnostics.error_in(self.owner, ty.span, message);
    }

    /// Reports `member` and discards it.
    pub(super) fn refuse(&mut self, member: &mut Member<'_>, message: impl Display) {
        self.report(member.ty, message);
        member.discard();
    }
}
