//! The complete scanner: a pull parser for XML 1.0 (fifth edition) with namespaces.
//!
//! It checks every well-formedness and namespace constraint, reads the internal subset of the
//! DOCTYPE, and opens nothing else. Numbers in brackets are productions of the specification, or
//! of Namespaces in XML where marked `NS`.
//!
//! Elements and entities nest on explicit stacks, so no document can overflow the call stack. An
//! entity is read in place, as one more input on its stack. Splicing it into the text would be
//! simpler, but would lose borrowing, and the rule that markup ends in the entity where it began.

mod content;
pub(crate) mod cursor;
mod dtd;
mod entity;
mod extent;
mod fault;
pub(crate) mod namespaces;
pub(crate) mod park;
mod prolog;
pub(crate) mod resume;
mod run;
pub(crate) mod search;
mod section;
pub(crate) mod skim;
pub(crate) mod tag;
#[cfg(test)]
pub(crate) mod tests;
mod value;

use std::borrow::Cow;

use self::dtd::Dtd;
use self::entity::Expansions;
pub(crate) use self::fault::Brief;
use self::namespaces::Namespaces;
pub(crate) use self::prolog::{BYTE_ORDER_MARK, USUAL_DECLARATION, is_enc_name};
use self::run::Run;
use self::tag::{OpenElement, Specified};
use crate::xml::Entities;
use crate::{Error, Name, Position, Scope};

/// The limits of a [`Scanner`], and the entities that it knows beforehand.
#[derive(Clone, Debug)]
pub struct Settings {
    /// How deeply elements may nest.
    pub max_depth: usize,
    /// How many bytes entities and attribute defaults may add to each mebibyte of a document.
    pub max_entity_expansion: usize,
    /// How many bytes one record of a stream may take.
    pub max_record_size: usize,
    /// Names and plain texts, for entities that the document uses and does not declare.
    pub entities: Vec<(String, String)>,
    /// Those that the type declares, which come last.
    pub type_entities: &'static [Entities],
}

impl Default for Settings {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl Settings {
    const DEFAULT: Self = Self {
        max_depth: 256,
        max_entity_expansion: 10 << 20,
        max_record_size: 64 << 20,
        entities: Vec::new(),
        type_entities: &[],
    };

    /// How many bytes a stream holds for a tag or a DOCTYPE. Small records need no small root.
    pub(crate) fn max_markup_size(&self) -> usize {
        self.max_record_size.max(1 << 20)
    }

    /// The text of an entity that the document does not declare.
    fn entity(&self, name: &str) -> Option<&str> {
        let given = self.entities.iter().rfind(|(known, _)| known == name);
        let declared = |table: &Entities| {
            Some(table[table.binary_search_by_key(&name, |entry| entry.0).ok()?].1)
        };
        given
            .map(|(_, text)| text.as_str())
            .or_else(|| self.type_entities.iter().find_map(declared))
    }
}

/// What follows the prolog.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Root {
    /// Exactly one element: a document.
    Element,
    /// Any content: text and elements, or nothing.
    Fragment,
}

/// One step through a document.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event<'a> {
    /// An element begins: see [`Scanner::name`] and [`Scanner::attributes`].
    Start,
    /// An element ends. An empty-element tag gives this too.
    End,
    /// All the text between two tags, which is never empty.
    Text(Cow<'a, str>),
    /// The input has ended, and was well-formed.
    Eof,
}

/// An attribute of the element that has just begun.
#[derive(Clone, Copy, Debug)]
pub struct Attribute<'s, 'a> {
    /// The name.
    pub name: Name<'s>,
    /// The normalised value. A clone is free where the document spells it out plainly.
    pub value: &'s Cow<'a, str>,
    /// Where the name begins, or the tag if the attribute is a default from the DOCTYPE.
    pub offset: usize,
}

/// A pull parser over a text.
pub struct Scanner<'a> {
    document: &'a str,
    /// Where `document` begins in its file, as a position and in bytes.
    origin: Position,
    base: u64,
    /// Whether more than white space comes before `document`.
    follows_markup: bool,
    settings: &'a Settings,
    root: Root,
    dtd: Dtd,
    namespaces: Namespaces,
    expansions: Expansions,
    /// The next byte of the innermost entity being read, or else of the document.
    at: usize,
    /// Where the last event began.
    offset: usize,
    state: State,
    open: Vec<OpenElement<'a>>,
    /// How many elements `open` may hold: the limit, less those that are open around this scanner.
    room: usize,
    attributes: Vec<Specified<'a>>,
    run: Run<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Content,
    /// An empty-element tag has given its `Start`.
    EmptyElement,
    /// The root element has ended.
    Epilog,
}

impl<'a> Scanner<'a> {
    /// Reads the prolog of `text`.
    pub fn new(text: &'a str, settings: &'a Settings, root: Root) -> Result<Self, Error> {
        let mut this = Self::before_prolog(text, settings, root);
        this.prolog().map_err(|fault| this.report(fault))?;
        this.offset = this.at;
        Ok(this)
    }

    #[inline]
    fn before_prolog(text: &'a str, settings: &'a Settings, root: Root) -> Self {
        Self {
            document: text,
            origin: Position::START,
            base: 0,
            follows_markup: false,
            settings,
            root,
            dtd: Dtd::default(),
            namespaces: Namespaces::default(),
            expansions: Expansions::default(),
            at: 0,
            offset: 0,
            state: State::Content,
            open: Vec::new(),
            room: settings.max_depth,
            attributes: Vec::new(),
            run: Run::new(text),
        }
    }

    /// The next event. After [`Event::Eof`] it is that again; after an error it means nothing.
    #[expect(clippy::should_implement_trait, reason = "the end is an event, and may be an error")]
    pub fn next(&mut self) -> Result<Event<'a>, Error> {
        self.event().map_err(|fault| self.report(fault))
    }

    /// The name of the innermost open element, which after [`Event::Start`] is the new one.
    /// It is empty where none is open.
    pub fn name(&self) -> Name<'_> {
        self.open.last().map_or(Name::new("", "", ""), |open| open.name.resolved(&self.namespaces))
    }

    /// After [`Event::Start`], the element's attributes but for namespace declarations.
    pub fn attributes(&self) -> impl ExactSizeIterator<Item = Attribute<'_, 'a>> + Clone {
        self.attributes.iter().map(|attribute| Attribute {
            name: attribute.name.resolved(&self.namespaces),
            value: &attribute.value,
            offset: attribute.offset,
        })
    }

    /// Where the last event began, in bytes. Inside an entity, that is the reference to it.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The line and column of `offset`, in time linear in `offset`.
    pub fn position(&self, offset: usize) -> Position {
        let end = self.document.floor_char_boundary(offset);
        self.origin.after(self.document.get(self.mark_length()..end).unwrap_or_default())
    }

    /// The length of the byte order mark, which takes no column.
    fn mark_length(&self) -> usize {
        let is_marked = self.base == 0 && self.document.starts_with(BYTE_ORDER_MARK);
        if is_marked { BYTE_ORDER_MARK.len() } else { 0 }
    }

    /// How many namespace declarations the open elements have.
    pub fn bindings(&self) -> usize {
        self.namespaces.len()
    }

    /// How many elements are open.
    pub fn depth(&self) -> usize {
        self.open.len()
    }
}

/// The declarations in force in the innermost open element.
impl Scope for Scanner<'_> {
    fn namespace(&self, prefix: &str) -> Option<&str> {
        self.namespaces.namespace(prefix)
    }

    fn prefixes(&self) -> Box<dyn Iterator<Item = &str> + '_> {
        self.namespaces.prefixes()
    }
}
