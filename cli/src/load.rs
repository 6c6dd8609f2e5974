//! Turns a `SCHEMA` argument into types.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use proc_macro2::{Ident, Span};
use xml_types_checker::subtype;
use xml_types_import::{ImportError, Imported, Note, Place, Purpose, Store};
use xml_types_runtime::QName;
use xml_types_runtime::read::decode;
use xml_types_schema::model::{Decl, DeclId, Element, Kind, Label, ModuleId, Origin, Schema, Type};

use crate::document::DOCUMENT;
use crate::stores::{self, Revision};
use crate::terminal::{Excerpt, Trouble};

/// How many names of roots a message shows.
const ROOTS: usize = 12;

/// The most alternatives that may be open at one place of a document. Names can double them.
const MOST_ALTERNATIVES: u64 = 100_000;

/// A `SCHEMA` argument, and where its files are.
pub(crate) struct Input {
    /// `REV:`, or nothing.
    revision: String,
    file: String,
    pub root: Option<String>,
    store: Arc<dyn Store>,
}

pub(crate) struct Loaded {
    pub schema: Schema,
    /// The declared types that a document may have.
    pub roots: Vec<DeclId>,
    /// Their union.
    pub root: DeclId,
    pub imported: Imported,
}

impl Loaded {
    /// Whether `other` plainly has the same types and roots.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        self.imported.has_types_of(&other.imported) && self.roots == other.roots
    }
}

impl Input {
    /// `FILE` or `FILE#Root`
    pub(crate) fn new(argument: &str) -> Result<Self, Trouble> {
        let (file, root) = split(argument);
        Ok(Self { revision: String::new(), store: stores::current(Path::new(&file))?, file, root })
    }

    /// The same, as it was at a revision of its git repository.
    pub(crate) fn at(revision: &str, argument: &str) -> Result<Self, Trouble> {
        let (file, root) = split(argument);
        let store = Arc::new(Revision::new(revision, Path::new(&file))?);
        Ok(Self { revision: format!("{revision}:"), file, root, store })
    }

    pub(crate) fn load(&self, purpose: Purpose) -> Result<Loaded, Trouble> {
        let (mut imported, mut schema) = self.compile(purpose)?;
        let roots = self.roots(&imported, &schema)?;
        self.check_breadth(&schema)?;
        let root = add_union(&mut schema, &roots);
        if let Some(name) = subtype::private_defaults(&schema, &reference(root)).first() {
            let name = name.as_name();
            imported.notes.push(self.note(format!("where a default stands for @{name}, only Rust types check it as an ID or a reference")));
        }
        Ok(Loaded { schema, roots, root, imported })
    }

    pub(crate) fn import(&self, purpose: Purpose) -> Result<Imported, Trouble> {
        xml_types_import::import_from(&self.store, Path::new(&self.file), purpose)
            .map_err(|it| self.trouble(&it))
    }

    pub(crate) fn compile(&self, purpose: Purpose) -> Result<(Imported, Schema), Trouble> {
        let mut imported = self.import(purpose)?;
        let schema = imported.compile_from(&self.store).map_err(|it| self.trouble(&it))?;
        let mut errors = Vec::new();
        xml_types_checker::function::check_functions(&schema, &mut errors);
        if let Some(error) = errors.first() {
            return Err(self.trouble(&imported.locate(error)));
        }
        if schema.has_dimensions() {
            let message = "the command takes `T{n}` for `T*`: only Rust types check the counts";
            imported.notes.push(self.note(message.into()));
        }
        Ok((imported, schema))
    }

    fn note(&self, message: String) -> Note {
        Note { place: Place { file: Path::new(&self.file).into(), line: 0 }, message }
    }

    fn check_breadth(&self, schema: &Schema) -> Result<(), Trouble> {
        let Some(id) = schema.broader_than(MOST_ALTERNATIVES) else { return Ok(()) };
        Err(Trouble::new(format!(
            "{self}: with its names spelled out, `{}` offers more than {MOST_ALTERNATIVES} elements at one \
             place; say with a count how often a group may come",
            schema.qualified_name(id)
        )))
    }

    fn trouble(&self, error: &ImportError) -> Trouble {
        let place = &error.place;
        let read =
            || self.store.identify(&place.file).and_then(|_| self.store.read(&place.file)).ok();
        let bytes = (place.line > 0).then(read).flatten().unwrap_or_default();
        let text = decode(&bytes).unwrap_or_else(|_| String::from_utf8_lossy(&bytes));
        let revision = &self.revision;
        Trouble::new(format!("{revision}{error}")).showing(Excerpt::new(
            &text,
            place.line.into(),
            None,
        ))
    }

    pub(crate) fn roots(
        &self,
        imported: &Imported,
        schema: &Schema,
    ) -> Result<Vec<DeclId>, Trouble> {
        let (file, name) = (&self.file, self.root.as_deref());
        let roots = imported.find_roots(schema, name);
        if !roots.is_empty() {
            return Ok(roots);
        }
        let Some(name) = name else {
            return Err(Trouble::new(format!(
                "{file} declares no root element: name a type, as in `{file}#Root`"
            )));
        };
        let mut known: Vec<_> = imported
            .find_roots(schema, None)
            .into_iter()
            .map(|id| schema.qualified_name(id))
            .collect();
        known.sort_by_cached_key(|known| {
            strsim::osa_distance(&known.to_lowercase(), &name.to_lowercase())
        });
        let more = if known.len() > ROOTS { " and others" } else { "" };
        known.truncate(ROOTS);
        let hint = if known.is_empty() {
            String::new()
        } else {
            format!("; its roots are {}{more}", known.join(", "))
        };
        Err(Trouble::new(format!("{file} has no type or element `{name}`{hint}")))
    }
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.revision, self.file)?;
        self.root.iter().try_for_each(|root| write!(f, "#{root}"))
    }
}

/// The file and the root. A file's own name may hold a `#`.
fn split(argument: &str) -> (String, Option<String>) {
    match argument.rsplit_once('#') {
        Some((file, root)) if !Path::new(argument).exists() => {
            (file.to_owned(), Some(root.to_owned()).filter(|it| !it.is_empty()))
        }
        _ => (argument.to_owned(), None),
    }
}

pub(crate) fn reference(id: DeclId) -> Type {
    Type::new(Kind::Ref(id), Span::call_site())
}

/// Declares the choice of `types`, which are not none.
pub(crate) fn add_union(schema: &mut Schema, types: &[DeclId]) -> DeclId {
    match *types {
        [only] => only,
        _ => add(schema, Kind::Choice(types.iter().copied().map(reference).collect()), types[0]),
    }
}

/// Declares the [`DOCUMENT`] that holds `root`.
pub(crate) fn add_document(schema: &mut Schema, root: DeclId) -> DeclId {
    let element = Element {
        label: Label::Name(QName::new(DOCUMENT)),
        content: reference(root),
        open: false,
        type_names: Vec::new(),
    };
    add(schema, Kind::Element(Box::new(element)), root)
}

fn add(schema: &mut Schema, kind: Kind, within: DeclId) -> DeclId {
    let span = Span::call_site();
    let (name, ty, origin) =
        (Ident::new("Document", span), Type::new(kind, span), Origin::Mu { within });
    schema.decls.push(Decl { name, origin, ty, foreign: None, module: ModuleId::ROOT });
    DeclId(schema.decls.len() as u32 - 1)
}
