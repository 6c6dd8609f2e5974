//! The functions that read.

use std::borrow::Cow;
use std::path::Path;
use std::{fs, io};

use super::general::build;
use super::root::RootName;
use super::{Records, decode, direct, general, node};
use crate::base::Stop;
use crate::constraints::dimensions;
use crate::constraints::ids::Violation;
use crate::leaf::Ids;
use crate::matcher::Unknown;
use crate::scan::{Event, Root, Scanner, Settings};
use crate::tape::{AtomId, Tape};
use crate::{Error, Name, QName, Xml};

/// Reads a `T` from XML text: a document if `T` is one element, and otherwise a fragment.
///
/// The text is already decoded, so an `encoding` in its declaration is ignored.
///
/// # Errors
///
/// If the text is not well-formed, does not fit `T`, or passes a limit of [`ReadOptions`].
pub fn from_str<T: Xml>(text: &str) -> Result<T, Error> {
    ReadOptions::new().from_str(text)
}

/// Reads a `T` from the bytes of a file, in the encoding that their byte order mark or their
/// declaration gives, and otherwise in UTF-8.
///
/// # Errors
///
/// As [`from_str`], and if the bytes cannot be decoded.
pub fn from_slice<T: Xml>(bytes: &[u8]) -> Result<T, Error> {
    ReadOptions::new().from_slice(bytes)
}

/// Reads a `T` from a stream, which is read to its end first and needs no buffer.
///
/// # Errors
///
/// As [`from_slice`], and if the stream fails.
pub fn from_reader<T: Xml>(reader: impl io::Read) -> Result<T, Error> {
    ReadOptions::new().from_reader(reader)
}

/// Reads a `T` from a file.
///
/// # Errors
///
/// As [`from_slice`], and if the file cannot be read.
pub fn from_path<T: Xml>(path: impl AsRef<Path>) -> Result<T, Error> {
    ReadOptions::new().from_path(path)
}

/// Reads a `T` from an element that roxmltree has parsed, or from the root of its document.
///
/// # Errors
///
/// If the element does not fit `T`, or nests too deeply.
pub fn from_node<T: Xml>(node: roxmltree::Node<'_, '_>) -> Result<T, Error> {
    ReadOptions::new().from_node(node)
}

/// Reads each outermost `T` of a document, at any depth, in flat memory. The stream may be in any
/// encoding that [`from_slice`] reads, and needs no buffer.
///
/// `T` is one element, or a choice of them, and an element is a record if `T` has its name and its
/// namespace. A wildcard takes any element but the root. All else is checked to be well-formed, and
/// passed over. So a document of another kind has no records: [`ReadOptions::root`] refuses it.
///
/// # Errors
///
/// A record that is well-formed but does not fit gives an [`ErrorKind::Invalid`], and the iterator
/// goes on. After any other error of [`from_reader`] it ends. A `T` that is not one element gives
/// one error and nothing else.
///
/// [`ErrorKind::Invalid`]: crate::ErrorKind::Invalid
pub fn records<T: Xml>(reader: impl io::Read) -> Records<T, impl io::Read> {
    ReadOptions::new().stream(reader)
}

/// How to read XML.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    pub(crate) settings: Settings,
    unknown: Unknown,
    pub(crate) ids: Ids,
    root: RootName,
}

impl ReadOptions {
    /// The options of [`from_str`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Drops attributes, children and text that an element's type does not mention, as if every
    /// element had `..`. By default they are an error.
    pub fn skip_unknown(mut self, skip: bool) -> Self {
        self.unknown = if skip { Unknown::Skip } else { Unknown::Refuse };
        self
    }

    /// Whether a duplicate `Id` or a dangling `IdRef` is an error, as it is by default.
    /// [`records`] never checks.
    pub fn check_ids(mut self, check: bool) -> Self {
        self.ids = Ids::checked_if(check);
        self
    }

    /// Refuses a document whose root has another name, where the namespace `""` is none. Without
    /// it, [`records`] takes any document, and finds no record in an HTML error page.
    pub fn root(mut self, namespace: &str, local_name: &str) -> Self {
        self.root = RootName(Some(QName::in_namespace(namespace, local_name)));
        self
    }

    /// How deeply elements may nest: 256 by default. A recursive type uses the stack for each level.
    pub fn max_depth(mut self, depth: usize) -> Self {
        self.settings.max_depth = depth;
        self
    }

    /// How many bytes the DOCTYPE's entities and attribute defaults may add to each mebibyte of a
    /// document: 10 MiB by default. A name in a namespace of over 512 bytes may count too.
    pub fn max_entity_expansion(mut self, bytes: usize) -> Self {
        self.settings.max_entity_expansion = bytes;
        self
    }

    /// How long one of the [`records`] may be, in bytes of UTF-8: 64 MiB by default. A tag or a
    /// DOCTYPE outside them may be as long, or 1 MiB if that is more.
    pub fn max_record_size(mut self, bytes: usize) -> Self {
        self.settings.max_record_size = bytes;
        self
    }

    /// Lets documents use `&name;` for `text` without declaring it. The text is never markup.
    pub fn entity(mut self, name: impl Into<String>, text: impl Into<String>) -> Self {
        let name = name.into();
        self.settings.entities.retain(|(known, _)| *known != name);
        self.settings.entities.push((name, text.into()));
        self
    }

    /// As [`from_str`], with these options.
    ///
    /// # Errors
    ///
    /// As [`from_str`].
    pub fn from_str<T: Xml>(&self, text: &str) -> Result<T, Error> {
        let settings = &*self.settings_for::<T>();
        let site = T::__INFO.site;
        if self.root.is_given() && T::__INFO.single {
            self.check_root(text, settings)?;
        }
        let tape =
            |stop| general::document(text, settings, site.grammar(), site.node, self.unknown, stop);
        let value = direct::read(text, settings, self.unknown)
            .or_else(|Stop| build(tape(None)?.replay()))?;
        if let Err(unequal) = dimensions::check(&value) {
            let root = general::root(site.grammar(), site.node);
            return Err(general::place_in_text(&unequal, Scanner::new(text, settings, root)?));
        }
        self.with_sound_ids(value, tape)
    }

    fn check_root(&self, text: &str, settings: &Settings) -> Result<(), Error> {
        let mut scanner = Scanner::new(text, settings, Root::Element)?;
        let Event::Start = scanner.next()? else { return Ok(()) };
        self.root
            .check(scanner.name())
            .map_err(|error| error.at(scanner.position(scanner.offset())))
    }

    /// `value`, unless its private names break a rule. `tape` matches its document again.
    #[inline]
    fn with_sound_ids<'a, T: Xml>(
        &self,
        value: T,
        tape: impl Fn(Option<AtomId>) -> Result<Tape<'a>, Error>,
    ) -> Result<T, Error> {
        let Some(violation) = Violation::first(&value, self.ids) else { return Ok(value) };
        // A name that a default gave has no place in the document.
        Err(general::check_ids(&tape).err().unwrap_or_else(|| violation.within(&value)))
    }

    #[inline]
    fn settings_for<T: Xml>(&self) -> Cow<'_, Settings> {
        match T::__INFO.entities {
            [] => Cow::Borrowed(&self.settings),
            type_entities => Cow::Owned(Settings { type_entities, ..self.settings.clone() }),
        }
    }

    /// As [`from_slice`], with these options.
    ///
    /// # Errors
    ///
    /// As [`from_slice`].
    pub fn from_slice<T: Xml>(&self, bytes: &[u8]) -> Result<T, Error> {
        self.from_str(&decode::decode(bytes)?)
    }

    /// As [`from_reader`], with these options.
    ///
    /// # Errors
    ///
    /// As [`from_reader`].
    pub fn from_reader<T: Xml>(&self, mut reader: impl io::Read) -> Result<T, Error> {
        let mut bytes = Vec::new();
        reader.read_to_end(&mut bytes).map_err(|error| Error::io("read the XML", error))?;
        self.from_slice(&bytes)
    }

    /// As [`from_path`], with these options.
    ///
    /// # Errors
    ///
    /// As [`from_path`].
    pub fn from_path<T: Xml>(&self, path: impl AsRef<Path>) -> Result<T, Error> {
        let path = path.as_ref();
        let unreadable = |error| Error::io(&format!("read {}", path.display()), error);
        self.from_slice(&fs::read(path).map_err(unreadable)?)
    }

    /// As [`records`], with these options, which the iterator copies.
    // The bound `'r` lets the iterator outlive `self`. Naming the reader's type would too, but
    // then every caller would have to write `records::<T, _>`.
    pub fn records<'r, T: Xml>(
        &self,
        reader: impl io::Read + 'r,
    ) -> Records<T, impl io::Read + 'r> {
        self.stream(reader)
    }

    fn stream<T: Xml, R>(&self, reader: R) -> Records<T, R> {
        Records::new(reader, self.settings_for::<T>().into_owned(), self.unknown, self.root.clone())
    }

    /// As [`from_node`], with these options.
    ///
    /// # Errors
    ///
    /// As [`from_node`].
    pub fn from_node<T: Xml>(&self, node: roxmltree::Node<'_, '_>) -> Result<T, Error> {
        let top = node::outermost(node);
        let name =
            Name::new(top.tag_name().namespace().unwrap_or_default(), "", top.tag_name().name());
        self.root.check(name).map_err(|error| error.at(node::position(top, top.range().start)))?;
        let tape =
            |stop| node::tree(node, T::__INFO.site, self.unknown, self.settings.max_depth, stop);
        let value = build(tape(None)?.replay())?;
        dimensions::check(&value).map_err(|unequal| node::place_in_tree(&unequal, node))?;
        self.with_sound_ids(value, tape)
    }
}
