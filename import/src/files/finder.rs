//! Finds and reads the files of a schema. Nothing but local files is ever opened.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use xml_types_runtime::{CollectVec, ErrorKind};

use super::catalog::{self, Catalog, Query};
use super::language::Language;
use super::source::Source;
use super::store::Store;
use super::uri;
use crate::report::{ImportError, Note, Place, Result};

/// How one file names another. Any part may be missing.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reference<'a> {
    /// A system identifier, a `schemaLocation` or an `href`.
    pub location: Option<&'a str>,
    /// A public identifier, or the namespace of an `xs:import`.
    pub public: Option<&'a str>,
}

/// The files that one import has read.
pub(crate) struct Files {
    store: Arc<dyn Store>,
    /// In the order of reading, so the schema itself is first.
    pub read: Vec<PathBuf>,
    /// Where a file was not found as the schema says.
    pub notes: Vec<Note>,
    /// By what identifies them in the store.
    sources: FxHashMap<PathBuf, Rc<Source>>,
    catalogs: Vec<(PathBuf, Result<Rc<Catalog>>)>,
}

impl Files {
    pub(crate) fn new(store: Arc<dyn Store>) -> Self {
        let (read, notes, sources, catalogs) = Default::default();
        Self { store, read, notes, sources, catalogs }
    }

    /// Reads a file, or gives the same [`Source`] as before.
    pub(crate) fn open(&mut self, path: &Path) -> Result<Rc<Source>> {
        let unreadable = |error| Place::whole(path).error(format!("cannot read the file: {error}"));
        let identity = self.store.identify(path).map_err(unreadable)?;
        if let Some(source) = self.sources.get(&identity) {
            return Ok(source.clone());
        }
        let bytes = self.store.read(path).map_err(unreadable)?;
        self.read.push(path.to_owned());
        let source = Rc::new(Source::new(path, decode(path, &bytes)?));
        self.sources.insert(identity, source.clone());
        Ok(source)
    }

    /// Reads the file that `from` refers to: by its path, or else as a catalog says, or else by its
    /// name alone, beside `from` or the schema.
    pub(crate) fn follow(&mut self, reference: Reference<'_>, from: &Place) -> Result<Rc<Source>> {
        let mut folders = vec![uri::folder(&from.file).to_owned()];
        folders.extend(self.read.first().map(|schema| uri::folder(schema).to_owned()));
        folders.dedup();
        let (store, mut tried) = (self.store.clone(), Vec::new());
        let mut exists = |path: &PathBuf| {
            if !tried.contains(path) {
                tried.push(path.clone());
            }
            store.identify(path).is_ok()
        };
        let direct = reference.location.and_then(|location| uri::local(&folders[0], location));
        if let Some(path) = direct.clone().filter(&mut exists) {
            return self.open(&path);
        }
        let catalogs = catalog::above(&*store, &folders);
        if let Some(path) =
            self.look_up(Query::new(reference.location, reference.public), &catalogs, &mut exists)
        {
            return self.open(&path);
        }
        let name = reference.location.and_then(uri::file_name);
        let beside = |name| folders.iter().map(|it| it.join(&name)).find(exists);
        let Some(path) = name.and_then(beside) else {
            return Err(from.error(self.missing(reference, &tried, &catalogs)));
        };
        if let (Some(location), Some(_)) = (reference.location, direct) {
            let message = format!(
                "there is no \"{location}\", so the file of that name beside the schema is read in its \
                 place: making the right one does not start a new build"
            );
            self.notes.push(Note { place: from.clone(), message });
        }
        self.open(&path)
    }

    /// The first file that `catalogs`, and those that they lead to, offer and that `exists`.
    fn look_up(
        &mut self,
        query: Query,
        catalogs: &[PathBuf],
        exists: &mut dyn FnMut(&PathBuf) -> bool,
    ) -> Option<PathBuf> {
        let asking = |catalogs: Vec<PathBuf>, query: &Query| {
            catalogs.into_iter().rev().map(|path| (path, query.clone())).collect_vec()
        };
        let (mut pending, mut seen) = (asking(catalogs.to_vec(), &query), Vec::new());
        while let Some((path, query)) = pending.pop() {
            let Ok(identity) = self.store.identify(&path) else { continue };
            let question = (identity.clone(), query.clone());
            let Some(catalog) = self.catalog(&path, identity).filter(|_| !seen.contains(&question))
            else {
                continue;
            };
            seen.push(question);
            match catalog.resolve(&query, exists) {
                catalog::Answer::File(path) => return Some(path),
                catalog::Answer::Delegated(catalogs, query) => pending = asking(catalogs, &query),
                catalog::Answer::Next(catalogs) => pending.extend(asking(catalogs, &query)),
            }
        }
        None
    }

    /// A catalog that cannot be read counts as empty, as OASIS asks.
    fn catalog(&mut self, path: &Path, identity: PathBuf) -> Option<Rc<Catalog>> {
        if let Some((_, catalog)) = self.catalogs.iter().find(|it| it.0 == identity) {
            return catalog.clone().ok();
        }
        let catalog = self.open(path).and_then(|source| Catalog::parse(&source)).map(Rc::new);
        if let Err(ImportError { place, cause }) = &catalog {
            self.notes.push(place.note(format!("this catalog is passed over: {cause}")));
        }
        self.catalogs.push((identity, catalog.clone()));
        catalog.ok()
    }

    fn missing(&self, reference: Reference<'_>, tried: &[PathBuf], catalogs: &[PathBuf]) -> String {
        let list = |paths: &[PathBuf]| {
            paths.iter().map(|path| path.display().to_string()).collect_vec().join(", ")
        };
        let name = reference.location.or(reference.public).unwrap_or_default();
        let files =
            if tried.is_empty() { String::new() } else { format!("tried {}; ", list(tried)) };
        let faults = self.catalogs.iter().filter_map(|(_, catalog)| catalog.as_ref().err());
        let fault = faults.map(|fault| format!("; passed over {fault}")).min().unwrap_or_default();
        let catalogs = match catalogs {
            [] => "there is no catalog.xml".to_owned(),
            _ => format!("looked it up in {}{fault}", list(catalogs)),
        };
        format!(
            "cannot find \"{name}\" ({files}{catalogs}). Only local files are read: put a copy beside \
             the schema, or name one in a catalog.xml"
        )
    }
}

/// The text of a file, with `\n` for each line end.
fn decode(path: &Path, bytes: &[u8]) -> Result<String> {
    let text = xml_types_runtime::read::decode(bytes).map_err(|error| {
        let line = u32::try_from(error.line().unwrap_or(0)).unwrap_or(0);
        let is_plain = Language::named(path).is_some_and(|it| !it.is_markup());
        let cause = match error.message().split_once(", ") {
            Some((fault, _)) if is_plain && error.kind() == ErrorKind::Encoding => {
                format!("{fault}, and such a file cannot name another encoding: save it as UTF-8")
            }
            _ => error.message().to_owned(),
        };
        Place { line, ..Place::whole(path) }.error(cause)
    })?;
    let text = text.trim_start_matches('\u{feff}');
    let has_returns = text.contains('\r');
    Ok(if has_returns { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.to_owned() })
}
