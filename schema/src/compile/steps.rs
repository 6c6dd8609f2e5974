//! The steps before and after names are resolved, in their order.

use std::path::PathBuf;

use proc_macro2::TokenStream;

use super::splice::{Read, Splicer};
use crate::common::diagnostic::Diagnostics;
use crate::model::{InvocationId, Schema};
use crate::resolve::{self, Resolved};
use crate::syntax::ast::Block;
use crate::{rename, syntax, validate};

/// The items in `tokens`, with a module for each import. They stand in the last `open` file.
pub(super) fn parse(
    tokens: TokenStream,
    open: &[PathBuf],
    read: &mut Read<'_>,
    diagnostics: &mut Diagnostics,
) -> Block {
    let (mut block, _documentation) = syntax::parse(tokens, diagnostics);
    Splicer { open, read, diagnostics }.splice(&mut block);
    block
}

pub(super) fn finish(resolved: Resolved, diagnostics: &mut Diagnostics) -> Schema {
    let Resolved { mut schema, recursive_mus, bare_choices, .. } = resolved;
    validate::explicit_names(&mut schema, diagnostics);
    resolve::tail_recursion(&mut schema, diagnostics);
    resolve::inline_loops(&mut schema, &recursive_mus, diagnostics);
    validate::content(&mut schema, &bare_choices, diagnostics);
    validate::drop_faulty_checks(&mut schema, diagnostics);
    rename::apply_to_checks(&mut schema, diagnostics);
    resolve::add_value_types(&mut schema);
    schema
}

/// The mistakes that declarations have whatever the paths that lead outside them stand for, in the
/// order in which they are found.
pub(super) fn mistakes(
    tokens: TokenStream,
    open: &[PathBuf],
    read: &mut Read<'_>,
) -> Vec<syn::Error> {
    let mut diagnostics = Diagnostics::default();
    let block = parse(tokens, open, read, &mut diagnostics);
    let resolved = resolve::names(&block, InvocationId(0), &[], &mut diagnostics);
    if resolved.questions.is_empty() {
        finish(resolved, &mut diagnostics);
    }
    diagnostics.into_errors()
}
