//! Turns a `SCHEMA` argument into types.

use std::path::Path;

use proc_macro2::{Ident, Span};
use xml_types_runtime::QName;
use xml_types_runtime::read::decode;
use xml_types_schema::import::{self, ImportError, Imported, Note, Place};
use xml_types_schema::model::{Decl, DeclId, Element, Kind, Label, ModuleId, Origin, Schema, Type};

use crate::document::DOCUMENT;
use crate::terminal::{Excerpt, Trouble};

/// How many names of roots a message shows.
const ROOTS: usize = 12;

pub(crate) struct Loaded {
    pub schema: Schema,
    /// The declared types that a document may have.
    pub roots: Vec<DeclId>,
    /// Their union.
    pub root: DeclId,
    pub notes: Vec<Note>,
}

impl Loaded {
    /// Imports `FILE` or `FILE#Root`.
    pub(crate) fn new(argument: &str) -> Result<Self, Trouble> {
        let (file, name) = split(argument);
        let (imported, mut schema) = compile(file)?;
        let roots = roots(&imported, &schema, file, name)?;
        let root = add_union(&mut schema, &roots);
        Ok(Self { schema, roots, root, notes: imported.notes })
    }
}

/// The file and the root. A file's own name may hold a `#`.
pub(crate) fn split(argument: &str) -> (&str, Option<&str>) {
    match argument.rsplit_once('#') {
        Some((file, root)) if !Path::new(argument).exists() => {
            (file, Some(root).filter(|it| !it.is_empty()))
        }
        _ => (argument, None),
    }
}

pub(crate) fn compile(file: &str) -> Result<(Imported, Schema), Trouble> {
    let mut imported = import::import(file).map_err(trouble)?;
    let schema = imported.compile().map_err(trouble)?;
    if schema.has_dimensions() {
        let message = "the command takes `T{n}` for `T*`: only Rust types check the counts".into();
        imported
            .notes
            .push(Note { place: Place { file: Path::new(file).into(), line: 0 }, message });
    }
    Ok((imported, schema))
}

pub(crate) fn roots(
    imported: &Imported,
    schema: &Schema,
    file: &str,
    name: Option<&str>,
) -> Result<Vec<DeclId>, Trouble> {
    let roots = imported.find_roots(schema, name);
    if !roots.is_empty() {
        return Ok(roots);
    }
    let Some(name) = name else {
        return Err(Trouble::new(format!(
            "{file} declares no root element: name a type, as in `{file}#Root`"
        )));
    };
    let mut known: Vec<_> =
        imported.find_roots(schema, None).into_iter().map(|id| schema.qualified_name(id)).collect();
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

fn trouble(error: ImportError) -> Trouble {
    let place = &error.place;
    let bytes =
        (place.line > 0).then(|| std::fs::read(&place.file).ok()).flatten().unwrap_or_default();
    let text = decode(&bytes).unwrap_or_else(|_| String::from_utf8_lossy(&bytes));
    Trouble::new(error.to_string()).showing(Excerpt::new(&text, place.line.into(), None))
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
