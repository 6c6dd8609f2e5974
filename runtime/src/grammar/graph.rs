//! A grammar, and what it is asked.

use std::any::Any;
use std::ops::Index;
use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashSet;

use super::facts::facts_of;
use super::tables::Tables;
use super::{Alphabet, Element, Facts, First, Label, Lookahead, Mentions, Node, NodeId};
use crate::base::sort_by;
use crate::leaf::Parsers;
use crate::{Name, QName, wire};

/// A graph of types. Every cycle passes through the content of an element.
pub struct Grammar {
    pub(super) nodes: Vec<Node>,
    facts: Vec<Facts>,
    alphabet: Alphabet,
    pub(super) tables: Vec<Tables>,
    /// What those who run the grammar have worked out, and left for the next.
    spares: Mutex<Vec<Box<dyn Any + Send>>>,
}

impl Grammar {
    pub(super) fn new(nodes: Vec<Node>) -> Self {
        let mut facts = Vec::with_capacity(nodes.len());
        let mut tables = Vec::with_capacity(nodes.len());
        for node in &nodes {
            facts.push(facts_of(node, &facts));
            tables.push(Tables::default());
        }
        Self { alphabet: Alphabet::of(&nodes), nodes, facts, tables, spares: Mutex::default() }
    }

    /// The string that [`Embedded::new`](super::Embedded::new) takes.
    #[inline]
    pub fn encode(&self) -> String {
        wire::encode(&self.nodes)
    }

    pub(super) fn decode(encoded: &str, parsers: &Parsers) -> Self {
        let mut nodes: Vec<Node> = wire::decode(encoded);
        for node in &mut nodes {
            if let Node::Leaf(leaf) = node {
                leaf.link(parsers);
            }
        }
        Self::new(nodes)
    }

    /// Takes what was [kept](Self::keep) last, if that is a `T`.
    pub(crate) fn spare<T: Any>(&self) -> Option<Box<T>> {
        self.spares.lock().unwrap_or_else(PoisonError::into_inner).pop()?.downcast().ok()
    }

    /// Keeps `spare` for as long as the grammar lives, or until it is taken.
    pub(crate) fn keep(&self, spare: Box<dyn Any + Send>) {
        self.spares.lock().unwrap_or_else(PoisonError::into_inner).push(spare);
    }

    /// What `node` can hold.
    #[inline]
    pub fn facts(&self, node: NodeId) -> Facts {
        self.facts[node.0 as usize]
    }

    /// The classes of names that this grammar tells apart.
    #[inline]
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// `root` and all nodes below it, in order.
    pub fn reachable(&self, root: NodeId) -> Vec<NodeId> {
        let (mut seen, mut pending) = (vec![false; self.nodes.len()], vec![root]);
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut seen[node.0 as usize], true) {
                pending.extend_from_slice(self[node].parts());
            }
        }
        self.node_ids().filter(|node| seen[node.0 as usize]).collect()
    }

    /// Every [`NodeId`], in order.
    pub fn node_ids(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    /// What the documents of `node` can begin with. For an element, that is its label.
    #[inline]
    pub fn first(&self, node: NodeId) -> &First {
        self.tables[node.0 as usize].first.get_or_init(|| Box::new(self.compute_first(node)))
    }

    /// Which operand of `node` takes what.
    #[inline]
    pub fn lookahead(&self, node: NodeId) -> &Lookahead {
        let table = &self.tables[node.0 as usize].lookahead;
        table.get_or_init(|| Box::new(self.compute_lookahead(node)))
    }

    /// What `node` mentions.
    #[inline]
    pub fn mentions(&self, node: NodeId) -> &Mentions {
        self.tables[node.0 as usize].mentions.get_or_init(|| Box::new(self.compute_mentions(node)))
    }

    /// The attributes and children of `node`, if it is an element, and otherwise `node` itself.
    #[inline]
    pub fn content(&self, node: NodeId) -> NodeId {
        match &self[node] {
            Node::Element(element) => element.content,
            _ => node,
        }
    }

    /// The leaf that is all the content of `node`, if that is an element with a fixed name.
    #[inline]
    pub(crate) fn only_leaf(&self, node: NodeId) -> Option<NodeId> {
        let Node::Element(Element { label: Label::Fixed(_), content, .. }) = self[node] else {
            return None;
        };
        matches!(self[content], Node::Leaf(_)).then_some(content)
    }

    /// Whether `node` is an element that has the type `name` anyway.
    pub(crate) fn has_type_name(&self, node: NodeId, name: &QName) -> bool {
        matches!(&self[node], Node::Element(element) if element.type_names.contains(name))
    }

    fn compute_first(&self, node: NodeId) -> First {
        let mut first = First::default();
        match &self[node] {
            Node::Element(element) => match &element.label {
                Label::Fixed(name) => first.labels.insert(self.alphabet.symbol(name.as_name())),
                Label::Recorded(set) => first.labels = self.alphabet.symbols(set),
            },
            other => {
                first.text = matches!(other, Node::Leaf(_) | Node::Literal(_) | Node::List(..))
            }
        }
        for &operand in self[node].operands() {
            first.labels.include(&self.first(operand).labels);
            first.text |= self.first(operand).text;
            if matches!(self[node], Node::Sequence(_)) && !self.facts(operand).nullable {
                break;
            }
        }
        first
    }

    fn compute_lookahead(&self, node: NodeId) -> Lookahead {
        let by_label = vec![None; self.alphabet.len()];
        let mut table = Lookahead { by_label, text: None, empty: None };
        for (index, &operand) in (0..).zip(self[node].operands()) {
            let first = self.first(operand);
            for label in first.labels.iter() {
                table.by_label[label.0 as usize].get_or_insert(index);
            }
            table.text = table.text.or(first.text.then_some(index));
            table.empty = table.empty.or(self.facts(operand).nullable.then_some(index));
        }
        table
    }

    fn compute_mentions(&self, root: NodeId) -> Mentions {
        let facts = self.facts(root);
        let mut mentions = Mentions { text: facts.text || facts.data, ..Mentions::default() };
        let (mut pending, mut seen) = (vec![root], FxHashSet::default());
        while let Some(node) = pending.pop() {
            let mut named = |name: Name<'_>| {
                let symbol = self.alphabet.symbol(name);
                mentions.attributes.insert(symbol);
                mentions.attribute_nodes.push((symbol, node));
            };
            match &self[node] {
                Node::Attribute(name, ..) => named(name.as_name()),
                Node::Nil => {
                    named(Name::NIL);
                    mentions.nil = true;
                }
                Node::Element(_) => mentions.children.include(&self.first(node).labels),
                Node::OtherAttributes(set) => {
                    mentions.other_attributes.include(&self.alphabet.symbols(set));
                    mentions.wildcard_nodes.push(node);
                }
                other => {
                    for &operand in other.operands() {
                        if seen.insert(operand) {
                            pending.push(operand);
                        }
                    }
                }
            }
        }
        sort_by(&mut mentions.attribute_nodes, Ord::cmp);
        mentions
    }
}

impl Index<NodeId> for Grammar {
    type Output = Node;

    #[inline]
    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node.0 as usize]
    }
}
