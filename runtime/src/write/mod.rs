//! Writes values as XML text.

mod amend;
mod attributes;
mod defaults;
mod document;
mod escape;
mod ids;
mod namespaces;
mod options;
mod qname;
mod records;
mod shared;
mod tags;
mod text;

use std::io;

use namespaces::Namespaces;
pub use options::{EmptyElements, WriteOptions, to_string, to_string_pretty, to_writer};
pub use records::RecordWriter;

use crate::grammar::Site;
use crate::path::Path;
use crate::source::Spacing;
use crate::xml::TypeInfo;
use crate::{Error, ErrorKind, Xml};

/// How much is gathered before it goes to a stream.
const CHUNK: usize = 32 * 1024;

/// What generated code writes to.
///
/// Its methods return nothing, which keeps that code small. The first fault is kept, and the rest
/// of the value is written to no purpose.
pub struct Writer<'w> {
    options: &'w WriteOptions,
    out: String,
    stream: Option<&'w mut dyn io::Write>,
    /// The length of `out` at which it goes to the stream.
    flush_at: usize,
    /// The length of `out` after the latest start tag, while no end tag has followed it.
    tag_end: usize,
    depth: usize,
    /// The default namespace, while a start tag in it needs no more than its text.
    plain_namespace: Option<&'static str>,
    namespaces: Namespaces,
    amendments: Option<Box<amend::Amendments>>,
    /// The depths of the open elements that an amendment has given a prefix, and those prefixes.
    renamed: Vec<(usize, String)>,
    /// The depth of the value's outermost elements, which declare `root_prefixes`.
    root_depth: usize,
    root_prefixes: &'static [(&'static str, &'static str)],
    /// They also declare these, which many names in the value have.
    shared_prefixes: Vec<(String, String)>,
    /// The element whose attributes are being written.
    element: Option<Site>,
    place: Place,
    indent: Option<Indent<'w>>,
    /// Kept only in the second run that looks for the place of a fault.
    path: Option<Box<Path>>,
    watch: Option<ids::Watch<'w>>,
    fault: Option<Error>,
}

/// Where text is going, which decides how it is escaped.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Content,
    Attribute,
}

struct Indent<'w> {
    unit: &'w str,
    /// The depth from which white space would be data.
    verbatim_from: Option<usize>,
    /// Whether anything has been written, after which a tag starts a new line.
    begun: bool,
}

impl<'w> Writer<'w> {
    fn new(
        info: &TypeInfo,
        options: &'w WriteOptions,
        out: String,
        stream: Option<&'w mut dyn io::Write>,
    ) -> Self {
        let verbatim_from = (info.spacing == Spacing::Verbatim).then_some(0);
        let indent = options.indent.as_deref();
        Self {
            options,
            out,
            flush_at: if stream.is_some() { CHUNK } else { usize::MAX },
            stream,
            tag_end: usize::MAX,
            depth: 0,
            plain_namespace: None,
            namespaces: Namespaces::default(),
            amendments: None,
            renamed: Vec::new(),
            root_depth: 1,
            root_prefixes: info.prefixes,
            shared_prefixes: Vec::new(),
            element: None,
            place: Place::Content,
            indent: indent.map(|unit| Indent { unit, verbatim_from, begun: false }),
            path: None,
            watch: None,
            fault: None,
        }
    }

    #[cold]
    pub(crate) fn fail(&mut self, kind: ErrorKind, message: impl Into<String>) {
        self.require(Err(Error::new(kind, message)));
    }

    fn require(&mut self, outcome: Result<(), Error>) {
        if let (Err(fault), None) = (outcome, &self.fault) {
            let path = self.path.as_ref().map(|path| path.render()).unwrap_or_default();
            self.fault = Some(fault.within(path));
        }
    }

    fn flush(&mut self) {
        let Some(stream) = &mut self.stream else { return };
        if self.fault.is_none() {
            let written = stream.write_all(self.out.as_bytes());
            self.fault = written.err().map(|error| Error::io("write the XML", error));
        }
        self.out.clear();
    }

    fn write<T: Xml>(mut self, value: &T) -> Result<String, Error> {
        self.shared_prefixes = shared::prefixes(value);
        T::__write_attributes(value, &mut self);
        T::__write(value, &mut self);
        self.flush();
        self.fault.map_or(Ok(self.out), Err)
    }
}

/// Finds the path of a fault by writing `value` again, so that only a run that fails pays for it.
#[cold]
pub(crate) fn locate<T: Xml>(fault: Error, value: &T, options: &WriteOptions) -> Error {
    if fault.kind() == ErrorKind::Io {
        return fault;
    }
    let mut sink = io::sink();
    let writer = Writer::new(&T::__INFO, options, String::new(), Some(&mut sink));
    Writer { path: Some(Box::default()), ..writer }.write(value).err().unwrap_or(fault)
}

/// What a leaf writes.
#[cfg(test)]
pub(crate) fn text_of<L: crate::leaf::Leaf>(value: &L::Value) -> String {
    let options = WriteOptions::new();
    let mut writer = Writer::new(&crate::Node::__INFO, &options, String::new(), None);
    L::write(value, &mut writer);
    writer.out
}
