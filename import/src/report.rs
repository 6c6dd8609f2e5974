//! What an import has to say about places in a schema.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

/// A line of a file.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    /// The file.
    pub file: Arc<Path>,
    /// The line, from 1, or 0 for the file as a whole.
    pub line: u32,
}

/// Something that a schema says and the types do not enforce.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Note {
    /// Where the schema says it.
    pub place: Place,
    /// What is not enforced.
    pub message: String,
}

/// Why a schema cannot be imported.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ImportError {
    /// Where the fault is.
    pub place: Place,
    /// What it is.
    pub cause: String,
}

impl Place {
    pub(crate) fn whole(file: &Path) -> Self {
        Self { file: file.into(), line: 0 }
    }

    pub(crate) fn note(&self, message: impl Into<String>) -> Note {
        Note { place: self.clone(), message: message.into() }
    }

    pub(crate) fn error(&self, cause: impl Into<String>) -> ImportError {
        ImportError { place: self.clone(), cause: cause.into() }
    }
}

/// `file:line`
impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            0 => write!(f, "{}", self.file.display()),
            line => write!(f, "{}:{line}", self.file.display()),
        }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place, self.message)
    }
}

impl fmt::Display for ImportError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place, self.cause)
    }
}

impl std::error::Error for ImportError {}

pub(crate) type Result<T, E = ImportError> = std::result::Result<T, E>;

/// `: did you mean ...?`, if one of `candidates` is close to `word`.
pub(crate) fn suggestion(word: &str, candidates: Vec<&str>) -> String {
    let closest = xml_types_model::spelling::closest(word, candidates);
    closest.map(|name| format!(": did you mean `{name}`?")).unwrap_or_default()
}
