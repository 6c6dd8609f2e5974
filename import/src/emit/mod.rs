//! Prints any draft as well-formed declarations.
//!
//! A draft may say things that our language cannot, such as an attribute under a repetition. Each
//! is rewritten into what accepts the same documents or else, with a note, more. Doing that here
//! rather than in each importer leaves one place that knows the rules of `validate`.

mod docs;
mod graph;
mod lift;
mod lists;
mod marks;
mod mend;
mod names;
mod prefixes;
mod print;
mod size;
mod stand_ins;

use std::path::Path;

use xml_types_runtime::CollectVec;

use crate::draft::{Draft, Purpose, build};

pub(crate) use stand_ins::StandIns;

/// A draft as declarations.
pub(crate) struct Emitted {
    pub declarations: String,
    pub stand_ins: StandIns,
    /// The names of the roots.
    pub roots: Vec<String>,
    pub missing_features: Vec<&'static str>,
}

/// Mends and prints `draft`, which was read from `schema`, and adds to its notes and marks.
pub(crate) fn emit(draft: &mut Draft, schema: &Path) -> Emitted {
    let given = draft.definitions.len();
    lift::lift(draft);
    let original = (draft.purpose == Purpose::Caution).then(|| draft.definitions.clone());
    lists::flatten(draft);
    let missing_features = mend::mend(draft);
    if let Some(original) = original {
        marks::add(draft, &original);
    }
    let printed = lift::inline(draft, given);

    build::drop_repeats(&mut draft.notes);
    let names = names::choose(draft, &printed);
    let (declarations, stand_ins) = print::declarations(draft, &printed, &names, schema);
    let roots = draft.roots.iter().map(|&root| names[root].clone()).collect_vec();
    Emitted { declarations, stand_ins, roots, missing_features }
}
