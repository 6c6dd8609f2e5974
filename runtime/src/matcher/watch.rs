//! Finds the place in a document of one atom, for a fault that shows only on the finished tape.
//!
//! A second match of the same events makes the same atoms, and stops when it has made that one.

use super::{Given, Matcher, Mismatch};
use crate::tape::AtomId;

/// The search for an atom.
#[derive(Clone, Copy)]
pub(super) enum Watch {
    Off,
    /// This atom has yet to be made.
    Awaiting(AtomId),
    /// It has been made from this text.
    Found(AtomId),
}

impl Matcher<'_, '_> {
    /// Makes the matcher refuse the text or the attribute from which it makes `atom`.
    pub(crate) fn stopping_at(self, atom: Option<AtomId>) -> Self {
        Self { watch: atom.map_or(Watch::Off, Watch::Awaiting), ..self }
    }

    /// Notes that `text` has been read.
    #[inline]
    pub(super) fn watch_over(&mut self, text: AtomId) {
        if matches!(self.watch, Watch::Awaiting(atom) if self.atoms.has(atom)) {
            self.watch = Watch::Found(text);
        }
    }

    /// Stops if the atom has been made, from the latest text or from one of `attributes`.
    #[inline]
    pub(super) fn stop_if_found(&self, attributes: &[Given<'_>]) -> Result<(), Mismatch> {
        match self.watch {
            Watch::Found(text) => Err(self.point_at(text, attributes)),
            Watch::Off | Watch::Awaiting(_) => Ok(()),
        }
    }
}
