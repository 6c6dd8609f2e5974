//! Builds a grammar, sharing equal nodes.

use rustc_hash::FxHashMap;

use super::{Alphabet, Element, Facts, Grammar, Label, Node, NodeId, Tables, Use};
use crate::leaf::Base;
use crate::matcher::Pool;
use crate::{Bounds, NameSet, QName};

/// A [`Grammar`] in the making.
#[derive(Default)]
pub struct Builder {
    nodes: Vec<Node>,
    shared: FxHashMap<Node, NodeId>,
    any: Option<(NodeId, NodeId)>,
}

impl Builder {
    /// The id of `node`, whose parts have been added.
    pub fn add(&mut self, node: Node) -> NodeId {
        *self.shared.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            NodeId(self.nodes.len() as u32 - 1)
        })
    }

    /// `@name[value]`, with or without a default.
    pub fn attribute(&mut self, name: QName, value: NodeId, default: Option<&str>) -> NodeId {
        if default.is_none() {
            return self.add(Node::Attribute(name, value, Use::Plain));
        }
        let attribute = self.add(Node::Attribute(name, value, Use::Defaulted));
        self.add(Node::Optional(attribute))
    }

    /// The id of an element that is to be [defined](Self::define) later, so that it can contain itself.
    pub fn reserve(&mut self) -> NodeId {
        self.nodes.push(Node::Never);
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// Fills in a [reserved](Self::reserve) element.
    pub fn define(&mut self, id: NodeId, element: Element) {
        self.nodes[id.0 as usize] = Node::Element(element);
    }

    /// `Element`, which is `~[@~*, Any]`.
    pub fn any_element(&mut self) -> NodeId {
        self.any().0
    }

    /// `String | Element`, of which `Any` is a repetition.
    pub fn any_node(&mut self) -> NodeId {
        self.any().1
    }

    fn any(&mut self) -> (NodeId, NodeId) {
        if let Some(any) = self.any {
            return any;
        }
        let element = self.reserve();
        let text = self.add(Node::Leaf(Base::String.into()));
        let node = self.add(Node::Choice(vec![text, element]));
        let attributes = self.add(Node::OtherAttributes(NameSet::all()));
        let children = self.add(Node::Repeat(node, Bounds::ANY));
        let content = self.add(Node::Sequence(vec![attributes, children]));
        let label = Label::Recorded(NameSet::all());
        self.define(element, Element { label, content, open: false, type_names: Vec::new() });
        *self.any.insert((element, node))
    }

    /// The grammar.
    pub fn finish(self) -> Grammar {
        Grammar::new(self.nodes)
    }
}

impl Grammar {
    pub(super) fn new(nodes: Vec<Node>) -> Self {
        let mut facts = Vec::with_capacity(nodes.len());
        for node in &nodes {
            facts.push(facts_of(node, &facts));
        }
        let tables = nodes.iter().map(|_| Tables::default()).collect();
        Self { alphabet: Alphabet::of(&nodes), nodes, facts, tables, pool: Pool::default() }
    }
}

fn facts_of(node: &Node, known: &[Facts]) -> Facts {
    let operands = || node.operands().iter().map(|id| known[id.0 as usize]);
    let mentioned = Facts {
        attributes: operands().any(|facts| facts.attributes),
        elements: operands().any(|facts| facts.elements),
        text: operands().any(|facts| facts.text),
        data: operands().any(|facts| facts.data),
        measures_space: operands().any(|facts| facts.measures_space),
        ..Facts::default()
    };
    match node {
        Node::Never => mentioned,
        Node::Empty | Node::Discarded(_) | Node::Optional(_) => {
            Facts { nullable: true, ..mentioned }
        }
        Node::Nil | Node::Attribute(..) | Node::OtherAttributes(_) => {
            Facts { nullable: true, attributes: true, ..mentioned }
        }
        Node::Leaf(leaf) if leaf.is_text() => Facts { nullable: true, text: true, ..mentioned },
        Node::Leaf(leaf) => Facts {
            nullable: leaf.reads(""),
            data: true,
            measures_space: leaf.measures_space(),
            ..mentioned
        },
        Node::Literal(text) => Facts { nullable: text.reads(""), data: true, ..mentioned },
        Node::List(_, bounds) => Facts { nullable: bounds.min == 0, data: true, ..mentioned },
        Node::Element(_) => Facts { elements: true, single: true, ..mentioned },
        Node::Sequence(_) | Node::Interleave(_) => {
            Facts { nullable: operands().all(|facts| facts.nullable), ..mentioned }
        }
        Node::Choice(_) => Facts {
            nullable: operands().any(|facts| facts.nullable),
            single: operands().all(|facts| facts.single),
            ..mentioned
        },
        Node::Repeat(_, bounds) => Facts {
            nullable: bounds.min == 0 || operands().all(|facts| facts.nullable),
            ..mentioned
        },
    }
}
