//! Pairs the element types of two schemas, and puts an element inside its ancestors.

use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_runtime::grammar::{self, Grammar, Label, Node, NodeId};
use xml_types_runtime::{Bounds, NameSet, QName};
use xml_types_schema::model::Kind;

use super::{Part, Parts, Search, outline};
use crate::atoms;
use crate::check::witness::Sides;
use crate::document::{DOCUMENT, Element};
use crate::generate::Generator;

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
    let generator = &sides.generator;
    let pair = |name, old, new: Vec<_>, parent| Pair {
        gone: super::names::gone(generator, old, &new),
        name,
        old,
        new,
        parent,
    };
    let mut pairs = vec![pair(QName::new(DOCUMENT), sides.renamed, vec![sides.new], None)];
    let (mut seen, mut index) = (FxHashSet::default(), 0);
    while let Some(parent) = pairs.get(index) {
        let offers = Offers::new(generator.grammar, usable(generator, &parent.new));
        for old in usable(generator, &[parent.old]) {
            for name in offers.classes(&atoms::labels(generator.grammar, old)) {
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
pub(super) fn usable(generator: &Generator<'_>, elements: &[NodeId]) -> Vec<NodeId> {
    let grammar = generator.grammar;
    let is_usable = |node| {
        generator.sizes.least(node).is_finite()
            && !matches!(grammar[node], Node::Repeat(_, Bounds { max: Some(0), .. }))
    };
    elements
        .iter()
        .flat_map(|&it| atoms::reached(grammar, grammar.content(it), is_usable))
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
        types.extend(
            self.wildcards.iter().filter(|it| it.0.contains(name.as_name())).map(|it| it.1),
        );
        types.sort_unstable();
        types.dedup();
        types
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

impl Search<'_, '_> {
    /// A smallest document that has `element` where the walk found the pair at `index`.
    pub(super) fn with_ancestors(
        &mut self,
        mut index: usize,
        mut element: Element,
    ) -> Option<Element> {
        while let Some(parent) = self.pairs[index].parent {
            let Pair { name, old, .. } = &self.pairs[index];
            let mut rivals = usable(&self.sides.generator, &[self.pairs[parent].old]);
            rivals.retain(|atom| {
                atom != old && atoms::has_label(self.grammar, *atom, name.as_name())
            });
            let marks = outline::ty(Kind::Choice(rivals.into_iter().map(outline::mark).collect()));
            let others = outline::repeat(outline::child(name, marks), Bounds::ANY);
            let outline = self.lacking(parent, &others, Some(&Part::Child(name.clone())))?;
            element = self.flesh_out(parent, outline, Some(element))?;
            index = parent;
        }
        Some(element)
    }
}
