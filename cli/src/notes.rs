//! Tells what an import does not enforce, and what its declarations need.

use std::collections::BTreeSet;

use xml_types_import::Note;
use xml_types_runtime::leaf::{Base, Family};
use xml_types_schema::model::{Kind, Schema, Type};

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

/// Names the Cargo features without which `xml_type!` would refuse the types of `schema`.
pub(crate) fn name_features(schema: &Schema) {
    let mut features = BTreeSet::new();
    schema.decls.iter().for_each(|decl| add_features(&decl.ty, &mut features));
    if !features.is_empty() {
        let features = Vec::from_iter(features);
        terminal::note(&format!(
            "in Rust, these types need xml-types with `features = {features:?}`"
        ));
    }
}

fn add_features(ty: &Type, features: &mut BTreeSet<&'static str>) {
    if let Kind::Leaf(leaf) = &ty.kind {
        features.extend(leaf.has_pattern().then_some("regex"));
        features.extend(match (leaf.base(), leaf.base().family()) {
            (Base::Base64, _) => Some("base64"),
            (_, Family::Decimal) => Some("decimal"),
            (_, Family::Moment | Family::Duration) => Some("time"),
            _ => None,
        });
    }
    ty.children().iter().for_each(|child| add_features(child, features));
}
