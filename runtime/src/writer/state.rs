//! The state of a writer.

use std::{io, mem};

use super::{Escaping, Namespaces, WriteOptions};
use crate::error::Path;
use crate::grammar::Site;
use crate::leaf::Role;
use crate::source::{Spacing, TypeInfo};
use crate::{Error, ErrorKind};

/// How much is gathered before it goes to a stream.
pub(crate) const CHUNK: usize = 32 * 1024;

/// What generated code writes to.
///
/// Its methods return nothing, which keeps that code small. The first fault is kept, and the rest
/// of the value is written to no purpose.
pub struct Writer<'w> {
    pub(super) options: &'w WriteOptions,
    pub(crate) out: String,
    pub(super) stream: Option<&'w mut dyn io::Write>,
    /// The length of `out` at which it goes to the stream.
    pub(super) flush_at: usize,
    /// The length of `out` after the latest start tag, while no end tag has followed it.
    pub(super) tag_end: usize,
    pub(super) depth: usize,
    /// The default namespace, while a start tag in it needs no more than its text.
    pub(super) plain_namespace: Option<&'static str>,
    pub(crate) namespaces: Namespaces,
    pub(super) amendments: Option<Box<Amendments>>,
    /// The depths of the open elements that an amendment has given a prefix, and those prefixes.
    pub(super) renamed: Vec<(usize, String)>,
    /// The depth of the value's outermost elements, which declare `root_prefixes`.
    pub(super) root_depth: usize,
    pub(super) root_prefixes: &'static [(&'static str, &'static str)],
    /// They also declare these, which many names in the value have.
    pub(crate) shared_prefixes: Vec<(String, String)>,
    /// The element whose attributes are being written.
    pub(super) element: Option<Site>,
    pub(super) escaping: Escaping,
    pub(super) indent: Option<Indent<'w>>,
    /// Kept only in the second run that looks for the place of a fault.
    pub(crate) path: Option<Box<Path>>,
    pub(crate) watch: Option<Watch<'w>>,
    pub(crate) fault: Option<Error>,
}

pub(super) struct Indent<'w> {
    pub unit: &'w str,
    /// The depth from which white space would be data.
    pub verbatim_from: Option<usize>,
    /// Whether anything has been written, after which a tag starts a new line.
    pub begun: bool,
}

/// What the values in the current element need of its start tag.
#[derive(Default)]
pub(super) struct Amendments {
    /// Prefixes, which are in force already, and their namespaces.
    pub declarations: Vec<(String, String)>,
    /// What text needs its prefixes to stand for.
    pub needs: Namespaces,
    /// The `QName` values.
    pub values: Vec<Spelled>,
}

/// A name that has been written, and the namespace that it is meant to have.
pub(super) struct Spelled {
    pub start: usize,
    pub prefix: String,
    pub namespace: String,
}

/// The occurrence of a private name at which a writer fails, so as to give its path.
pub(crate) struct Watch<'w> {
    pub role: Role,
    pub name: &'w str,
    pub message: &'w str,
    /// Whether the next is the one. The first `Id` of a name is no duplicate.
    pub is_due: bool,
}

impl<'w> Writer<'w> {
    pub(crate) fn new(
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
            escaping: Escaping::Content,
            indent: indent.map(|unit| Indent { unit, verbatim_from, begun: false }),
            path: None,
            watch: None,
            fault: None,
        }
    }

    /// Goes on inside `depth` open elements, and takes over their `namespaces`.
    #[inline]
    pub(crate) fn resume(&mut self, depth: usize, namespaces: &mut Namespaces) {
        (self.depth, self.root_depth) = (depth, depth + 1);
        if let Some(indent) = &mut self.indent {
            indent.begun = depth > 0;
        }
        mem::swap(&mut self.namespaces, namespaces);
    }

    #[cold]
    pub(super) fn fail(&mut self, kind: ErrorKind, message: String) {
        self.require(Err(Error::new(kind, message)));
    }

    pub(super) fn require(&mut self, outcome: Result<(), Error>) {
        if let (Err(fault), None) = (outcome, &self.fault) {
            let path = self.path.as_ref().map(|path| path.render()).unwrap_or_default();
            self.fault = Some(fault.within(path));
        }
    }

    pub(crate) fn flush(&mut self) {
        let Some(stream) = &mut self.stream else { return };
        if self.fault.is_none() {
            let written = stream.write_all(self.out.as_bytes());
            self.fault = written.err().map(|error| Error::io("write the XML", error));
        }
        self.out.clear();
    }
}
