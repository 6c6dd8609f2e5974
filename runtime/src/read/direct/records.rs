//! Reads the records of a stream, taking turns with the scanner.

use super::Reader;
use super::state::{Ahead, Element, Prefix};
use crate::base::{Step, require};
use crate::grammar::{Grammar, Symbol};
use crate::scan::Scanner;
use crate::scan::resume::StartTag;

impl<'a> Reader<'a> {
    /// The scanner, which may be moved anywhere while no record is being read.
    #[inline]
    pub(crate) fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    #[inline]
    pub(crate) fn place(&self) -> usize {
        self.at
    }

    pub(crate) fn into_scanner(self) -> Scanner<'a> {
        self.scanner
    }

    /// Reads the start tag at the scanner's place, and leaves it ahead. After a `Stop`, here or in
    /// what follows, the scanner must be rewound.
    #[inline]
    pub(crate) fn peek(&mut self, grammar: &'static Grammar) -> Step<(StartTag<'a>, Symbol)> {
        let start = self.scanner.place();
        (self.at, self.room, self.after_empty) = (start, self.scanner.room(), None);
        let bindings = self.scanner.namespaces().len();
        self.element = Element::outermost(self.element.site, false, bindings);
        self.prefix = Prefix::initial(&self.scanner);
        self.ahead = Ahead::NOTHING;
        self.skipped.clear();
        self.uses.clear();
        require(self.room > 0)?;
        self.look_from(self.bytes(start))?;
        Ok((self.ahead.tag, self.symbol(grammar)))
    }

    /// Has the scanner go on after the tag ahead.
    #[inline]
    pub(crate) fn pass_tag(&mut self) {
        self.hand_back();
        self.scanner.pass(self.ahead.tag, self.element.bindings);
    }

    /// Has the scanner go on from the reader's place.
    #[inline]
    pub(crate) fn hand_back(&mut self) {
        self.scanner.seek(self.at, self.room);
    }
}
