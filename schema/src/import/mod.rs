//! Turns DTDs, XML Schemas and RELAX NG grammars into declarations.
//!
//! An importer reads files into a draft, and one emitter prints any draft as declarations, which
//! the ordinary front end compiles. So what the command prints is what the macro compiles.

mod catalog;
mod datatypes;
mod draft;
mod dtd;
mod emit;
mod files;
#[cfg(feature = "infer")]
mod infer;
mod leaf;
mod relaxng;
mod report;
mod source;
mod uri;
mod xsd;

use std::path::{Path, PathBuf};

use draft::Draft;
use files::Files;
#[cfg(feature = "infer")]
pub use infer::Inference;
pub use report::{ImportError, Note, Place};

use crate::model::{DeclId, Kind, Label, Origin, Schema};

/// The pattern that stands for a DTD's `ENTITY`, which takes far fewer names.
pub const ENTITY_NAME: &str = r"\i\c*";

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
}

/// Imports a `.dtd`, `.xsd`, `.rng`, `.rnc` or `.xt` file, or a document with an internal subset.
///
/// # Errors
///
/// The first file that is missing or at fault.
pub fn import(path: impl AsRef<Path>) -> Result<Imported, ImportError> {
    let path = path.as_ref();
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, || run(path)) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => run(path),
        }
    })
}

fn run(path: &Path) -> Result<Imported, ImportError> {
    let mut files = Files::default();
    let source = files.open(path)?;
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let imported = match extension.to_str() {
        Some("xt") => Imported { declarations: source.text.clone(), ..Imported::default() },
        _ => emit::emit(draft(extension.to_str(), &source, &mut files)?, path),
    };
    Ok(Imported { files: files.into_paths(), ..imported })
}

/// Each importer is a `fn(&Rc<Source>, &mut Files) -> Result<Draft, ImportError>`.
fn draft(
    extension: Option<&str>,
    source: &std::rc::Rc<source::Source>,
    files: &mut Files,
) -> Result<Draft, ImportError> {
    match extension {
        Some("xsd") => xsd::import(source, files),
        Some("rng" | "rnc") => relaxng::import(source, files),
        Some("dtd") => dtd::import(source, files),
        _ if dtd::is_in(&source.text) => dtd::import(source, files),
        _ => Err(source.line(0).error(
            "a schema is a .dtd, .xsd, .rng, .rnc or .xt file, or a document with a DOCTYPE",
        )),
    }
}

impl Imported {
    /// Compiles the declarations.
    ///
    /// # Errors
    ///
    /// The first mistake in a `.xt` file.
    pub fn compile(&self) -> Result<Schema, ImportError> {
        let file = Place::whole(self.files.first().map_or(Path::new(""), PathBuf::as_path));
        crate::compile::compile_file(&self.declarations, &file.file.clone()).map_err(|errors| {
            let line = errors[0].span().start().line as u32;
            match self.roots {
                None => Place { line, ..file }.error(errors[0].to_string()),
                Some(_) => file.error(format!("in line {line} of its declarations: {}", errors[0])),
            }
        })
    }

    /// The types that `FILE#name` stands for in the [compiled](Self::compile) `schema`: the type of
    /// that name, or else the elements with that label. With no name, every root.
    pub fn find_roots(&self, schema: &Schema, name: Option<&str>) -> Vec<DeclId> {
        let declared =
            || schema.decl_ids().filter(|&id| matches!(schema[id].origin, Origin::Declared { .. }));
        let label = |id: DeclId| {
            let mut kind = &schema[id].ty.bare().kind;
            while let Kind::Ref(next) = kind {
                kind = &schema[*next].ty.bare().kind;
            }
            if let Kind::Element(element) = kind { Some(&element.label) } else { None }
        };
        let roots: Vec<_> = match &self.roots {
            Some(names) => names.iter().filter_map(|name| schema.find(name)).collect(),
            None => declared().filter(|&id| label(id).is_some()).collect(),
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
        let found: Vec<_> = roots.into_iter().filter(is_labelled).collect();
        if found.is_empty() { declared().filter(is_labelled).collect() } else { found }
    }
}
