//! Turns shapes into a grammar whose decisions are those that generated code makes.

use std::ptr;

use rustc_hash::FxHashMap;
use xml_types_runtime::grammar::{
    Builder, Element, Facts, First, Grammar, Label, Mentions, Node, NodeId,
};
use xml_types_schema::model::{self, Schema};

use crate::layout::{Change, ElementShape, Layout, RecordId, Shape};

pub(super) fn build(schema: &Schema, layout: &Layout) -> Nodes {
    let mut this = Translation {
        layout,
        builder: Builder::default(),
        of_shape: FxHashMap::default(),
        reserved: Vec::new(),
    };
    // An element that is a Rust type gets a node of its own, by which a coercion knows that type.
    for record in &layout.records {
        if let Shape::Element(element) = &record.shape {
            let node = this.reserve(element);
            this.of_shape.insert(ptr::from_ref(&record.shape), node);
        }
    }
    // In this order, a long chain of names needs no deep recursion.
    let declared =
        schema.dependency_order().into_iter().filter_map(|id| layout.of_decl[id.0 as usize]);
    for id in declared.chain(layout.record_ids()) {
        this.node(&layout[id].shape);
    }
    while let Some((node, element)) = this.reserved.pop() {
        let element = this.element(element);
        this.builder.define(node, element);
    }
    Nodes { grammar: this.builder.finish(), of_shape: this.of_shape }
}

struct Translation<'l> {
    layout: &'l Layout,
    builder: Builder,
    of_shape: FxHashMap<*const Shape, NodeId>,
    reserved: Vec<(NodeId, &'l ElementShape)>,
}

impl<'l> Translation<'l> {
    fn node(&mut self, shape: &'l Shape) -> NodeId {
        if let Some(&node) = self.of_shape.get(&ptr::from_ref(shape)) {
            return node;
        }
        let node = self.translate(shape);
        self.of_shape.insert(ptr::from_ref(shape), node);
        node
    }

    fn translate(&mut self, shape: &'l Shape) -> NodeId {
        let node = match shape {
            Shape::Record(id) => return self.node(&self.layout[*id].shape),
            Shape::Boxed(inner) | Shape::Unit(inner) => return self.node(inner),
            Shape::Changed(Change::Renamed, inner) => return self.node(inner),
            Shape::Changed(Change::Discarded, inner) => Node::Discarded(self.node(inner)),
            Shape::Node => return self.builder.any_node(),
            Shape::AnyElement => return self.builder.any_element(),
            Shape::Element(element) if names_record(shape) => return self.reserve(element),
            Shape::Element(element) => Node::Element(self.element(element)),
            Shape::Empty => Node::Empty,
            Shape::Never => Node::Never,
            Shape::Literal(text) => Node::Literal(text.clone()),
            Shape::Leaf(leaf) => Node::Leaf(leaf.clone()),
            Shape::List(item, bounds) => Node::List(self.node(item), *bounds),
            Shape::Sequence(items) => Node::Sequence(self.nodes(items)),
            Shape::Interleave(members) => Node::Interleave(self.nodes(members)),
            Shape::Choice(alternatives) => Node::Choice(self.nodes(alternatives)),
            Shape::Optional(inner) => Node::Optional(self.node(inner)),
            Shape::Nillable(inner) => {
                Node::Choice(vec![self.node(inner), self.builder.add(Node::Nil)])
            }
            Shape::Repeat(item, bounds, _) => Node::Repeat(self.node(item), *bounds),
            Shape::OtherAttributes(names) => Node::OtherAttributes(names.clone()),
            Shape::Attribute(attribute) => {
                let (name, value) = (attribute.name.clone(), self.node(&attribute.value));
                return self.builder.attribute(name, value, attribute.default.as_deref());
            }
        };
        self.builder.add(node)
    }

    fn nodes(&mut self, shapes: &'l [Shape]) -> Vec<NodeId> {
        shapes.iter().map(|shape| self.node(shape)).collect()
    }

    /// An element that may lie on a cycle.
    fn reserve(&mut self, element: &'l ElementShape) -> NodeId {
        let node = self.builder.reserve();
        self.reserved.push((node, element));
        node
    }

    fn element(&mut self, element: &'l ElementShape) -> Element {
        let label = match &element.label {
            model::Label::Name(name) => Label::Fixed(name.clone()),
            other => Label::Recorded(other.names()),
        };
        let (open, type_names) = (element.open, element.type_names.clone());
        Element { label, content: self.node(&element.content), open, type_names }
    }
}

fn names_record(shape: &Shape) -> bool {
    matches!(shape, Shape::Record(_)) || shape.parts().iter().any(names_record)
}

/// A grammar, and the node of each shape in it.
pub(crate) struct Nodes {
    pub grammar: Grammar,
    /// By address, since equal shapes that name records may have different nodes.
    of_shape: FxHashMap<*const Shape, NodeId>,
}

impl Nodes {
    pub(crate) fn of(&self, shape: &Shape) -> NodeId {
        self.of_shape[&ptr::from_ref(shape)]
    }

    pub(crate) fn of_record(&self, layout: &Layout, id: RecordId) -> NodeId {
        self.of(&layout[id].shape)
    }

    pub(crate) fn facts(&self, shape: &Shape) -> Facts {
        self.grammar.facts(self.of(shape))
    }

    pub(crate) fn first(&self, shape: &Shape) -> &First {
        self.grammar.first(self.of(shape))
    }

    pub(crate) fn mentions(&self, shape: &Shape) -> &Mentions {
        self.grammar.mentions(self.of(shape))
    }
}
