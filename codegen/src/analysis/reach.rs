//! What can occur in a document of a type, at any depth.

use std::ops::BitOr;

use xml_types_runtime::grammar::{Element, Grammar, Label, Node, NodeId};
use xml_types_runtime::{Name, XML_NAMESPACE};

/// A prefix and its namespace.
pub(crate) type Prefix = (String, String);

/// The prefixes below each node.
pub(super) struct Prefixes {
    /// Any beyond the first 128 are left for the writer to declare where it needs them.
    all: Vec<Prefix>,
    masks: Vec<u128>,
}

impl Prefixes {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let mut all: Vec<Prefix> =
            grammar.node_ids().filter_map(|node| prefix(&grammar[node])).collect();
        all.sort_unstable();
        all.dedup();
        all.truncate(u128::BITS as usize);
        let own = |node| prefix(&grammar[node]).and_then(|prefix| all.binary_search(&prefix).ok());
        let masks = gather(grammar, |node| own(node).map_or(0, |index| 1 << index));
        Self { all, masks }
    }

    pub(super) fn of(&self, node: NodeId) -> impl Iterator<Item = &Prefix> {
        let mask = self.masks[node.0 as usize];
        (0..)
            .zip(&self.all)
            .filter(move |(index, _)| mask >> index & 1 != 0)
            .map(|(_, prefix)| prefix)
    }
}

fn prefix(node: &Node) -> Option<Prefix> {
    let (Node::Element(Element { label: Label::Fixed(name), .. }) | Node::Attribute(name, ..)) =
        node
    else {
        return None;
    };
    let Name { prefix, namespace, .. } = name.as_name();
    (!prefix.is_empty() && namespace != XML_NAMESPACE).then(|| (prefix.into(), namespace.into()))
}

/// For each node, whether some element below it takes both text and children.
pub(super) fn mixed(grammar: &Grammar) -> Vec<bool> {
    gather(grammar, |node| {
        let Node::Element(element) = &grammar[node] else { return false };
        let facts = grammar.facts(element.content);
        (facts.text || facts.data) && (facts.elements || element.open)
    })
}

/// For each node, whether there is an `Id` or an `IdRef` below it.
pub(super) fn private_names(grammar: &Grammar) -> Vec<bool> {
    gather(grammar, |node| grammar[node].role().is_some())
}

/// For each node, whether there is a wildcard below it.
pub(super) fn wildcards(grammar: &Grammar) -> Vec<bool> {
    gather(grammar, |node| {
        matches!(
            grammar[node],
            Node::Element(Element { label: Label::Recorded(_), .. }) | Node::OtherAttributes(_)
        )
    })
}

/// For each node, the union of `own` over it and all below it.
fn gather<T>(grammar: &Grammar, own: impl Fn(NodeId) -> T) -> Vec<T>
where
    T: BitOr<Output = T> + Copy + Default + PartialEq,
{
    let mut values: Vec<T> = grammar.node_ids().map(own).collect();
    let mut holders = vec![Vec::new(); values.len()];
    for node in grammar.node_ids() {
        grammar[node]
            .parts()
            .iter()
            .for_each(|part| holders[part.0 as usize].push(node.0 as usize));
    }
    let mut changed: Vec<_> =
        (0..values.len()).filter(|&node| values[node] != T::default()).collect();
    while let Some(node) = changed.pop() {
        for &holder in &holders[node] {
            let union = values[holder] | values[node];
            if std::mem::replace(&mut values[holder], union) != union {
                changed.push(holder);
            }
        }
    }
    values
}
