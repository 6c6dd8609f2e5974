//! Children, attributes and text that are gone.

use xml_types_runtime::{Bounds, NameSet, QName};
use xml_types_schema::model;

use super::change::{Change, Evidence, Part};
use super::search::Search;
use crate::atoms;
use crate::check::report::Kind;
use crate::types::{attribute, child, no_text, repeat, ty};

impl Search<'_, '_> {
    pub(super) fn gone(&self, index: usize) -> Vec<Change> {
        let (gone, never) = (&self.pairs[index].gone, || ty(model::Kind::Never));
        let place = if index == 0 { " as the root" } else { "" };
        let change = |kind, part: Part, others: Option<&str>, content| Change {
            kind,
            reason: format!(
                "{} is no longer allowed{place}",
                others.map_or_else(|| self.describe(&part), str::to_owned)
            ),
            part: Some(part),
            evidence: Evidence::Lacks(repeat(content, Bounds::OPTIONAL)),
        };
        let is_made_up =
            |set: &NameSet, name: &QName| set.covers_namespace(name.as_name().namespace);
        let attributes = atoms::examples(&gone.attributes).into_iter().map(|name| {
            let others =
                is_made_up(&gone.attributes, &name).then_some("an attribute that a wildcard took");
            change(
                Kind::AttributeGone,
                Part::Attribute(name.clone()),
                others,
                attribute(&name, never()),
            )
        });
        let children = atoms::examples(&gone.children).into_iter().map(|name| {
            let others =
                is_made_up(&gone.children, &name).then_some("an element that a wildcard took");
            change(Kind::ChildGone, Part::Child(name.clone()), others, child(&name, never()))
        });
        let text = gone.text.then(|| change(Kind::TextGone, Part::Text, None, no_text()));
        attributes.chain(children).chain(text).collect()
    }
}
