//! The reader itself.

use super::state::{Ahead, Attribute, Cached, Element, Prefix};
use crate::Scope;
use crate::base::{Step, require};
use crate::matcher::Unknown;
use crate::names::{LONG_NAMESPACE, Name, Uses};
use crate::scan::Scanner;
use crate::source::TypeInfo;

/// A place in a text, for generated code to read from.
pub(crate) struct Reader<'a> {
    pub(super) text: &'a str,
    /// The next byte. Inside an empty-element tag it is the end of the text, so that every step
    /// finds no content without having to ask.
    pub(super) at: usize,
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
    /// Holds the DOCTYPE, the limits and the namespace declarations.
    pub(super) scanner: Scanner<'a>,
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
