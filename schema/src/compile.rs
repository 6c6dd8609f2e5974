//! From tokens to a [`Schema`].

use std::path::Path;

use proc_macro2::TokenStream;

use crate::diagnostic::Diagnostics;
use crate::importer::{Importer, NoImporter};
use crate::model::{InvocationId, RustPath, Schema};
use crate::resolve::{self, Answer, Draft};
use crate::splice::Splicer;
use crate::syntax::ast::Block;
use crate::{syntax, validate};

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
    let mut splicer = Splicer::new(importer);
    let (block, mut diagnostics) = parse(tokens, &mut splicer);
    let mut draft = resolve::names(&block, invocation, answers, &mut diagnostics);
    if draft.questions.len() > answers.len() {
        return Err(draft.questions);
    }
    draft.schema.files = splicer.files;
    Ok(finish(draft, diagnostics))
}

/// As [`compile_linked`], for declarations that stand alone.
pub fn compile(tokens: TokenStream) -> (Schema, Vec<syn::Error>) {
    alone(tokens, &mut Splicer::new(&NoImporter))
}

fn alone(tokens: TokenStream, splicer: &mut Splicer) -> (Schema, Vec<syn::Error>) {
    let (block, mut diagnostics) = parse(tokens, splicer);
    let draft = resolve::names(&block, InvocationId(0), &[], &mut diagnostics);
    for path in &draft.questions {
        let message =
            format!("`{path}` is not declared here, and only `xml_type!` can reach Rust types");
        diagnostics.error(path.last().span(), message);
    }
    finish(draft, diagnostics)
}

/// The mistakes that declarations have whatever the paths that lead outside them stand for.
pub(crate) fn mistakes(tokens: TokenStream, splicer: &mut Splicer) -> Vec<syn::Error> {
    let (block, mut diagnostics) = parse(tokens, splicer);
    let draft = resolve::names(&block, InvocationId(0), &[], &mut diagnostics);
    if draft.questions.is_empty() { finish(draft, diagnostics).1 } else { diagnostics.finish() }
}

fn parse(tokens: TokenStream, splicer: &mut Splicer) -> (Block, Diagnostics) {
    let mut diagnostics = Diagnostics::default();
    let (mut block, _documentation) = syntax::parse(tokens, &mut diagnostics);
    splicer.splice(&mut block, &mut diagnostics);
    (block, diagnostics)
}

fn finish(mut draft: Draft, mut diagnostics: Diagnostics) -> (Schema, Vec<syn::Error>) {
    validate::explicit_names(&mut draft.schema, &mut diagnostics);
    resolve::tail_recursion(&mut draft.schema, &mut diagnostics);
    resolve::inline_loops(&mut draft.schema, &draft.recursive_mus, &mut diagnostics);
    validate::content(&mut draft.schema, &draft.bare_choices, &mut diagnostics);
    validate::drop_faulty_checks(&mut draft.schema, &diagnostics);
    resolve::apply_renames(&mut draft.schema, &mut diagnostics);
    resolve::add_value_types(&mut draft.schema);
    (draft.schema, diagnostics.finish())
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
    let (schema, errors) = alone(tokens, &mut Splicer::within(importer, file));
    if errors.is_empty() { Ok(schema) } else { Err(errors) }
}
