//! From a file to declarations, and from those to a schema. A `.xt` file may import in its turn.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;
use xml_types_model::{DeclId, Kind, Label, Origin, Schema};
use xml_types_runtime::CollectVec;
use xml_types_schema::{ImportedFile, Importer, check_file};

use crate::draft::marks::Marks;
use crate::draft::{Draft, Purpose, Referents};
use crate::emit::{self, Emitted, StandIns};
use crate::files::Files;
use crate::files::language::Language;
use crate::files::store::{Disk, Store};
use crate::report::{ImportError, Note, Place};
use crate::{dtd, relaxng, xsd};

/// Importers recurse as deep as their limits allow, which a caller's stack may not.
const STACK: usize = 256 << 20;

/// A schema as declarations.
#[derive(Clone, Debug, Default)]
pub struct Imported {
    /// The text of a `.xt` file.
    pub declarations: String,
    /// The types that a whole document may have. For a `.xt` file, any that is an element will do.
    pub roots: Option<Vec<String>>,
    /// Every file that was read, the schema first.
    pub files: Vec<PathBuf>,
    /// What the declarations do not enforce.
    pub notes: Vec<Note>,
    /// The Cargo features that the declarations need and this build lacks.
    pub missing_features: Vec<&'static str>,
    /// What [`Purpose::Caution`] has put into the types.
    pub marks: Marks,
    /// The types and entities that documents may name.
    pub referents: Referents,
    stand_ins: StandIns,
}

/// Reads the files of `import` items from a store.
pub struct FileImporter(Arc<dyn Store>);

impl FileImporter {
    /// One that reads from the disk.
    pub fn on_disk() -> Self {
        Self(Disk::store())
    }
}

impl Importer for FileImporter {
    fn import(&self, file: &Path) -> Result<ImportedFile, String> {
        let imported = import_from(&self.0, file, Purpose::Types).map_err(|it| it.to_string())?;
        let Imported { declarations, roots, files, missing_features, .. } = imported;
        Ok(ImportedFile { declarations, is_handwritten: roots.is_none(), files, missing_features })
    }

    fn identify(&self, file: &Path) -> Option<PathBuf> {
        self.0.identify(file).ok()
    }
}

/// Imports a `.dtd`, `.xsd`, `.rng`, `.rnc` or `.xt` file, or a document with an internal subset.
///
/// # Errors
///
/// The first file that is missing or at fault.
pub fn import(path: impl AsRef<Path>) -> Result<Imported, ImportError> {
    import_from(&Disk::store(), path.as_ref(), Purpose::Types)
}

/// As [`import`], from other files or for another purpose.
///
/// # Errors
///
/// The first file that is missing or at fault.
pub fn import_from(
    store: &Arc<dyn Store>,
    path: &Path,
    purpose: Purpose,
) -> Result<Imported, ImportError> {
    let run = || run(Files::new(store.clone()), path, purpose);
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, run) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => run(),
        }
    })
}

fn run(mut files: Files, path: &Path, purpose: Purpose) -> Result<Imported, ImportError> {
    let source = files.open(path)?;
    let mut draft = Draft { purpose, ..Draft::default() };
    match Language::of(&source)? {
        Language::Declarations => {
            let declarations = source.text.clone();
            return Ok(Imported { declarations, files: files.read, ..Imported::default() });
        }
        Language::XmlSchema => xsd::import(&source, &mut files, &mut draft)?,
        Language::RelaxNg | Language::CompactRelaxNg => {
            relaxng::import(&source, &mut files, &mut draft)?
        }
        Language::Dtd => dtd::import(&source, &mut files, &mut draft)?,
    }
    draft.notes.splice(..0, files.notes);
    Ok(Imported { files: files.read, ..Imported::of(draft, path) })
}

impl Imported {
    /// The declarations of `draft`, which was read from `schema`.
    pub(crate) fn of(mut draft: Draft, schema: &Path) -> Self {
        let Emitted { declarations, stand_ins, roots, missing_features } =
            emit::emit(&mut draft, schema);
        let Draft { notes, marks, referents, .. } = draft;
        let (roots, files) = (Some(roots), Vec::new());
        Self { declarations, roots, files, notes, missing_features, marks, referents, stand_ins }
    }

    /// Compiles the declarations.
    ///
    /// # Errors
    ///
    /// The first mistake in a `.xt` file.
    pub fn compile(&self) -> Result<Schema, ImportError> {
        self.compile_from(&Disk::store())
    }

    /// As [`compile`](Self::compile), where what a `.xt` file imports is in `store`.
    ///
    /// # Errors
    ///
    /// The same.
    pub fn compile_from(&self, store: &Arc<dyn Store>) -> Result<Schema, ImportError> {
        let importer = FileImporter(store.clone());
        let compiled = check_file(&self.declarations, self.file(), &importer);
        let mut schema = compiled.map_err(|errors| self.locate(&errors[0]))?;
        self.stand_ins.replace(&mut schema);
        Ok(schema)
    }

    /// A mistake in the declarations, with its file and line.
    pub fn locate(&self, error: &syn::Error) -> ImportError {
        let (file, line) = (Place::whole(self.file()), error.span().start().line as u32);
        match self.roots {
            None => Place { line, ..file }.error(error.to_string()),
            Some(_) => file.error(format!("in line {line} of its declarations: {error}")),
        }
    }

    fn file(&self) -> &Path {
        self.files.first().map_or(Path::new(""), PathBuf::as_path)
    }

    /// Whether the schema was a `.xt` file.
    pub fn is_declared(&self) -> bool {
        self.roots.is_none()
    }

    /// Whether `other` plainly has the same types, whatever its documentation.
    pub fn has_types_of(&self, other: &Self) -> bool {
        let [ours, theirs] =
            [self, other].map(|it| it.declarations.lines().filter(|line| !line.starts_with("//")));
        !self.is_declared()
            && self.roots == other.roots
            && self.stand_ins == other.stand_ins
            && ours.eq(theirs)
    }

    /// The types that `FILE#name` stands for in the [compiled](Self::compile) `schema`: the type of
    /// that name, or else the elements with that label. With no name, every root.
    pub fn find_roots(&self, schema: &Schema, name: Option<&str>) -> Vec<DeclId> {
        let is_declared = |id: &DeclId| matches!(schema[*id].origin, Origin::Declared { .. });
        let declared = schema.decl_ids().filter(is_declared).collect_vec();
        let label = |id: DeclId| {
            let mut kind = &schema[id].ty.bare().kind;
            while let Kind::Ref(next) = kind {
                kind = &schema[*next].ty.bare().kind;
            }
            if let Kind::Element(element) = kind { Some(&element.label) } else { None }
        };
        let roots: Vec<_> = match &self.roots {
            Some(names) => {
                let qualified = declared.iter().map(|&id| schema.qualified_name(id));
                let indices: FxHashMap<_, usize> = qualified.zip(0..).collect();
                names.iter().filter_map(|name| Some(declared[*indices.get(name)?])).collect_vec()
            }
            None => declared.iter().copied().filter(|&id| label(id).is_some()).collect_vec(),
        };
        let Some(name) = name else { return roots };
        if let Some(id) = schema.find(name) {
            return vec![id];
        }
        let is_labelled = |id: &DeclId| {
            matches!(label(*id), Some(Label::Name(label) | Label::Subtagged { name: label, .. })
                if label.local_name() == name
                    || label.as_name().to_string() == name
                    || label.to_string() == name)
        };
        let among = if roots.iter().any(is_labelled) { roots } else { declared };
        among.into_iter().filter(is_labelled).collect_vec()
    }
}
