//! From tokens to a [`Schema`].

use proc_macro2::TokenStream;

use crate::diagnostic::Diagnostics;
use crate::model::Schema;
use crate::{resolve, syntax, validate};

/// Compiles the body of an `xml_type!`.
///
/// The errors are in source order. Beside them the schema is still well-formed and holds every
/// type, with `!` for what was at fault, but no check that reaches such a type.
pub fn compile(tokens: TokenStream) -> (Schema, Vec<syn::Error>) {
    let mut diagnostics = Diagnostics::default();
    let block = syntax::parse(tokens, &mut diagnostics);
    let mut draft = resolve::names(&block, &mut diagnostics);
    validate::explicit_names(&mut draft.schema, &mut diagnostics);
    resolve::tail_recursion(&mut draft.schema, &mut diagnostics);
    resolve::inline_loops(&mut draft.schema, &draft.recursive_mus, &mut diagnostics);
    validate::content(&mut draft.schema, &draft.bare_choices, &mut diagnostics);
    validate::drop_faulty_checks(&mut draft.schema, &diagnostics);
    (draft.schema, diagnostics.finish())
}

/// Compiles the text of a `.xt` file.
///
/// # Errors
///
/// Every mistake in `text`, in source order.
pub fn compile_str(text: &str) -> Result<Schema, Vec<syn::Error>> {
    let (schema, errors) = compile(syntax::lex(text).map_err(|error| vec![error])?);
    if errors.is_empty() { Ok(schema) } else { Err(errors) }
}
