//! Children, attributes and text that are gone.

use xml_types_runtime::grammar::{self, Label, Node, NodeId};
use xml_types_runtime::{Bounds, Name, NameSet, QName};
use xml_types_schema::model;

use super::outline::{attribute, child, no_text, repeat, ty};
use super::walk::usable;
use super::{Change, Evidence, Kind, Part, Parts, Search};
use crate::atoms;
use crate::generate::Generator;

/// What the content of `old` takes, and that of none of `new` does.
pub(super) fn gone(generator: &Generator<'_>, old: NodeId, new: &[NodeId]) -> Parts {
    if new.iter().any(|&node| atoms::is_open(generator.grammar, node)) {
        return Parts::default();
    }
    let (old, new) = (taken(generator, &[old]), taken(generator, new));
    let locations = ["schemaLocation", "noNamespaceSchemaLocation"];
    let locations = NameSet::of(locations.map(|local| Name { local, ..Name::NIL }.into()));
    Parts {
        attributes: old.attributes.difference(&new.attributes).difference(&locations),
        children: old.children.difference(&new.children),
        text: old.text && !new.text,
    }
}

fn taken(generator: &Generator<'_>, elements: &[NodeId]) -> Parts {
    let (mut parts, mut attributes, mut children) = (Parts::default(), Vec::new(), Vec::new());
    for atom in usable(generator, elements) {
        match &generator.grammar[atom] {
            Node::Element(grammar::Element { label: Label::Fixed(name), .. }) => {
                children.push(name.clone())
            }
            Node::Element(grammar::Element { label: Label::Recorded(names), .. }) => {
                parts.children = parts.children.union(names);
            }
            Node::Attribute(name, ..) => attributes.push(name.clone()),
            Node::Nil => attributes.push(Name::NIL.into()),
            Node::OtherAttributes(names) => parts.attributes = parts.attributes.union(names),
            Node::Leaf(_) | Node::Literal(_) | Node::List(..) => parts.text = true,
            _ => {}
        }
    }
    parts.add(&Parts {
        attributes: NameSet::of(attributes),
        children: NameSet::of(children),
        text: false,
    });
    parts
}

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
