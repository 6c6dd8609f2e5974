//! Lends the scanner's productions to the direct reader, which keeps its own place.
//!
//! Offsets are in the document, outside any entity. `None` means that the text is ill-formed or
//! that markup comes from an entity, and leaves the scanner unfit for further use.

use std::borrow::Cow;

use super::cursor::Cursor;
use super::namespaces::{Namespace, Namespaces};
use super::spelling::Specified;
use super::{Root, Scanner, State};

/// A start tag, without its attributes.
#[derive(Clone, Copy)]
pub(crate) struct StartTag<'a> {
    /// The name as the document spells it.
    pub(crate) name: &'a str,
    pub(crate) local: &'a str,
    pub(crate) namespace: Namespace,
    /// Whether it is an empty-element tag.
    pub(crate) empty: bool,
    /// The offset after it.
    pub(crate) end: usize,
}

impl<'a> Scanner<'a> {
    pub(crate) fn document(&self) -> &'a str {
        self.document
    }

    /// The offset after the prolog, or after the last event.
    pub(crate) fn place(&self) -> usize {
        self.at
    }

    /// How many more elements may be opened inside one another.
    pub(crate) fn room(&self) -> usize {
        self.room - self.open.len()
    }

    /// Goes on with the content at `at`, where `room` elements may nest.
    #[inline]
    pub(crate) fn seek(&mut self, at: usize, room: usize) {
        (self.at, self.room) = (at, room.saturating_add(self.open.len()));
        (self.root, self.state) = (Root::Fragment, State::Content);
    }

    /// The rest of the document, if content comes next that means just what it says.
    #[inline]
    pub(crate) fn plain_content(&self) -> Option<&'a str> {
        let is_plain = self.state == State::Content && !self.is_in_entity() && !self.has_defaults();
        self.document.get(self.at..).filter(|_| is_plain)
    }

    /// Goes on with `rest`, which is the end of the [`plain_content`](Self::plain_content).
    #[inline]
    pub(crate) fn skip_to(&mut self, rest: &[u8]) {
        self.at = self.document.len() - rest.len();
    }

    #[inline]
    pub(crate) fn namespaces(&self) -> &Namespaces {
        &self.namespaces
    }

    #[inline]
    pub(crate) fn namespaces_mut(&mut self) -> &mut Namespaces {
        &mut self.namespaces
    }

    /// Whether the DOCTYPE declares any attribute.
    #[inline]
    pub(crate) fn declares_attributes(&self) -> bool {
        !self.dtd.attribute_lists.is_empty()
    }

    /// Whether the DOCTYPE can give attributes to a tag that shows none.
    #[inline]
    pub(crate) fn has_defaults(&self) -> bool {
        self.dtd.has_defaults
    }

    /// Whether the DOCTYPE may change or add attributes of `element`. Only a value with a space in
    /// it can change.
    pub(crate) fn may_alter(&self, element: &str, has_space: bool) -> bool {
        (has_space || self.has_defaults())
            && self
                .dtd
                .attribute_lists
                .get(element)
                .is_some_and(|l| has_space || !l.defaults.is_empty())
    }

    /// The text that begins with `plain` and goes on from `at`, and the offset of the next tag.
    pub(crate) fn text_at(&mut self, plain: &'a str, at: usize) -> Option<(Cow<'a, str>, usize)> {
        self.at = at;
        self.run.push(plain);
        self.text().ok()?;
        (self.expansions.level() == 0).then(|| (self.run.take(), self.at))
    }

    /// The start tag at the `<` at `at`, and its attributes. Its declarations come into force.
    pub(crate) fn start_tag_at(
        &mut self,
        at: usize,
    ) -> Option<(StartTag<'a>, impl Iterator<Item = Specified<'a>>)> {
        self.seek(at, 1);
        self.with_cursor(Self::start_tag).ok()?;
        let spelling = self.open.pop()?.name;
        let Cow::Borrowed(name) = spelling.text else { return None };
        let tag = StartTag {
            name,
            local: &name[spelling.local_start..],
            namespace: spelling.namespace,
            empty: self.state == State::EmptyElement,
            end: self.at,
        };
        Some((tag, self.attributes.drain(..)))
    }

    /// The offset after the comment or processing instruction at `at`.
    pub(crate) fn comment_or_pi_at(&self, at: usize) -> Option<usize> {
        let mut cursor = Cursor::new(self.document, at);
        cursor.skip_comment_or_pi().ok()?.then_some(cursor.at)
    }

    /// Whether all from `at` on may follow the root element.
    pub(crate) fn is_epilog(&self, at: usize) -> bool {
        Cursor::new(self.document, at).epilog().is_ok()
    }
}
