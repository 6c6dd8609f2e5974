//! The ways in: from a macro, from tokens that stand alone, and from a file.

use std::path::{Path, PathBuf};

use proc_macro2::TokenStream;
use xml_types_checker::function::check_functions;
use xml_types_model::{InvocationId, RustPath, Schema};

use super::importer::{Importer, NoImporter};
use super::imports::Imports;
use super::steps;

use crate::resolve::Answer;
use crate::syntax;

/// Compiles the body of an `xml_type!`, with `answers` for the paths that lead outside it.
///
/// The errors are in source order. Beside them the schema is still well-formed and holds every
/// type, with `!` for what was at fault, but no check that reaches such a type.
///
/// # Errors
///
/// The paths that lead outside, if they are more than the answers. They are to be answered in order.
pub fn compile_linked(
    tokens: TokenStream,
    invocation: InvocationId,
    answers: &[Answer<'_>],
    importer: &dyn Importer,
) -> Result<(Schema, Vec<syn::Error>), Vec<RustPath>> {
    let mut imports = Imports::new(importer);
    let mut resolved = steps::begin(tokens, &[], &mut |it| imports.read(it), invocation, answers);
    if resolved.questions.len() > answers.len() {
        return Err(resolved.questions);
    }
    resolved.schema.files = imports.files;
    steps::finish(&mut resolved);
    Ok((resolved.schema, resolved.diagnostics.finish()))
}

/// As [`compile_linked`], for declarations that stand alone.
pub fn compile(tokens: TokenStream) -> (Schema, Vec<syn::Error>) {
    alone(tokens, &[], &NoImporter)
}

/// Compiles the text of a `.xt` file.
///
/// # Errors
///
/// Every mistake in `text`, in source order.
pub fn compile_str(text: &str) -> Result<Schema, Vec<syn::Error>> {
    compile_file(text, Path::new(""), &NoImporter)
}

/// As [`compile_str`], with imports relative to `file`.
///
/// # Errors
///
/// The same.
pub fn compile_file(
    text: &str,
    file: &Path,
    importer: &dyn Importer,
) -> Result<Schema, Vec<syn::Error>> {
    let tokens = syntax::lex(text).map_err(|error| vec![error])?;
    let (schema, errors) = alone(tokens, &[file.to_owned()], importer);
    if errors.is_empty() { Ok(schema) } else { Err(errors) }
}

/// As [`compile_file`], for whoever generates no code, and so would not prove the functions.
pub fn check_file(
    text: &str,
    file: &Path,
    importer: &dyn Importer,
) -> Result<Schema, Vec<syn::Error>> {
    let (schema, mut errors) = (compile_file(text, file, importer)?, Vec::new());
    check_functions(&schema, &mut errors);
    if errors.is_empty() { Ok(schema) } else { Err(errors) }
}

fn alone(
    tokens: TokenStream,
    open: &[PathBuf],
    importer: &dyn Importer,
) -> (Schema, Vec<syn::Error>) {
    let mut imports = Imports::new(importer);
    let mut resolved = steps::begin(tokens, open, &mut |it| imports.read(it), steps::ALONE, &[]);
    resolved.schema.files = imports.files;
    for path in &resolved.questions {
        let message =
            format!("`{path}` is not declared here, and only `xml_type!` can reach Rust types");
        resolved.diagnostics.error(path.last().span(), message);
    }
    steps::finish(&mut resolved);
    (resolved.schema, resolved.diagnostics.finish())
}
