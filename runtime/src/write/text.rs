//! Writes leaves.

use std::fmt::{self, Write};

use super::{Place, Writer, escape};
use crate::{Bounds, ErrorKind, chars, wording};

impl Writer<'_> {
    /// Writes text that needs no escaping.
    #[inline]
    pub(crate) fn plain(&mut self, text: &str) {
        self.out.push_str(text);
    }

    /// Writes a value whose text needs no escaping.
    pub(crate) fn display(&mut self, value: &dyn fmt::Display) {
        let _ = write!(self.out, "{value}");
    }

    /// Where the next leaf begins.
    #[inline]
    pub(crate) fn mark(&self) -> usize {
        self.out.len()
    }

    /// The leaf that begins at `mark`, as it has been escaped.
    #[inline]
    pub(crate) fn since(&self, mark: usize) -> &str {
        &self.out[mark..]
    }

    /// Replaces the leaf that begins at `mark` with text that needs no escaping.
    pub(crate) fn rewrite(&mut self, mark: usize, text: &str) {
        self.out.replace_range(mark.., text);
    }

    /// Writes any text.
    #[inline]
    pub fn text(&mut self, text: &str) {
        if let Err(c) = escape::escape(&mut self.out, text, self.place) {
            self.forbidden(c);
        }
    }

    /// Refuses a literal that its `&& !` rules out.
    #[cold]
    pub fn ruled_out(&mut self, literal: &str) {
        self.fail(ErrorKind::Invalid, format!("the type rules out {}", wording::quote(literal)));
    }

    pub(crate) fn cdata(&mut self, text: &str) {
        if self.place == Place::Attribute {
            self.text(text);
        } else if let Err(c) = escape::cdata(&mut self.out, text) {
            self.forbidden(c);
        }
    }

    pub(crate) fn token(&mut self, text: &str) {
        if !chars::is_collapsed(text) {
            let message = format!(
                "{text:?} is not a Token: it would be read back as {:?}",
                chars::collapse(text)
            );
            self.fail(ErrorKind::Invalid, message);
        }
        self.text(text);
    }

    /// Writes `list(L)`.
    pub fn list<T>(&mut self, items: &[T], bounds: Bounds, write: impl Fn(&mut Self, &T)) {
        if !bounds.contains(items.len()) {
            self.fail(ErrorKind::Invalid, wording::miscounted(items.len(), bounds));
        }
        // Escaped as for an attribute, all white space in an item shows as a space or a reference.
        let place = std::mem::replace(&mut self.place, Place::Attribute);
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.out.push(' ');
            }
            let start = self.out.len();
            write(self, item);
            self.check_item(start);
        }
        self.place = place;
    }

    fn check_item(&mut self, start: usize) {
        let item = &self.out[start..];
        if item.is_empty() || [" ", "&#9;", "&#10;", "&#13;"].iter().any(|s| item.contains(s)) {
            let message = format!("an item of a list must be one word, but this is {item:?}");
            self.fail(ErrorKind::Invalid, message);
        }
    }

    #[cold]
    pub(super) fn forbidden(&mut self, c: char) {
        let message = wording::forbidden(c);
        self.fail(ErrorKind::Unwritable, message);
    }
}
