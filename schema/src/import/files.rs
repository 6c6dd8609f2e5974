//! Finds and reads the files of a schema. Nothing but local files is ever opened.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::catalog::{self, Catalog};
use super::report::{ImportError, Place};
use super::source::Source;
use super::uri;

/// How one file names another. Any part may be missing.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reference<'a> {
    /// A system identifier, a `schemaLocation` or an `href`.
    pub location: Option<&'a str>,
    /// A public identifier, or the namespace of an `xs:import`.
    pub public: Option<&'a str>,
}

impl<'a> Reference<'a> {
    pub(crate) fn to(location: &'a str) -> Self {
        Self { location: Some(location), public: None }
    }
}

/// The files that one import has read.
#[derive(Default)]
pub(crate) struct Files {
    /// In the order of reading, so the schema itself is first.
    read: Vec<PathBuf>,
    /// By canonical path.
    sources: FxHashMap<PathBuf, Rc<Source>>,
    catalogs: FxHashMap<PathBuf, Rc<Catalog>>,
}

impl Files {
    /// Reads a file, or gives the same [`Source`] as before.
    pub(crate) fn open(&mut self, path: &Path) -> Result<Rc<Source>, ImportError> {
        let unreadable = |error| Place::whole(path).error(format!("cannot read the file: {error}"));
        let canonical = path.canonicalize().map_err(unreadable)?;
        if let Some(source) = self.sources.get(&canonical) {
            return Ok(source.clone());
        }
        // A device or a pipe may never end.
        if !canonical.is_file() {
            return Err(Place::whole(path).error("this is not a regular file"));
        }
        let bytes = std::fs::read(path).map_err(unreadable)?;
        let source = Rc::new(Source::new(path, decode(path, &bytes)?));
        self.read.push(path.to_owned());
        self.sources.insert(canonical, source.clone());
        Ok(source)
    }

    /// Reads the file that `from` refers to: by its path, or else as a catalog says, or else by its
    /// name alone, beside `from` or the schema.
    pub(crate) fn follow(
        &mut self,
        reference: Reference<'_>,
        from: &Place,
    ) -> Result<Rc<Source>, ImportError> {
        let mut folders = vec![uri::folder(&from.file).to_owned()];
        folders.extend(self.read.first().map(|schema| uri::folder(schema).to_owned()));
        folders.dedup();
        let mut tried = Vec::new();
        let mut exists = |path: &PathBuf| {
            if !tried.contains(path) {
                tried.push(path.clone());
            }
            path.is_file()
        };
        let direct = reference.location.and_then(|location| uri::local(&folders[0], location));
        if let Some(path) = direct.filter(&mut exists) {
            return self.open(&path);
        }
        let catalogs = catalog::above(&folders);
        if let Some(path) = self.look_up(reference, &catalogs)?.into_iter().find(&mut exists) {
            return self.open(&path);
        }
        let name = reference.location.and_then(uri::file_name);
        let beside = name.iter().flat_map(|name| folders.iter().map(move |it| it.join(name)));
        match beside.into_iter().find(exists) {
            Some(path) => self.open(&path),
            None => Err(from.error(missing(reference, &tried, &catalogs))),
        }
    }

    /// Every file that has been read.
    pub(crate) fn into_paths(self) -> Vec<PathBuf> {
        self.read
    }

    /// What `catalogs`, and those that they lead to, offer for `reference`.
    fn look_up(
        &mut self,
        reference: Reference<'_>,
        catalogs: &[PathBuf],
    ) -> Result<Vec<PathBuf>, ImportError> {
        let mut pending: Vec<_> = catalogs.iter().rev().cloned().collect();
        let (mut seen, mut found) = (Vec::new(), Vec::new());
        while let Some(path) = pending.pop() {
            let Ok(canonical) = path.canonicalize() else { continue };
            if seen.contains(&canonical) {
                continue;
            }
            if !self.catalogs.contains_key(&canonical) {
                let catalog = Catalog::parse(&*self.open(&path)?)?;
                self.catalogs.insert(canonical.clone(), Rc::new(catalog));
            }
            let catalog = &self.catalogs[&canonical];
            found.extend(catalog.resolve(reference));
            pending.extend(catalog.successors(reference).into_iter().rev());
            seen.push(canonical);
            if found.iter().any(|path| path.is_file()) {
                break;
            }
        }
        Ok(found)
    }
}

fn missing(reference: Reference<'_>, tried: &[PathBuf], catalogs: &[PathBuf]) -> String {
    let list = |paths: &[PathBuf]| {
        paths.iter().map(|path| path.display().to_string()).collect::<Vec<_>>().join(", ")
    };
    let name = reference.location.or(reference.public).unwrap_or_default();
    let files = if tried.is_empty() { String::new() } else { format!("tried {}; ", list(tried)) };
    let catalogs = match catalogs {
        [] => "there is no catalog.xml".to_owned(),
        _ => format!("looked it up in {}", list(catalogs)),
    };
    format!(
        "cannot find \"{name}\" ({files}{catalogs}). Only local files are read: put a copy beside \
         the schema, or name one in a catalog.xml"
    )
}

fn decode(path: &Path, bytes: &[u8]) -> Result<String, ImportError> {
    let text = xml_types_runtime::read::decode(bytes).map_err(|error| {
        let line = u32::try_from(error.line().unwrap_or(0)).unwrap_or(0);
        Place { line, ..Place::whole(path) }.error(error.message())
    })?;
    Ok(text.trim_start_matches('\u{feff}').to_owned())
}
