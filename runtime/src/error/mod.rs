//! The error of reading and writing, and what its message is made of.

mod path;
pub(crate) mod wording;

use std::{fmt, io};

pub(crate) use path::Path;

/// Why XML could not be read or written, and where.
///
/// It prints like
/// `line 3, column 5, at /addrbook/person[2]: expected <tel> or </person>, found <fax>`.
pub struct Error(Box<Inner>);

struct Inner {
    kind: ErrorKind,
    message: String,
    position: Option<Position>,
    path: Option<String>,
    io: Option<io::Error>,
}

/// What sort of fault an [`Error`] reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is not well-formed XML, refers to an entity that cannot be expanded, or is not an
    /// undamaged compact form.
    Syntax,
    /// The document or the value does not fit the type.
    Invalid,
    /// The bytes are not text in the encoding that they claim, or that encoding is unknown.
    Encoding,
    /// The document passes one of the reader's limits.
    Limit,
    /// The value holds something that XML cannot express.
    Unwritable,
    /// The underlying reader or writer failed.
    Io,
}

/// A place in a text. Lines and columns count from 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line.
    pub line: u64,
    /// The column.
    pub column: u64,
}

impl Position {
    /// Where a text begins.
    pub const START: Self = Self { line: 1, column: 1 };

    /// The place that follows `text`, if that begins here.
    #[must_use]
    pub fn after(self, text: &str) -> Self {
        let bytes = text.as_bytes();
        let Some(last) = memchr::memrchr2(b'\n', b'\r', bytes) else {
            return Self { column: self.column + text.chars().count() as u64, ..self };
        };
        let feeds = memchr::memchr_iter(b'\n', bytes).count();
        let lone_returns =
            memchr::memchr_iter(b'\r', bytes).filter(|&at| bytes.get(at + 1) != Some(&b'\n'));
        Self {
            line: self.line + (feeds + lone_returns.count()) as u64,
            column: 1 + text[last + 1..].chars().count() as u64,
        }
    }
}

impl Error {
    /// What sort of fault this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The line of the input, from 1. `None` if the fault is not in a text.
    pub fn line(&self) -> Option<u64> {
        self.0.position.map(|position| position.line)
    }

    /// The column of the input in characters, from 1. `None` if the fault is not in a text.
    pub fn column(&self) -> Option<u64> {
        self.0.position.map(|position| position.column)
    }

    /// The element or attribute at fault, as in `/addrbook/person[2]/@id`. `None` outside the root.
    pub fn path(&self) -> Option<&str> {
        self.0.path.as_deref()
    }

    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into();
        Self(Box::new(Inner { kind, message, position: None, path: None, io: None }))
    }

    /// An I/O error that stopped `action`, as in "read book.xml".
    #[cold]
    pub(crate) fn io(action: &str, error: io::Error) -> Self {
        let mut this = Self::new(ErrorKind::Io, format!("cannot {action}: {error}"));
        this.0.io = Some(error);
        this
    }

    pub(crate) fn at(mut self, position: Position) -> Self {
        self.0.position = Some(position);
        self
    }

    /// This error with the line, the column and the path of `other`.
    pub(crate) fn placed_as(mut self, other: Self) -> Self {
        (self.0.position, self.0.path) = (other.0.position, other.0.path);
        self
    }

    pub(crate) fn within(mut self, path: String) -> Self {
        self.0.path = Some(path).filter(|path| !path.is_empty());
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Position { line, column }) = self.0.position {
            let joint = if self.0.path.is_some() { ',' } else { ':' };
            write!(f, "line {line}, column {column}{joint} ")?;
        }
        if let Some(path) = &self.0.path {
            write!(f, "at {path}: ")?;
        }
        f.write_str(&self.0.message)
    }
}

/// Shows the whole message, since this is what `unwrap` and a failing `main` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}({self})", self.0.kind)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.io.as_ref().map(|error| error as _)
    }
}
