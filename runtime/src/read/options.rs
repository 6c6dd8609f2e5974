//! The functions that read.

use std::borrow::Cow;
use std::path::Path;
use std::{fs, io};

use super::general::build;
use super::{ReadOptions, Records, decode, direct, general, node};
use crate::base::Stop;
use crate::constraints::dimensions;
use crate::constraints::ids::Violation;
use crate::scan::{Event, Root, Scanner, Settings};
use crate::tape::{AtomId, Tape};
use crate::{Error, Xml};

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

impl ReadOptions {
    /// As [`from_str`], with these options.
    ///
    /// # Errors
    ///
    /// As [`from_str`].
    pub fn from_str<T: Xml>(&self, text: &str) -> Result<T, Error> {
        let settings = &*self.settings_for::<T>();
        let site = T::__INFO.site;
        if self.root.is_some() && T::__INFO.single {
            self.check_root_of(text, settings)?;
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

    fn check_root_of(&self, text: &str, settings: &Settings) -> Result<(), Error> {
        let mut scanner = Scanner::new(text, settings, Root::Element)?;
        let Event::Start = scanner.next()? else { return Ok(()) };
        let place = |error: Error| error.at(scanner.position(scanner.offset()));
        self.check_root(scanner.name()).map_err(place)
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
        let (settings, root) = (self.settings_for::<T>().into_owned(), self.root.clone());
        Records::new(reader, Self { settings, root, ..*self })
    }

    /// As [`from_node`], with these options.
    ///
    /// # Errors
    ///
    /// As [`from_node`].
    pub fn from_node<T: Xml>(&self, node: roxmltree::Node<'_, '_>) -> Result<T, Error> {
        let node = if node.is_root() { node.document().root_element() } else { node };
        let place = |error: Error| error.at(node::position(node, node.range().start));
        self.check_root(node::name(node)).map_err(place)?;
        let tape = |stop| node::tree(node, T::__INFO.site, self, stop);
        let value = build(tape(None)?.replay())?;
        dimensions::check(&value).map_err(|unequal| node::place_in_tree(&unequal, node))?;
        self.with_sound_ids(value, tape)
    }
}
