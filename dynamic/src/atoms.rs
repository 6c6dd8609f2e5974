//! What stands directly in some content: its elements, attributes and values.

use xml_types_checker::markup::{escape, unused};
use xml_types_runtime::grammar::{Element, Grammar, Label, Node, NodeId};
use xml_types_runtime::matcher::Fidelity;
use xml_types_runtime::read::general;
use xml_types_runtime::{Name, NameSet, QName};

use crate::document::is_control;

pub(crate) use xml_types_checker::atoms::{of, reached, role, values};

/// The [`values`] of each of `types`.
pub(crate) fn all_values(grammar: &Grammar, types: &[NodeId]) -> Vec<NodeId> {
    types.iter().flat_map(|&it| values(grammar, it)).collect()
}

/// The attributes that `content` names, with the types of their values.
pub(crate) fn attributes(grammar: &Grammar, content: NodeId) -> Vec<(&QName, NodeId)> {
    let atoms = reached(grammar, content, &|node| grammar.facts(node).attributes);
    let attribute = |atom| match &grammar[atom] {
        Node::Attribute(name, value, _) => Some((name, *value)),
        _ => None,
    };
    atoms.into_iter().filter_map(attribute).collect()
}

/// Whether the simple type `value` takes `text`.
pub(crate) fn reads(grammar: &Grammar, value: NodeId, text: &str) -> bool {
    general::check(&escape(text, is_control), grammar, value, Fidelity::Read).is_ok()
}

/// The labels of `node`, which are none unless it is an element.
pub(crate) fn labels(grammar: &Grammar, node: NodeId) -> NameSet {
    match &grammar[node] {
        Node::Element(Element { label: Label::Fixed(name), .. }) => NameSet::of([name.clone()]),
        Node::Element(Element { label: Label::Recorded(names), .. }) => names.clone(),
        _ => NameSet::default(),
    }
}

/// Whether `node` is an element that may have this name.
pub(crate) fn has_label(grammar: &Grammar, node: NodeId, name: Name<'_>) -> bool {
    match &grammar[node] {
        Node::Element(Element { label: Label::Fixed(own), .. }) => own.as_name() == name,
        Node::Element(Element { label: Label::Recorded(names), .. }) => names.contains(name),
        _ => false,
    }
}

/// Whether `node` is an element with `..`.
pub(crate) fn is_open(grammar: &Grammar, node: NodeId) -> bool {
    matches!(grammar[node], Node::Element(Element { open: true, .. }))
}

/// The names that `set` lists, and a made-up one if it has more.
pub(crate) fn examples(set: &NameSet) -> Vec<QName> {
    let other = unused("urn:other", &|uri| set.namespaces().any(|listed| listed == uri));
    let mut namespaces = [""].into_iter().chain(set.namespaces()).chain([other.as_str()]);
    let made_up = namespaces.find(|uri| set.covers_namespace(uri)).map(|uri| {
        let local = unused("other", &|local| !set.contains(Name::new(uri, "", local)));
        QName::in_namespace(uri, &local)
    });
    set.names().filter(|name| set.contains(name.as_name())).cloned().chain(made_up).collect()
}
