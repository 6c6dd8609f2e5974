//! Finds where a piece of markup ends, in a text that is still arriving.
//!
//! It judges nothing, and only tells a stream when the scanner has enough to go on. Letting the
//! scanner try again after each read would be simpler, but takes quadratic time on short reads.

use super::cursor::ASCII_NAME_CHARS;

/// What the scanner can only read in one piece.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Markup {
    /// A reference, or a processing instruction up to the end of its name.
    Word,
    Tag,
    /// The XML declaration or the DOCTYPE.
    Declaration,
}

/// A search in progress.
pub(crate) struct Extent {
    markup: Markup,
    searched: usize,
    /// What ends the literal, comment or instruction that is open, and where its text begins.
    closer: Option<(&'static [u8], usize)>,
    in_subset: bool,
}

impl Extent {
    pub(super) fn new(markup: Markup) -> Self {
        Self { markup, searched: 0, closer: None, in_subset: false }
    }

    /// Whether `text` holds the whole of the markup that it begins with, or shows it to be broken.
    /// Each call gives the text of the last, and more.
    pub(crate) fn ends_in(&mut self, text: &[u8]) -> bool {
        while self.searched < text.len() {
            self.searched += 1;
            if self.ends_with_last(&text[..self.searched]) {
                return true;
            }
        }
        false
    }

    fn ends_with_last(&mut self, seen: &[u8]) -> bool {
        let closer: &[u8] = match (self.markup, seen, self.closer) {
            // One byte more, for the `>` of `?>`.
            (Markup::Word, &[_, _, .., byte, _], _) => {
                return byte.is_ascii() && !ASCII_NAME_CHARS[usize::from(byte)];
            }
            (Markup::Word, ..) => return false,
            (Markup::Tag, [_, .., b'<'], _) => return true,
            (_, _, Some((closer, from))) => {
                self.closer.take_if(|_| seen[from..].ends_with(closer));
                return false;
            }
            (_, [.., b'>'], _) => return !self.in_subset,
            (Markup::Declaration, &[.., bracket @ (b'[' | b']')], _) => {
                self.in_subset = bracket == b'[';
                return false;
            }
            (_, [.., b'"'], _) => b"\"",
            (_, [.., b'\''], _) => b"'",
            (_, [.., b'<', b'!', b'-', b'-'], _) if self.in_subset => b"-->",
            (_, [.., b'<', b'?'], _) if self.in_subset => b"?>",
            _ => return false,
        };
        self.closer = Some((closer, seen.len()));
        false
    }
}
