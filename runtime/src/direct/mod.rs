//! The fast path: a [`Source`](crate::source::Source) that reads straight from the text.
//!
//! The type says which tag comes next, so the reader compares it as a literal, skips indentation,
//! and hands each text to its leaf as a slice. Building the value from events would be simpler,
//! but making the events alone costs more than all of this.
//!
//! Each step tries three ways, and the first that applies decides:
//!
//! 1. `literal`: the expected tag with no attributes, after white space alone.
//! 2. `ahead`: whatever comes next is read once, and remembered for the decisions that follow.
//! 3. The [`Scanner`], for one production that is not plain: a text or a tag with a reference
//!    in it, say. So each rule of XML beyond the plain case is written once.
//!
//! The reader only ever says [`Stop`]. It does so for all that is wrong, for markup inside an
//! entity, and for a value that dropped children split. The caller then reads the text again with
//! the matcher.

mod ahead;
mod attributes;
mod dropped;
mod elements;
mod literal;
pub(crate) mod plain;
mod records;
mod source;
mod start_tag;
mod symbols;
#[cfg(test)]
mod tests;
mod text;

use self::ahead::{Ahead, Next};
use self::attributes::Attribute;
use self::elements::Element;
pub use self::elements::Open;
use self::literal::Prefix;
use self::symbols::Cached;
use crate::name::{LONG_NAMESPACE, Name};
use crate::scan::{Root, Scanner, Settings};
use crate::source::{Step, Stop, Unknown, require};
use crate::uses::Uses;
use crate::xml::TypeInfo;
use crate::{Scope, Xml};

/// Reads all of `text`: a document if `T` is one element, and otherwise a fragment.
pub fn read<T: Xml>(text: &str, settings: &Settings, unknown: Unknown) -> Step<T> {
    read_as(T::__INFO, text, settings, unknown, T::__read)
}

#[inline]
fn read_as<'a, T>(
    info: TypeInfo,
    text: &'a str,
    settings: &'a Settings,
    unknown: Unknown,
    read: impl FnOnce(&mut Reader<'a>) -> Step<T>,
) -> Step<T> {
    require(info.direct)?;
    let root = if info.single { Root::Element } else { Root::Fragment };
    let scanner = Scanner::new(text, settings, root).map_err(|_| Stop)?;
    let mut reader = Reader::new(scanner, info, unknown);
    let value = read(&mut reader)?;
    reader.finish(root)?;
    Ok(value)
}

/// A place in a text, for generated code to read from.
pub struct Reader<'a> {
    text: &'a str,
    /// The next byte. Inside an empty-element tag it is the end of the text, so that every step
    /// finds no content without having to ask.
    at: usize,
    /// Where the text goes on after the empty-element tag that is open.
    after_empty: Option<usize>,
    /// How many more elements may be opened inside one another.
    room: usize,
    unknown: Unknown,
    element: Element,
    /// Those of the open elements, outermost first, and then those of the tag ahead.
    attributes: Vec<Attribute<'a>>,
    prefix: Prefix<'a>,
    ahead: Ahead<'a>,
    symbols: Vec<Option<Cached<'a>>>,
    /// The open elements inside a dropped one, each with the number of declarations around it.
    skipped: Vec<(&'a str, usize)>,
    /// For each open wildcard element, the declarations that its text has used.
    uses: Vec<Uses>,
    /// Holds the DOCTYPE, the limits and the namespace declarations.
    scanner: Scanner<'a>,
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

    /// Checks what follows the value.
    fn finish(&mut self, root: Root) -> Step<()> {
        require(match root {
            Root::Element => self.scanner.is_epilog(self.at),
            Root::Fragment => self.look()? == Next::End && self.ahead.at == self.text.len(),
        })
    }

    #[inline]
    fn bytes(&self, at: usize) -> &'a [u8] {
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
fn kept(name: Name<'_>) -> Step<Name<'_>> {
    require(name.namespace.len() <= LONG_NAMESPACE).map(|()| name)
}
