//! Tells what an import does not enforce, and what its declarations need.

use std::collections::BTreeSet;

use xml_types_import::Note;

use crate::terminal::{self, plural};

/// How many sorts of note stand beside an answer.
const SHOWN: usize = 5;

/// Prints each note.
pub(crate) fn list(notes: &[Note]) {
    notes.iter().for_each(|note| terminal::note(&note.to_string()));
}

/// Prints the first few sorts of note, each with its first place.
pub(crate) fn sum_up(notes: &[Note]) {
    let mut seen = BTreeSet::new();
    let sorts: Vec<_> = notes.iter().filter(|note| seen.insert(&note.message)).collect();
    for Note { place, message } in sorts.iter().take(SHOWN) {
        let others = match notes.iter().filter(|note| note.message == *message).count() - 1 {
            0 => String::new(),
            count => format!(" and {count} more"),
        };
        terminal::note(&format!("{message} ({place}{others})"));
    }
    if let Some(more @ 1..) = sorts.len().checked_sub(SHOWN) {
        terminal::note(&format!("`xml-types import` lists these and {}", plural(more, "other")));
    }
}

/// Names the Cargo features that some declarations need.
pub(crate) fn name_features(features: &[&str]) {
    if !features.is_empty() {
        terminal::note(&format!(
            "in Rust, these types need xml-types with `features = {features:?}`"
        ));
    }
}
