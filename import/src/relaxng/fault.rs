//! Why a file does not parse.

use crate::files::source::Source;
use crate::report::ImportError;

/// How deep patterns, name classes and annotations may nest, as every pass recurses on them.
pub(super) const MAX_DEPTH: usize = 256;

/// What is wrong with a file.
#[derive(Debug)]
pub(super) struct Fault {
    pub line: u32,
    pub cause: String,
}

pub(super) type Parsed<T> = Result<T, Fault>;

impl Fault {
    pub(super) fn new(line: u32, cause: impl Into<String>) -> Self {
        Self { line, cause: cause.into() }
    }

    pub(super) fn too_deep(line: u32) -> Self {
        Self::new(line, format!("the schema nests more than {MAX_DEPTH} deep"))
    }

    pub(super) fn within(self, file: &Source) -> ImportError {
        file.line(self.line.into()).error(self.cause)
    }
}
