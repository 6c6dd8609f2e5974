//! Collects the errors of all steps, and remembers which types they spoil.

use std::fmt::Display;

use proc_macro2::{LineColumn, Span};
use rustc_hash::FxHashSet;
use xml_types_model::DeclId;
use xml_types_model::spelling::closest;
use xml_types_runtime::sort_by;

const MAX_SUGGESTIONS: usize = 32;

/// The errors so far.
#[derive(Default)]
pub(crate) struct Diagnostics {
    errors: Vec<syn::Error>,
    /// The declared types that do not say what their author meant.
    faulty: FxHashSet<DeclId>,
    all_faulty: bool,
}

impl Diagnostics {
    pub(crate) fn push(&mut self, error: syn::Error) {
        self.errors.push(error);
    }

    pub(crate) fn error(&mut self, span: Span, message: impl Display) {
        self.push(syn::Error::new(span, message));
    }

    /// The value of `result`, or else reports its error.
    pub(crate) fn ok<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }

    /// Reports a mistake in the declared type `owner`.
    pub(crate) fn error_in(&mut self, owner: DeclId, span: Span, message: impl Display) {
        self.error(span, message);
        self.mark_faulty(owner);
    }

    pub(crate) fn mark_faulty(&mut self, owner: DeclId) {
        self.faulty.insert(owner);
    }

    /// For a mistake in a namespace or a subtag, which may change what any label means.
    pub(crate) fn mark_all_faulty(&mut self) {
        self.all_faulty = true;
    }

    pub(crate) fn is_faulty(&self, owner: DeclId) -> bool {
        self.all_faulty || self.faulty.contains(&owner)
    }

    /// Whether no type is spoilt, not even by a mistake in another invocation.
    pub(crate) fn is_clean(&self) -> bool {
        self.is_empty() && self.faulty.is_empty()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.errors.is_empty()
    }

    /// The errors as they were found.
    pub(crate) fn into_errors(self) -> Vec<syn::Error> {
        self.errors
    }

    /// The errors in source order.
    pub(crate) fn finish(self) -> Vec<syn::Error> {
        let located = self.errors.into_iter().map(|error| (error.span().start(), error));
        in_source_order(located.collect()).into_iter().map(|(_, error)| error).collect()
    }

    /// As [`closest`]. Each search costs as much as there are candidates, so only the first errors
    /// get one.
    pub(crate) fn closest<'a>(
        &self,
        word: &str,
        candidates: &dyn Fn() -> Vec<&'a str>,
    ) -> Option<&'a str> {
        (self.errors.len() < MAX_SUGGESTIONS).then(|| closest(word, candidates()))?
    }
}

/// Turning recursion into loops copies types, and their mistakes with them, so repeats are left out.
pub(crate) fn in_source_order(
    mut errors: Vec<(LineColumn, syn::Error)>,
) -> Vec<(LineColumn, syn::Error)> {
    let mut seen = FxHashSet::default();
    errors.retain(|(at, error)| seen.insert(format!("{}:{}: {error}", at.line, at.column)));
    sort_by(&mut errors, |a, b| a.0.cmp(&b.0));
    errors
}
