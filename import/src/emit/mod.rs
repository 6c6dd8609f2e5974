//! Prints any draft as well-formed declarations.
//!
//! A draft may say things that our language cannot, such as an attribute under a repetition. Each
//! is rewritten into what accepts the same documents or else, with a note, more. Doing that here
//! rather than in each importer leaves one place that knows the rules of `validate`.

mod attributes;
mod build;
mod docs;
mod facts;
mod graph;
mod leaves;
mod lift;
mod lists;
mod marks;
mod mend;
mod names;
mod prefixes;
mod print;
mod size;
mod text;

use std::path::Path;

use rustc_hash::FxHashSet;

use crate::Imported;
use crate::draft::Draft;

/// The declarations of `draft`, which was read from `schema`.
pub(crate) fn emit(mut draft: Draft, schema: &Path) -> Imported {
    let given = draft.definitions.len();
    lift::lift(&mut draft);
    let original = marks::original(&draft);
    lists::flatten(&mut draft);
    let missing_features = mend::mend(&mut draft);
    if let Some(original) = original {
        marks::add(&mut draft, &original);
    }
    let printed = lift::inline(&mut draft, given);

    let mut seen = FxHashSet::default();
    draft.notes.retain(|note| seen.insert(note.clone()));
    let names = names::choose(&draft, &printed);
    let (declarations, stand_ins) = print::declarations(&draft, &printed, &names, schema);
    Imported {
        declarations,
        stand_ins,
        marks: draft.marks,
        referents: draft.referents,
        roots: Some(draft.roots.iter().map(|root| names[root].clone()).collect()),
        files: Vec::new(),
        notes: draft.notes,
        missing_features,
    }
}
