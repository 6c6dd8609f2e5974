//! The reader itself, and how it takes over from the scanner and hands back to it.

use super::state::{Ahead, Attribute, Cached, Element, Prefix};
use crate::Scope;
use crate::base::{Step, require};
use crate::grammar::{Grammar, Symbol};
use crate::matcher::Unknown;
use crate::names::{LONG_NAMESPACE, Name, Uses};
use crate::scan::Scanner;
use crate::scan::resume::StartTag;
use crate::source::TypeInfo;

/// A place in a text, for generated code to read from.
pub(crate) struct Reader<'a> {
    pub(super) text: &'a str,
    /// The next byte. Inside an empty-element tag it is the end of the text, so that every step
    /// finds no content without having to ask.
    pub at: usize,
    /// Where the text goes on after the empty-element tag that is open.
    pub(super) after_empty: Option<usize>,
    /// How many more elements may be opened inside one another.
    pub(super) room: usize,
    pub(super) unknown: Unknown,
    pub(super) element: Element,
    /// Those of the open elements, outermost first, and then those of the tag ahead.
    pub(super) attributes: Vec<Attribute<'a>>,
    pub(super) prefix: Prefix<'a>,
    pub(super) ahead: Ahead<'a>,
    pub(super) symbols: Vec<Option<Cached<'a>>>,
    /// The open elements inside a dropped one, each with the number of declarations around it.
    pub(super) skipped: Vec<(&'a str, usize)>,
    /// For each open wildcard element, the declarations that its text has used.
    pub(super) uses: Vec<Uses>,
    /// Holds the DOCTYPE, the limits and the namespace declarations. Between the records of a
    /// stream it may be moved anywhere.
    pub scanner: Scanner<'a>,
}

impl<'a> Reader<'a> {
    /// Takes over from `scanner`, to read a type.
    #[inline]
    pub(crate) fn new(scanner: Scanner<'a>, info: TypeInfo, unknown: Unknown) -> Self {
        let drops = unknown == Unknown::Skip && !info.single;
        Self {
            text: scanner.document(),
            at: scanner.place(),
            after_empty: None,
            room: scanner.room(),
            unknown,
            element: Element::outermost(info.site, drops, scanner.namespaces().len()),
            attributes: Vec::new(),
            prefix: Prefix::initial(&scanner),
            ahead: Ahead::NOTHING,
            symbols: Vec::new(),
            skipped: Vec::new(),
            uses: Vec::new(),
            scanner,
        }
    }

    #[inline]
    pub(super) fn bytes(&self, at: usize) -> &'a [u8] {
        &self.text.as_bytes()[at..]
    }
}

/// The declarations in force in the innermost open element, without those of the tag ahead.
impl Scope for Reader<'_> {
    fn namespace(&self, prefix: &str) -> Option<&str> {
        self.scanner.namespaces().namespace_within(prefix, self.element.bindings)
    }

    fn prefixes(&self) -> Box<dyn Iterator<Item = &str> + '_> {
        self.scanner.namespaces().prefixes_within(self.element.bindings)
    }
}

/// A name that a value keeps. Long namespaces are left to the scanner, which counts their uses.
#[inline]
pub(super) fn kept(name: Name<'_>) -> Step<Name<'_>> {
    require(name.namespace.len() <= LONG_NAMESPACE).map(|()| name)
}

/// The records of a stream are read by turns with the scanner.
impl<'a> Reader<'a> {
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
