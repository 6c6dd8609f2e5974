//! Builds a grammar, sharing equal nodes.

use rustc_hash::FxHashMap;

use super::{Element, Grammar, Label, Node, NodeId, Use};
use crate::leaf::Base;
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
