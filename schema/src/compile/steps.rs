//! The steps from tokens to a schema, in their order.

use std::path::PathBuf;

use proc_macro2::TokenStream;
use xml_types_model::InvocationId;

use super::splice::{Read, Splicer};
use crate::diagnostic::Diagnostics;
use crate::resolve::{self, Answer, Resolver};
use crate::{rename, syntax, validate};

/// What stands for an invocation where declarations stand alone.
pub(super) const ALONE: InvocationId = InvocationId(0);

/// The steps up to the resolution of names, for `tokens` that stand in the last `open` file.
pub(super) fn begin(
    tokens: TokenStream,
    open: &[PathBuf],
    read: &mut Read<'_>,
    invocation: InvocationId,
    answers: &[Answer<'_>],
) -> Resolver {
    let mut diagnostics = Diagnostics::default();
    let (mut block, _documentation) = syntax::parse(tokens, &mut diagnostics);
    Splicer { open, read, diagnostics: &mut diagnostics }.splice(&mut block);
    resolve::names(&block, invocation, answers, diagnostics)
}

/// The steps after that.
pub(super) fn finish(resolved: &mut Resolver) {
    let Resolver { schema, diagnostics, recursive_mus, bare_choices, .. } = resolved;
    validate::explicit_names(schema, diagnostics);
    resolve::tail_recursion(schema, diagnostics);
    resolve::inline_loops(schema, recursive_mus, diagnostics);
    validate::content(schema, bare_choices, diagnostics);
    validate::drop_faulty_checks(schema, diagnostics);
    rename::apply_to_checks(schema, diagnostics);
    resolve::add_value_types(schema);
}

/// The mistakes that declarations have whatever the paths that lead outside them stand for, in the
/// order in which they are found.
pub(super) fn mistakes(
    tokens: TokenStream,
    open: &[PathBuf],
    read: &mut Read<'_>,
) -> Vec<syn::Error> {
    let mut resolved = begin(tokens, open, read, ALONE, &[]);
    if resolved.questions.is_empty() {
        finish(&mut resolved);
    }
    resolved.diagnostics.into_errors()
}
