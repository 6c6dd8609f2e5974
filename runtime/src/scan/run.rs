//! Joins pieces of text, without copying where there is only one.

use std::borrow::Cow;
use std::mem;

/// A text or an attribute value while it is being read.
pub(super) struct Run<'a> {
    document: &'a str,
    /// The text, while it is one piece of the document.
    only: &'a str,
    /// The text otherwise. The buffer is reused, so each result is allocated once, at its size.
    joined: String,
}

impl<'a> Run<'a> {
    pub(super) fn new(document: &'a str) -> Self {
        Self { document, only: "", joined: String::new() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.only.is_empty() && self.joined.is_empty()
    }

    #[inline]
    pub(super) fn push(&mut self, piece: &str) {
        if piece.is_empty() {
            return;
        }
        let head = if self.only.is_empty() { piece } else { self.only };
        let length = self.only.len() + piece.len();
        let is_adjacent =
            self.only.is_empty() || head.as_bytes().as_ptr_range().end == piece.as_ptr();
        match within(self.document, head, length) {
            Some(text) if is_adjacent && self.joined.is_empty() => self.only = text,
            _ => self.buffer().push_str(piece),
        }
    }

    pub(super) fn push_char(&mut self, c: char) {
        self.buffer().push(c);
    }

    /// Pushes `piece` with its line ends normalised (section 2.11).
    pub(super) fn push_lines(&mut self, mut piece: &str) {
        while let Some((line, rest)) = piece.split_once('\r') {
            self.push(line);
            self.push_char('\n');
            piece = rest.strip_prefix('\n').unwrap_or(rest);
        }
        self.push(piece);
    }

    /// The text so far, after which the run is empty again.
    #[inline]
    pub(super) fn take(&mut self) -> Cow<'a, str> {
        if self.joined.is_empty() {
            return Cow::Borrowed(mem::take(&mut self.only));
        }
        let text = self.joined.clone();
        self.joined.clear();
        Cow::Owned(text)
    }

    pub(super) fn clear(&mut self) {
        self.only = "";
        self.joined.clear();
    }

    fn buffer(&mut self) -> &mut String {
        self.joined.push_str(mem::take(&mut self.only));
        &mut self.joined
    }
}

/// `piece`, borrowed if it lies in `document`, and copied if it comes from the DOCTYPE.
#[inline]
pub(super) fn keep<'a>(document: &'a str, piece: &str) -> Cow<'a, str> {
    within(document, piece, piece.len()).map_or_else(|| Cow::Owned(piece.to_owned()), Cow::Borrowed)
}

/// The `length` bytes of `document` from the address of `piece`.
#[inline]
fn within<'a>(document: &'a str, piece: &str, length: usize) -> Option<&'a str> {
    let start = piece.as_ptr().addr().checked_sub(document.as_ptr().addr())?;
    document.get(start..start + length)
}
