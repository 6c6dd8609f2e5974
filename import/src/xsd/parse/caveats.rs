//! What a schema says and is read past: identity constraints, and XML Schema 1.1.

use std::fmt::Write;

use roxmltree::Node;
use xml_types_runtime::{CollectVec, chars, sort_by};

use super::document::Parser;
use crate::draft::marks::{Caveat, Effect};
use crate::files::tag::Tag;
use crate::report::Note;

impl Parser {
    /// Notes what is not enforced at `tag`, which says `meaning`.
    pub(super) fn caveat(&mut self, tag: Tag<'_>, message: String, effect: Effect, meaning: &str) {
        let note = Note { place: tag.place(), message };
        self.notes.push(note.clone());
        self.caveats.push(Caveat::new(note, effect, meaning));
    }

    /// Notes an element that is left out, with all that is in it.
    pub(super) fn read_past(&mut self, tag: Tag<'_>, message: String) {
        let only_narrows =
            matches!(tag.name(), "key" | "keyref" | "unique" | "assert" | "assertion");
        let mut meaning = String::new();
        self.spell(tag, &mut meaning);
        let effect = if only_narrows { Effect::Narrows } else { Effect::Unknown };
        self.caveat(tag, message, effect, &meaning);
    }

    /// Keeps the last step of each field of an identity constraint.
    pub(super) fn note_fields(&mut self, constraint: Tag<'_>) {
        let steps = |name| {
            let mut steps = Vec::new();
            for paths in constraint.children_named(name).iter().filter_map(|it| it.get("xpath")) {
                steps.extend(paths.split('|').map(last_step));
            }
            steps
        };
        let owner = constraint.node.parent().and_then(|it| it.attribute("name")).unwrap_or("*");
        for field in steps("field") {
            for step in if field.is_some() { vec![field] } else { steps("selector") } {
                self.fields.push(step.unwrap_or(owner.to_owned()));
            }
        }
    }

    /// Writes what `tag` says, whatever its layout, its documentation and its prefixes.
    fn spell(&self, tag: Tag<'_>, out: &mut String) {
        // The name of a key counts, as a `keyref` in any file may give it.
        let is_ignored = |name| name == "id" || name == "name" && tag.name() == "keyref";
        let attributes = tag.node.attributes().filter(|it| !is_ignored(it.name()));
        let mut attributes =
            attributes.map(|it| (it.name(), self.expanded(tag.node, it.value()))).collect_vec();
        sort_by(&mut attributes, Ord::cmp);
        let _ = write!(out, "{}{attributes:?}(", tag.name());
        tag.children()
            .into_iter()
            .filter(|it| it.name() != "annotation")
            .for_each(|it| self.spell(it, out));
        out.push(')');
    }

    /// `text` with a namespace for each prefix. The target namespace may differ between versions.
    fn expanded(&self, node: Node<'_, '_>, text: &str) -> String {
        let expand = |piece: &str| {
            let name = piece.strip_suffix(':')?;
            let (before, prefix) = name.split_at(name.trim_end_matches(chars::is_name_char).len());
            let uri = node.lookup_namespace_uri(Some(prefix))?;
            Some(format!("{before}{{{}}}", if uri == self.namespace { "" } else { uri }))
        };
        chars::trim(text)
            .split_inclusive(':')
            .map(|piece| expand(piece).unwrap_or(piece.to_owned()))
            .collect()
    }
}

/// `a` or `@a` for the last step of `path` that is not `.`, if it has one.
fn last_step(path: &str) -> Option<String> {
    let step = path.rsplit('/').map(chars::trim).find(|step| !matches!(*step, "" | "."))?;
    let sign = if step.starts_with('@') || step.starts_with("attribute::") { "@" } else { "" };
    Some(format!("{sign}{}", chars::trim(step.rsplit([':', '@']).next()?)))
}
