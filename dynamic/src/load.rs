//! Turns the files of a schema into types.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use xml_types_checker::subtype;
use xml_types_import::{ImportError, Imported, Note, Place, Purpose, Store};
use xml_types_model::grammar::Validator;
use xml_types_model::{DeclId, Schema};
use xml_types_runtime::read::decode;

use crate::error::{Error, SourceLine};
use crate::types::{add_union, reference};

/// How many names of roots a message shows.
const ROOTS: usize = 12;

/// The most alternatives that may be open at one place of a document. Names can double them.
const MOST_ALTERNATIVES: u64 = 100_000;

/// The main file of a schema, where its files are, and which root is meant.
pub struct Input {
    /// `REV:`, or nothing.
    revision: String,
    file: PathBuf,
    pub(crate) root: Option<String>,
    store: Arc<dyn Store>,
}

/// A schema that is ready for use.
pub struct Loaded {
    pub(crate) schema: Schema,
    /// The declared types that a document may have.
    pub(crate) roots: Vec<DeclId>,
    /// Their union.
    pub(crate) root: DeclId,
    pub(crate) imported: Imported,
}

impl Loaded {
    /// All that the schema says and its types do not enforce.
    pub fn notes(&self) -> &[Note] {
        &self.imported.notes
    }

    /// A validator for the documents of its roots.
    pub fn validator(&self) -> Validator {
        self.schema.validator(&self.roots)
    }
}

impl Input {
    /// `root` names an element or a type. Without it, any root of the schema will do.
    pub fn new(store: Arc<dyn Store>, file: &Path, root: Option<&str>) -> Self {
        Self { revision: String::new(), file: file.into(), root: root.map(str::to_owned), store }
    }

    /// The same, which messages call `revision:file`.
    #[must_use]
    pub fn of_revision(self, revision: &str) -> Self {
        Self { revision: format!("{revision}:"), ..self }
    }

    /// Imports and checks the schema, and finds its roots.
    pub fn load(&self, purpose: Purpose) -> Result<Loaded, Error> {
        let (mut imported, mut schema) = self.compile(purpose)?;
        let roots = self.roots(&imported, &schema)?;
        if let Some(id) = schema.broader_than(MOST_ALTERNATIVES) {
            return Err(Error::new(format!(
                "{self}: with its names spelled out, `{}` offers more than {MOST_ALTERNATIVES} elements at one \
                 place; say with a count how often a group may come",
                schema.qualified_name(id)
            )));
        }
        let root = add_union(&mut schema, &roots);
        if let Some(name) = subtype::private_defaults(&schema, &reference(root)).first() {
            let name = name.as_name();
            imported.notes.push(self.note(format!("where a default stands for @{name}, only Rust types check it as an ID or a reference")));
        }
        Ok(Loaded { schema, roots, root, imported })
    }

    pub(crate) fn import(&self, purpose: Purpose) -> Result<Imported, Error> {
        xml_types_import::import_from(&self.store, &self.file, purpose)
            .map_err(|it| self.error(&it))
    }

    pub(crate) fn compile(&self, purpose: Purpose) -> Result<(Imported, Schema), Error> {
        let mut imported = self.import(purpose)?;
        let schema = imported.compile_from(&self.store).map_err(|it| self.error(&it))?;
        if schema.has_dimensions() {
            let message = "the command takes `T{n}` for `T*`: only Rust types check the counts";
            imported.notes.push(self.note(message.into()));
        }
        Ok((imported, schema))
    }

    fn note(&self, message: String) -> Note {
        Note { place: Place { file: self.file.as_path().into(), line: 0 }, message }
    }

    fn error(&self, error: &ImportError) -> Error {
        let place = &error.place;
        let read =
            || self.store.identify(&place.file).and_then(|_| self.store.read(&place.file)).ok();
        let line = (place.line > 0).then(|| {
            let bytes = read().unwrap_or_default();
            let text = decode(&bytes).unwrap_or_else(|_| String::from_utf8_lossy(&bytes));
            SourceLine { text: text.into_owned(), number: place.line.into() }
        });
        Error { message: format!("{}{error}", self.revision), line }
    }

    pub(crate) fn roots(&self, imported: &Imported, schema: &Schema) -> Result<Vec<DeclId>, Error> {
        let (file, name) = (self.file.display(), self.root.as_deref());
        let roots = imported.find_roots(schema, name);
        if !roots.is_empty() {
            return Ok(roots);
        }
        let Some(name) = name else {
            return Err(Error::new(format!(
                "{file} declares no root element: name a type, as in `{file}#Root`"
            )));
        };
        let roots = imported.find_roots(schema, None);
        let mut known: Vec<_> = roots.into_iter().map(|id| schema.qualified_name(id)).collect();
        known.sort_by_cached_key(|known| {
            strsim::osa_distance(&known.to_lowercase(), &name.to_lowercase())
        });
        let more = if known.len() > ROOTS { " and others" } else { "" };
        known.truncate(ROOTS);
        let lead = if known.is_empty() { "" } else { "; its roots are " };
        let known = known.join(", ");
        Err(Error::new(format!("{file} has no type or element `{name}`{lead}{known}{more}")))
    }
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.revision, self.file.display())?;
        self.root.iter().try_for_each(|root| write!(f, "#{root}"))
    }
}
