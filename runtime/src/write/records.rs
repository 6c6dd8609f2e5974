//! Writes a document record by record.
//!
//! Each call lends the buffer and the namespaces to a [`Writer`]. A record goes to the stream only
//! when it is complete, so one that fails can be taken back.

use std::{any, fmt, io, mem};

use super::to_string;
use crate::leaf::Ids;
use crate::source::{Spacing, TypeInfo};
use crate::writer::{CHUNK, Namespaces, WriteOptions, Writer};
use crate::xml::tree::{ATTRIBUTES, ELEMENT};
use crate::{Element, Error, ErrorKind, QName, Xml, constraints, xml};

/// Writes a document of any size in flat memory, one record at a time. The stream needs no buffer.
///
/// The document is complete only after [`finish`](Self::finish). A writer that is dropped writes
/// nothing more, so a job that has failed never leaves a file that looks whole.
///
/// A call that is refused writes nothing, and the writer can go on. Once the stream has failed,
/// every call fails.
#[must_use = "the document is complete only after `finish`"]
pub struct RecordWriter<W> {
    stream: W,
    /// How the stream has failed.
    failure: Option<io::ErrorKind>,
    document: Document,
}

/// All of a writer that does not depend on the type of its stream.
struct Document {
    options: WriteOptions,
    out: String,
    namespaces: Namespaces,
    /// The prefixes and local names of the elements whose start tags have been written.
    open: Vec<(String, String)>,
    /// The innermost element, while it has no content and may get more attributes.
    pending: Option<Element>,
}

impl WriteOptions {
    /// As [`RecordWriter::new`], with these options, which the writer copies.
    ///
    /// # Errors
    ///
    /// As [`RecordWriter::new`], and if an option is not well-formed.
    pub fn record_writer<W: io::Write>(
        &self,
        writer: W,
        root: impl Into<QName>,
    ) -> Result<RecordWriter<W>, Error> {
        let (out, namespaces) = (self.prolog(&Element::__INFO)?, Namespaces::default());
        let mut document =
            Document { options: self.clone(), out, namespaces, open: Vec::new(), pending: None };
        document.open(root.into())?;
        Ok(RecordWriter { stream: writer, failure: None, document })
    }
}

impl<W: io::Write> RecordWriter<W> {
    /// Begins a document whose root has the name `root`: a `&str`, or a [`QName`] in a namespace.
    /// [`WriteOptions::record_writer`] does the same with options.
    ///
    /// # Errors
    ///
    /// If XML does not allow the name.
    pub fn new(writer: W, root: impl Into<QName>) -> Result<Self, Error> {
        WriteOptions::new().record_writer(writer, root)
    }

    /// Gives an attribute to the element that has just begun: the root, or one from
    /// [`open`](Self::open).
    ///
    /// # Errors
    ///
    /// If the element has content already or has this attribute, or if XML cannot hold it.
    pub fn attribute(
        &mut self,
        name: impl Into<QName>,
        value: impl Into<String>,
    ) -> Result<(), Error> {
        self.step(|document| document.attribute(name.into(), value.into()))
    }

    /// Begins an element around the records that follow.
    ///
    /// # Errors
    ///
    /// If XML does not allow the name, or the stream fails.
    pub fn open(&mut self, name: impl Into<QName>) -> Result<(), Error> {
        self.step(|document| document.open(name.into()))
    }

    /// Ends the innermost element that [`open`](Self::open) has begun.
    ///
    /// # Errors
    ///
    /// If there is none, or the stream fails.
    pub fn close(&mut self) -> Result<(), Error> {
        self.step(|document| {
            if document.depth() == 1 {
                return Err(misuse("`close` has no `open` to match: `finish` ends the root"));
            }
            document.close();
            Ok(())
        })
    }

    /// Writes one record. Records may be of different types, each one element or a choice of them.
    ///
    /// # Errors
    ///
    /// As [`to_writer`](super::to_writer), with a path that begins at the record, and if `T` is not
    /// one element.
    pub fn write<T: Xml>(&mut self, record: &T) -> Result<(), Error> {
        constraints::check(record, Ids::Unchecked)?;
        self.step(|document| document.record(record))
    }

    /// Sends every record so far to the stream, and flushes that.
    ///
    /// # Errors
    ///
    /// If the stream fails.
    pub fn flush(&mut self) -> Result<(), Error> {
        self.drain()?;
        self.with_stream(|stream, _| stream.flush())
    }

    /// Ends every open element, flushes the stream, and gives it back.
    ///
    /// # Errors
    ///
    /// If the stream fails.
    pub fn finish(mut self) -> Result<W, Error> {
        while self.document.depth() > 0 {
            self.document.close();
        }
        self.flush()?;
        Ok(self.stream)
    }

    fn step(&mut self, add: impl FnOnce(&mut Document) -> Result<(), Error>) -> Result<(), Error> {
        self.check_stream()?;
        add(&mut self.document)?;
        if self.document.out.len() >= CHUNK { self.drain() } else { Ok(()) }
    }

    fn drain(&mut self) -> Result<(), Error> {
        self.with_stream(|stream, out| stream.write_all(out.as_bytes()))?;
        self.document.out.clear();
        Ok(())
    }

    fn with_stream(
        &mut self,
        act: impl FnOnce(&mut W, &str) -> io::Result<()>,
    ) -> Result<(), Error> {
        self.check_stream()?;
        act(&mut self.stream, &self.document.out).map_err(|error| {
            self.failure = Some(error.kind());
            Error::io("write the XML", error)
        })
    }

    /// Nobody knows how much a failed stream has taken, so nothing may follow.
    fn check_stream(&self) -> Result<(), Error> {
        let Some(kind) = self.failure else { return Ok(()) };
        Err(Error::io("write the XML", io::Error::new(kind, "the stream has failed before")))
    }
}

impl<W> fmt::Debug for RecordWriter<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RecordWriter").finish_non_exhaustive()
    }
}

impl Document {
    fn depth(&self) -> usize {
        self.open.len() + usize::from(self.pending.is_some())
    }

    fn open(&mut self, name: QName) -> Result<(), Error> {
        let element = Element::new(name);
        self.try_start_tag(&element, self.depth() == 0)?;
        self.begin_content(&Element::__INFO);
        self.pending = Some(element);
        Ok(())
    }

    fn attribute(&mut self, name: QName, value: String) -> Result<(), Error> {
        let Some(element) = &self.pending else {
            return Err(misuse(format!("the attribute {name} comes after its element's content")));
        };
        if element.attributes.iter().any(|(known, _)| *known == name) {
            return Err(misuse(format!("the attribute {name} is given twice")));
        }
        // Only attributes whose values use prefixes can be at odds with each other.
        let mut trial = Element::new(element.name.clone());
        let rivals = element.attributes.iter().filter(|it| !it.0.as_name().declarations.is_empty());
        rivals.for_each(|rival| trial.attributes.push(rival.clone()));
        trial.attributes.push((name, value));
        self.try_start_tag(&trial, self.open.is_empty())?;
        self.pending.iter_mut().for_each(|it| it.attributes.extend(trial.attributes.pop()));
        Ok(())
    }

    /// A trial now keeps a start tag from failing later. The options add only to the root's.
    fn try_start_tag(&self, element: &Element, is_root: bool) -> Result<(), Error> {
        if is_root { self.options.to_string(element) } else { to_string(element) }.map(drop)
    }

    /// Writes the pending start tag. It declares the prefixes of `first`, the type of its first
    /// child, so that records of that type need not.
    fn begin_content(&mut self, first: &TypeInfo) {
        let Some(element) = self.pending.take() else { return };
        let prefix = self.lend(first, |writer| {
            let prefix = writer.start_any(ELEMENT, Spacing::Free, &element.name).into_owned();
            writer.other_attributes(ATTRIBUTES, &element.attributes);
            writer.settle_start_tag().unwrap_or(prefix)
        });
        self.open.push((prefix, element.name.local_name().to_owned()));
    }

    fn close(&mut self) {
        if let Some(element) = self.pending.take() {
            self.lend(&Element::__INFO, |writer| Element::__write(&element, writer));
        } else if let Some((prefix, local)) = self.open.last().cloned() {
            self.lend(&Element::__INFO, |writer| writer.leave(&prefix, &local));
            self.open.pop();
        }
    }

    fn record<T: Xml>(&mut self, record: &T) -> Result<(), Error> {
        if !T::__INFO.single {
            return Err(misuse(format!(
                "`{}` cannot be a record, since it is not always one element: \
                 write its elements one by one",
                any::type_name::<T>()
            )));
        }
        self.begin_content(&T::__INFO);
        let start = self.out.len();
        let fault = self.lend(&T::__INFO, |writer| {
            writer.shared_prefixes = xml::shared_prefixes(record);
            T::__write(record, writer);
            writer.fault.take()
        });
        let Some(fault) = fault else { return Ok(()) };
        self.out.truncate(start);
        Err(xml::locate(fault, record, &WriteOptions::new(), None))
    }

    /// Lets `write` go on inside the open elements.
    fn lend<R>(&mut self, info: &TypeInfo, write: impl FnOnce(&mut Writer<'_>) -> R) -> R {
        let info = TypeInfo { spacing: Spacing::Free, ..*info };
        let mut writer = Writer::new(&info, &self.options, mem::take(&mut self.out), None);
        writer.resume(self.open.len(), &mut self.namespaces);
        let result = write(&mut writer);
        (self.out, self.namespaces) = (writer.out, writer.namespaces);
        result
    }
}

fn misuse(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Unwritable, message)
}
