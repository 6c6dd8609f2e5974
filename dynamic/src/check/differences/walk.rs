//! Pairs the element types of two schemas.

use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_runtime::grammar::{self, Grammar, Label, Node, NodeId};
use xml_types_runtime::{Bounds, Name, NameSet, QName, sorted_set};

use super::change::Parts;
use crate::atoms;
use crate::check::witness::Sides;
use crate::document::DOCUMENT;
use crate::sampler::Sampler;

/// An old element type, and the new ones that its name has in some parent.
pub(super) struct Pair {
    pub name: QName,
    pub old: NodeId,
    pub new: Vec<NodeId>,
    /// The pair before this on a shortest path from the document.
    pub parent: Option<usize>,
    /// What the old type takes and no new one does.
    pub gone: Parts,
}

/// Every pair that some document reaches, nearest first.
pub(super) fn pairs(sides: &Sides<'_>) -> Vec<Pair> {
    let sampler = &sides.sampler;
    let pair = |name, old, new: Vec<_>, parent| {
        let gone = gone(sampler, old, &new);
        Pair { name, old, new, parent, gone }
    };
    let mut pairs = vec![pair(QName::new(DOCUMENT), sides.renamed, vec![sides.new], None)];
    let (mut seen, mut index) = (FxHashSet::default(), 0);
    while let Some(parent) = pairs.get(index) {
        let offers = Offers::new(sampler.grammar, usable(sampler, &parent.new));
        for old in usable(sampler, &[parent.old]) {
            for name in offers.classes(&atoms::labels(sampler.grammar, old)) {
                let new = offers.of(&name);
                if !new.is_empty()
                    && !new.contains(&old)
                    && seen.insert((name.clone(), old, new.clone()))
                {
                    pairs.push(pair(name, old, new, Some(index)));
                }
            }
        }
        index += 1;
    }
    pairs
}

/// The atoms in the content of `elements` that some document has.
pub(super) fn usable(sampler: &Sampler<'_>, elements: &[NodeId]) -> Vec<NodeId> {
    let grammar = sampler.grammar;
    let is_usable = |node| {
        sampler.sizes.least(node).is_finite()
            && !matches!(grammar[node], Node::Repeat(_, Bounds { max: Some(0), .. }))
    };
    elements
        .iter()
        .flat_map(|&it| atoms::reached(grammar, grammar.content(it), &is_usable))
        .collect()
}

/// The types that some new content offers to each name.
struct Offers<'g> {
    named: FxHashMap<&'g QName, Vec<NodeId>>,
    wildcards: Vec<(&'g NameSet, NodeId)>,
}

impl<'g> Offers<'g> {
    fn new(grammar: &'g Grammar, atoms: Vec<NodeId>) -> Self {
        let mut this = Self { named: FxHashMap::default(), wildcards: Vec::new() };
        for atom in atoms {
            let Node::Element(grammar::Element { label, .. }) = &grammar[atom] else { continue };
            match label {
                Label::Fixed(name) => this.named.entry(name).or_default().push(atom),
                Label::Recorded(names) => this.wildcards.push((names, atom)),
            }
        }
        this
    }

    fn of(&self, name: &QName) -> Vec<NodeId> {
        let mut types = self.named.get(name).cloned().unwrap_or_default();
        let wildcards = self.wildcards.iter().filter(|it| it.0.contains(name.as_name()));
        types.extend(wildcards.map(|it| it.1));
        sorted_set(types)
    }

    /// One of `labels` for each class of them that the offers tell apart.
    fn classes(&self, labels: &NameSet) -> Vec<QName> {
        if labels.is_finite() {
            return labels.names().cloned().collect();
        }
        let named = NameSet::of(self.named.keys().map(|&name| name.clone()));
        let others = labels.difference(&named);
        let sets = self.wildcards.iter().map(|(names, _)| others.intersection(names));
        sets.chain([labels.intersection(&named)]).flat_map(|set| atoms::examples(&set)).collect()
    }
}

/// What the content of `old` takes, and that of none of `new` does.
fn gone(sampler: &Sampler<'_>, old: NodeId, new: &[NodeId]) -> Parts {
    if new.iter().any(|&node| atoms::is_open(sampler.grammar, node)) {
        return Parts::default();
    }
    let (old, new) = (taken(sampler, &[old]), taken(sampler, new));
    let locations = ["schemaLocation", "noNamespaceSchemaLocation"];
    let locations = NameSet::of(locations.map(|local| Name { local, ..Name::NIL }.into()));
    Parts {
        attributes: old.attributes.difference(&new.attributes).difference(&locations),
        children: old.children.difference(&new.children),
        text: old.text && !new.text,
    }
}

fn taken(sampler: &Sampler<'_>, elements: &[NodeId]) -> Parts {
    let (mut parts, mut attributes, mut children) = (Parts::default(), Vec::new(), Vec::new());
    for atom in usable(sampler, elements) {
        match &sampler.grammar[atom] {
            Node::Element(element) => match &element.label {
                Label::Fixed(name) => children.push(name.clone()),
                Label::Recorded(names) => parts.children = parts.children.union(names),
            },
            Node::Attribute(name, ..) => attributes.push(name.clone()),
            Node::Nil => attributes.push(Name::NIL.into()),
            Node::OtherAttributes(names) => parts.attributes = parts.attributes.union(names),
            Node::Leaf(_) | Node::Literal(_) | Node::List(..) => parts.text = true,
            _ => {}
        }
    }
    let [attributes, children] = [attributes, children].map(NameSet::of);
    parts.add(&Parts { attributes, children, text: false });
    parts
}
