//! The state of matching one case, and what comes of it.

use crate::function::pattern::Compiled;
use crate::function::ty::Ty;
use crate::function::types::Types;

pub(in crate::function) struct Matching<'m, 's> {
    pub types: &'m Types<'s>,
    pub compiled: &'m mut Compiled<'s>,
    pub(super) depth: usize,
    pub(super) steps: usize,
    /// Whether the results are void, as the pattern is too intricate.
    pub gave_up: bool,
}

impl<'m, 's> Matching<'m, 's> {
    pub(in crate::function) fn new(types: &'m Types<'s>, compiled: &'m mut Compiled<'s>) -> Self {
        Self { types, compiled, depth: 0, steps: 0, gave_up: false }
    }
}

/// The sequences of a type that match, and those that do not. Each may have too many.
pub(in crate::function) struct Split {
    pub yes: Ty,
    pub no: Ty,
}

impl Split {
    pub(super) fn all(ty: &Ty) -> Self {
        Self { yes: ty.clone(), no: Ty::never() }
    }

    pub(super) fn none(ty: &Ty) -> Self {
        Self { yes: Ty::never(), no: ty.clone() }
    }

    /// This split of `ty`, with `ty` itself for a side that has all of it.
    pub(super) fn keeping_whole(self, ty: &Ty) -> Self {
        if self.no.is_never() {
            Self::all(ty)
        } else if self.yes.is_never() {
            Self::none(ty)
        } else {
            self
        }
    }
}
