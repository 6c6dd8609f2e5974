//! Reads the text between tags.

use std::borrow::Cow;

use super::Reader;
use super::state::Next;
use crate::base::{Step, Stop, require};
use crate::chars;
use crate::scan::search;

impl<'a> Reader<'a> {
    /// Takes the text that comes next, which may be empty.
    #[inline]
    pub(super) fn take_text(&mut self) -> Step<Cow<'a, str>> {
        let (text, end) = self.run(self.at)?;
        self.at = end;
        let is_split = self.element.drops && self.is_start_tag(end);
        let text = if is_split { self.join_runs(text)? } else { text };
        if self.element.is_wildcard {
            self.note_uses(&text);
        }
        Ok(text)
    }

    #[inline(never)]
    fn note_uses(&mut self, text: &str) {
        let mut uses = self.uses.pop().unwrap_or_default();
        uses.add_text(text, self);
        self.uses.push(uses);
    }

    /// The text from `at` to the next tag, and the offset of that tag or of the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn run(&mut self, at: usize) -> Step<(Cow<'a, str>, usize)> {
        let end = at + search::plain_text(self.bytes(at));
        let plain = self.text.get(at..end).ok_or(Stop)?;
        match self.bytes(end) {
            [] => Ok((Cow::Borrowed(plain), end)),
            [b'<', next, ..] if !matches!(next, b'!' | b'?') => Ok((Cow::Borrowed(plain), end)),
            _ => self.scanner.text_at(plain, end).ok_or(Stop),
        }
    }

    /// Whether a [`run`](Self::run) that ends at `at` is followed by a child.
    #[inline]
    pub(super) fn is_start_tag(&self, at: usize) -> bool {
        !matches!(self.bytes(at), [] | [_, b'/', ..])
    }

    /// Adds to `text` the runs that only dropped children part from it.
    #[inline(never)]
    fn join_runs(&mut self, mut text: Cow<'a, str>) -> Step<Cow<'a, str>> {
        while self.is_start_tag(self.at) {
            let Some(after_dropped) = self.child(self.at)? else {
                self.remember(Next::Start, self.at, false);
                break;
            };
            let (run, end) = self.run(after_dropped)?;
            self.at = end;
            if text.is_empty() {
                text = run;
            } else if !run.is_empty() {
                // `1<a/>2` is no number, but white space beside `1` is skipped.
                let (grammar, element) = (self.element.site.grammar(), self.element.site.node);
                let facts = grammar.facts(grammar.content(element));
                let is_padding = !facts.text && (chars::is_blank(&text) || chars::is_blank(&run));
                require(!facts.data || is_padding)?;
                if !facts.data {
                    text.to_mut().push_str(&run);
                } else if !chars::is_blank(&run) {
                    text = run;
                }
            }
        }
        Ok(text)
    }
}
