//! Why a schema cannot be used.

use std::fmt;

/// A mistake in a schema, in its root or in a rule, or a file that cannot be read.
#[derive(Debug)]
pub struct Error {
    /// What is wrong, and where. It may quote the schema, control characters included.
    pub message: String,
    /// The line at fault, if there is one.
    pub line: Option<SourceLine>,
}

/// A line of a file, which need not be on disk.
#[derive(Debug)]
pub struct SourceLine {
    /// The text of the whole file.
    pub text: String,
    /// It counts from 1.
    pub number: u64,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), line: None }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
