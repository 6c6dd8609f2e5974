//! The stack of entities being read, and what they have added to the document.

use std::sync::Arc;

use super::declarations::Replacement;

/// A reference to an internal entity, whose text is to be read next.
pub(super) struct Inclusion {
    pub(super) entity: Arc<Replacement>,
    /// Where the reference begins in the input that holds it.
    pub(super) start: usize,
}

pub(super) struct Frame {
    pub inclusion: Inclusion,
    /// Where the input that holds the reference goes on.
    pub resume: usize,
    /// How many elements were open at the reference.
    pub depth: usize,
}

/// The entities being read, outermost first.
#[derive(Default)]
pub(super) struct Expansions {
    pub stack: Vec<Frame>,
    /// Whether each entity is on the stack, by [`Replacement::id`].
    pub active: Vec<bool>,
    pub(super) budget: Budget,
}

/// What the DOCTYPE has added to the latest mebibyte of the document. Nothing is saved up for the
/// next, so a stream of any length stays in flat memory.
#[derive(Clone, Copy, Default)]
pub(super) struct Budget {
    pub mebibyte: u64,
    pub spent: usize,
}

impl Expansions {
    #[inline]
    pub(super) fn level(&self) -> usize {
        self.stack.len()
    }

    pub(super) fn innermost(&self) -> Option<&Arc<Replacement>> {
        self.stack.last().map(|frame| &frame.inclusion.entity)
    }

    /// How many of the open elements began outside the innermost entity.
    pub(super) fn outer_depth(&self) -> usize {
        self.stack.last().map_or(0, |frame| frame.depth)
    }

    /// The offset in the document that stands for `at` in the current input.
    #[inline]
    pub(super) fn place(&self, at: usize) -> usize {
        self.stack.first().map_or(at, |frame| frame.inclusion.start)
    }

    /// Notes that the document has lost its first `bytes`.
    pub(super) fn shift(&mut self, bytes: usize) {
        if let Some(frame) = self.stack.first_mut() {
            frame.inclusion.start -= bytes;
            frame.resume -= bytes;
        }
    }
}
