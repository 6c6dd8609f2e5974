//! Where the files of a schema come from.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fs, io};

/// Some files: those on disk, say, or those of one revision.
pub trait Store: Send + Sync {
    /// A path that is the same for every way to reach one file.
    ///
    /// # Errors
    ///
    /// If there is no such file to read.
    fn identify(&self, path: &Path) -> io::Result<PathBuf>;

    /// The bytes of a file.
    ///
    /// # Errors
    ///
    /// If it cannot be read.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;
}

/// The regular files on disk.
#[derive(Clone, Copy, Debug)]
pub struct Disk;

impl Disk {
    /// The disk as a store.
    pub fn store() -> Arc<dyn Store> {
        Arc::new(Self)
    }
}

impl Store for Disk {
    fn identify(&self, path: &Path) -> io::Result<PathBuf> {
        // A device or a pipe may never end.
        if !fs::metadata(path)?.is_file() {
            return Err(io::Error::other("this is not a regular file"));
        }
        path.canonicalize()
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        fs::read(path)
    }
}
