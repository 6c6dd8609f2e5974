//! How small the documents of each node can be.

use xml_types_runtime::grammar::{Grammar, Node, NodeId};
use xml_types_runtime::leaf::{Facet, LeafType};

/// What a shunned node weighs. It is more than any sample has to spare, so such a node is used only
/// where nothing else will do.
const SHUNNED: f64 = 1000.0;

/// How many characters of a long text, or words of a long list, weigh as much as an element.
const PER_ELEMENT: u32 = 32;

/// What the shortest text of `leaf` weighs.
pub(super) fn of_text(leaf: &LeafType) -> f64 {
    let least = |facet: &Facet| if let Facet::Length(bounds) = facet { bounds.min } else { 0 };
    f64::from(leaf.facets().iter().map(least).max().unwrap_or(0) / PER_ELEMENT)
}

/// For each node, the fewest elements and attributes of a document. With none, it is infinite.
pub(crate) struct Sizes {
    least: Vec<f64>,
    with_name: Vec<f64>,
}

/// What the grammar alone does not say about an atom.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    Plain,
    Shunned,
    /// It has no value, or no name.
    Void,
    /// It is a private name of the role that is sought.
    Sought,
}

impl Sizes {
    /// Sizes only fall, and each round settles at least one more level of elements.
    pub(super) fn new(grammar: &Grammar, standings: &[Standing]) -> Self {
        let unknown = vec![f64::INFINITY; standings.len()];
        let mut this = Self { least: unknown.clone(), with_name: unknown };
        let mut nodes: Vec<_> = grammar.node_ids().collect();
        while this.improve(grammar, &nodes, standings) {
            // Elements refer both ways, and a long chain of them settles at once in its own.
            nodes.reverse();
        }
        this
    }

    fn improve(&mut self, grammar: &Grammar, nodes: &[NodeId], standings: &[Standing]) -> bool {
        let mut is_better = false;
        for &id in nodes {
            let (node, index) = (&grammar[id], id.0 as usize);
            let (least, with_name) = (self.compute_least(node), self.compute_with_name(node));
            let sizes = match standings[index] {
                Standing::Plain => (least, with_name),
                Standing::Shunned => (least + SHUNNED, with_name + SHUNNED),
                Standing::Void => continue,
                Standing::Sought => (least, least),
            };
            is_better |= sizes != (self.least[index], self.with_name[index]);
            (self.least[index], self.with_name[index]) = sizes;
        }
        is_better
    }

    pub(crate) fn least(&self, node: NodeId) -> f64 {
        self.least[node.0 as usize]
    }

    /// The size of the smallest document that holds a sought name.
    pub(super) fn with_name(&self, node: NodeId) -> f64 {
        self.with_name[node.0 as usize]
    }

    /// How much a sought name adds to the smallest document.
    pub(super) fn cost_of_name(&self, node: NodeId) -> f64 {
        let least = self.least(node);
        if least.is_finite() { self.with_name(node) - least } else { f64::INFINITY }
    }

    fn compute_least(&self, node: &Node) -> f64 {
        let operands = node.operands().iter().map(|&id| self.least(id));
        match *node {
            Node::Never | Node::Discarded(_) => f64::INFINITY,
            Node::Nil => 1.0,
            Node::Element(ref element) => 1.0 + self.least(element.content),
            Node::Attribute(_, value, _) => 1.0 + self.least(value),
            Node::Sequence(_) | Node::Interleave(_) => operands.sum(),
            Node::Choice(_) => minimum(operands),
            Node::Repeat(item, bounds) => self.times(item, bounds.min),
            Node::List(item, bounds) => {
                self.times(item, bounds.min) + f64::from(bounds.min / PER_ELEMENT)
            }
            Node::Leaf(ref leaf) => of_text(leaf),
            _ => 0.0,
        }
    }

    fn compute_with_name(&self, node: &Node) -> f64 {
        let operands = node.operands().iter().copied();
        match *node {
            Node::Element(ref element) => 1.0 + self.with_name(element.content),
            Node::Attribute(_, value, _) => 1.0 + self.with_name(value),
            Node::Sequence(_) | Node::Interleave(_) => {
                self.compute_least(node) + minimum(operands.map(|id| self.cost_of_name(id)))
            }
            Node::Repeat(_, bounds) | Node::List(_, bounds) if bounds.max == Some(0) => {
                f64::INFINITY
            }
            Node::Repeat(item, bounds) | Node::List(item, bounds) => {
                self.with_name(item) + self.times(item, bounds.min.saturating_sub(1))
            }
            _ => minimum(operands.map(|id| self.with_name(id))),
        }
    }

    fn times(&self, item: NodeId, count: u32) -> f64 {
        if count == 0 { 0.0 } else { self.least(item) * f64::from(count) }
    }
}

fn minimum(sizes: impl Iterator<Item = f64>) -> f64 {
    sizes.fold(f64::INFINITY, f64::min)
}
