//! Children, attributes and text that are gone.

use xml_types_model::Kind::Never;
use xml_types_runtime::{Bounds, NameSet, QName};

use super::change::{Change, Evidence, Part};
use super::search::Search;
use crate::atoms;
use crate::check::report::Kind;
use crate::types::{attribute, child, no_text, repeat, ty};

impl Search<'_, '_> {
    pub(super) fn gone(&self, index: usize) -> Vec<Change> {
        let gone = &self.pairs[index].gone;
        let place = if index == 0 { " as the root" } else { "" };
        let change = |part: Part| {
            let is_made_up =
                |set: &NameSet, it: &QName| set.covers_namespace(it.as_name().namespace);
            let (kind, content) = match &part {
                Part::Attribute(name) => (Kind::AttributeGone, attribute(name, ty(Never))),
                Part::Child(name) => (Kind::ChildGone, child(name, ty(Never))),
                Part::Text => (Kind::TextGone, no_text()),
            };
            let what = match &part {
                Part::Attribute(name) if is_made_up(&gone.attributes, name) => {
                    "an attribute that a wildcard took"
                }
                Part::Child(name) if is_made_up(&gone.children, name) => {
                    "an element that a wildcard took"
                }
                _ => &self.describe(&part),
            };
            let reason = format!("{what} is no longer allowed{place}");
            let evidence = Evidence::Lacks(repeat(content, Bounds::OPTIONAL));
            Change { kind, reason, part: Some(part), evidence }
        };
        let attributes = atoms::examples(&gone.attributes).into_iter().map(Part::Attribute);
        let children = atoms::examples(&gone.children).into_iter().map(Part::Child);
        attributes.chain(children).chain(gone.text.then_some(Part::Text)).map(change).collect()
    }
}
