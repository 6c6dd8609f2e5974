//! What the front end needs of whoever reads the files of `import` items.

use std::path::{Path, PathBuf};

/// Turns schema files into declarations.
pub trait Importer {
    /// The declarations of `file`.
    ///
    /// # Errors
    ///
    /// A message that names the place at fault.
    fn import(&self, file: &Path) -> Result<ImportedFile, String>;

    /// The one path that all names of `file` have in common.
    fn identify(&self, file: &Path) -> Option<PathBuf>;
}

/// A file as declarations.
#[derive(Clone)]
pub struct ImportedFile {
    /// The text of a `.xt` file.
    pub declarations: String,
    /// Whether a person wrote that text, so that it may have mistakes.
    pub is_handwritten: bool,
    /// Every file that was read.
    pub files: Vec<PathBuf>,
    /// The Cargo features that the declarations need and this build lacks.
    pub missing_features: Vec<&'static str>,
}

/// For declarations that stand alone.
pub(super) struct NoImporter;

impl Importer for NoImporter {
    fn import(&self, file: &Path) -> Result<ImportedFile, String> {
        Err(format!("{}: nothing can be imported here", file.display()))
    }

    fn identify(&self, _: &Path) -> Option<PathBuf> {
        None
    }
}
