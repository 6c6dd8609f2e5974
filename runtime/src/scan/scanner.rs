//! The state of a scanner, and what it tells of the last event.

use std::borrow::Cow;

use super::cursor::BYTE_ORDER_MARK;
use super::declarations::Dtd;
use super::expansions::Expansions;
use super::fault::{Brief, Fault};
use super::namespaces::Namespaces;
use super::run::Run;
use super::spelling::{OpenElement, Specified};
use super::{Root, Settings};
use crate::{Error, Name, Position, Scope};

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
    pub(super) document: &'a str,
    /// Where `document` begins in its file, as a position and in bytes.
    pub(super) origin: Position,
    pub(super) base: u64,
    /// Whether more than white space comes before `document`.
    pub(super) follows_markup: bool,
    pub(super) settings: &'a Settings,
    pub(super) root: Root,
    pub(super) dtd: Dtd,
    pub(super) namespaces: Namespaces,
    pub(super) expansions: Expansions,
    /// The next byte of the innermost entity being read, or else of the document.
    pub(super) at: usize,
    /// Where the last event began.
    pub(super) offset: usize,
    pub(super) state: State,
    pub(super) open: Vec<OpenElement<'a>>,
    /// How many elements `open` may hold: the limit, less those that are open around this scanner.
    pub(super) room: usize,
    pub(super) attributes: Vec<Specified<'a>>,
    pub(super) run: Run<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    Content,
    /// An empty-element tag has given its `Start`.
    EmptyElement,
    /// The root element has ended.
    Epilog,
}

impl<'a> Scanner<'a> {
    #[inline]
    pub(super) fn before_prolog(text: &'a str, settings: &'a Settings, root: Root) -> Self {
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
    pub(super) fn mark_length(&self) -> usize {
        let is_marked = self.base == 0 && self.document.starts_with(BYTE_ORDER_MARK);
        if is_marked { BYTE_ORDER_MARK.len() } else { 0 }
    }

    #[cold]
    pub(super) fn report(&self, fault: Fault) -> Error {
        let (kind, at, mut message) = *fault.0;
        if let Some(entity) = self.expansions.innermost() {
            message = format!("in the entity {}: {message}", Brief(&entity.reference));
        }
        Error::new(kind, message).at(self.position(self.expansions.place(at)))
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
        self.namespaces.namespace_within(prefix, self.bindings())
    }

    fn prefixes(&self) -> Box<dyn Iterator<Item = &str> + '_> {
        self.namespaces.prefixes_within(self.bindings())
    }
}
