//! Turns trees of types into the nodes of a grammar: the model's, and those of the code generator.

use xml_types_runtime::grammar::{self, Builder, Node, NodeId};
use xml_types_runtime::{Bounds, QName};

use crate::{Kind, Label, Type};

/// A type that may name definitions.
pub trait Tree: Sized {
    /// The outermost constructor.
    fn head(&self) -> Head<'_>;
    /// The types directly inside.
    fn parts(&self) -> &[Self];
}

/// How the node of a [`Tree`] is made of those of its parts.
pub enum Head<'t> {
    /// It is that of the definition with this index.
    Name(usize),
    /// It is that of the one part.
    Transparent,
    /// With no parts.
    Plain(Node),
    /// Around one part.
    Unary(fn(NodeId) -> Node),
    /// Around one part, with bounds.
    Counted(fn(NodeId, Bounds) -> Node, Bounds),
    /// Around all the parts.
    Group(fn(Vec<NodeId>) -> Node),
    /// The label, whether it is open, and the names of its type.
    Element(&'t Label, bool, &'t [QName]),
    /// The name and the default.
    Attribute(&'t QName, Option<&'t str>),
    /// `T | nil`
    OrNil,
    /// `Element`
    AnyElement,
    /// `String | Element`
    AnyNode,
    /// `Any`
    Any,
}

/// A grammar in the making.
pub struct Lowering<'t, T> {
    /// The nodes so far.
    pub builder: Builder,
    /// Each tree that has been met, with its node.
    pub lowered: Vec<(&'t T, NodeId)>,
    definitions: Vec<&'t T>,
    of_definition: Vec<Option<NodeId>>,
    /// The elements that name a definition, and so may lie on a cycle.
    reserved: Vec<(&'t T, NodeId)>,
}

impl<'t, T: Tree> Lowering<'t, T> {
    /// Every cycle among `definitions` must pass through an element.
    pub fn new(definitions: Vec<&'t T>) -> Self {
        let (builder, of_definition) = (Builder::default(), vec![None; definitions.len()]);
        Self { builder, lowered: Vec::new(), definitions, of_definition, reserved: Vec::new() }
    }

    /// Gives each definition that is an element a node that no equal element shares.
    pub fn set_elements_apart(&mut self) {
        for index in 0..self.definitions.len() {
            if let Head::Element(..) = self.definitions[index].head() {
                self.of_definition[index] = Some(self.reserve(self.definitions[index]));
            }
        }
    }

    /// The node of a definition. In dependency order, a long chain of names takes no stack.
    pub fn definition(&mut self, index: usize) -> NodeId {
        let node = self.of_definition[index].unwrap_or_else(|| self.node(self.definitions[index]));
        *self.of_definition[index].insert(node)
    }

    /// Fills in the elements that were put off. The grammar is not complete before.
    pub fn define_reserved(&mut self) {
        while let Some((tree, node)) = self.reserved.pop() {
            if let Head::Element(label, open, type_names) = tree.head() {
                let content = self.node(&tree.parts()[0]);
                self.builder.define(node, element(label, content, open, type_names));
            }
        }
    }

    pub(super) fn node(&mut self, tree: &'t T) -> NodeId {
        let head = tree.head();
        if matches!(head, Head::Element(..)) && has_name(tree) {
            return self.reserve(tree);
        }
        let parts: Vec<_> = tree.parts().iter().map(|part| self.node(part)).collect();
        let builder = &mut self.builder;
        let node = match head {
            Head::Name(index) => self.definition(index),
            Head::Transparent => parts[0],
            Head::Plain(node) => builder.add(node),
            Head::Unary(around) => builder.add(around(parts[0])),
            Head::Counted(around, bounds) => builder.add(around(parts[0], bounds)),
            Head::Group(around) => builder.add(around(parts)),
            Head::Element(label, open, type_names) => {
                builder.add(Node::Element(element(label, parts[0], open, type_names)))
            }
            Head::Attribute(name, default) => builder.attribute(name.clone(), parts[0], default),
            Head::OrNil => {
                let nil = builder.add(Node::Nil);
                builder.add(Node::Choice(vec![parts[0], nil]))
            }
            Head::AnyElement => builder.any_element(),
            Head::AnyNode => builder.any_node(),
            Head::Any => {
                let item = builder.any_node();
                builder.add(Node::Repeat(item, Bounds::ANY))
            }
        };
        self.lowered.push((tree, node));
        node
    }

    fn reserve(&mut self, element: &'t T) -> NodeId {
        let node = self.builder.reserve();
        self.reserved.push((element, node));
        self.lowered.push((element, node));
        node
    }
}

fn element(label: &Label, content: NodeId, open: bool, type_names: &[QName]) -> grammar::Element {
    let label = match label {
        Label::Name(name) => grammar::Label::Fixed(name.clone()),
        other => grammar::Label::Recorded(other.names()),
    };
    grammar::Element { label, content, open, type_names: type_names.to_vec() }
}

fn has_name<T: Tree>(tree: &T) -> bool {
    matches!(tree.head(), Head::Name(_)) || tree.parts().iter().any(has_name)
}

impl Tree for Type {
    fn head(&self) -> Head<'_> {
        match &self.kind {
            Kind::Ref(id) => Head::Name(id.0 as usize),
            Kind::Element(it) => Head::Element(&it.label, it.open, &it.type_names),
            Kind::Attribute(it) => Head::Attribute(&it.name, it.default.as_deref()),
            Kind::Named(..) | Kind::Boxed(_) | Kind::Dimension(..) => Head::Transparent,
            Kind::Any => Head::Any,
            Kind::AnyElement => Head::AnyElement,
            Kind::Empty => Head::Plain(Node::Empty),
            Kind::Never => Head::Plain(Node::Never),
            Kind::Nil => Head::Plain(Node::Nil),
            Kind::Literal(text) => Head::Plain(Node::Literal(text.clone())),
            Kind::Leaf(leaf) => Head::Plain(Node::Leaf(leaf.clone())),
            Kind::OtherAttributes(names) => Head::Plain(Node::OtherAttributes(names.clone())),
            Kind::Sequence(_) => Head::Group(Node::Sequence),
            Kind::Interleave(_) => Head::Group(Node::Interleave),
            Kind::Choice(_) => Head::Group(Node::Choice),
            Kind::Optional(_) => Head::Unary(Node::Optional),
            Kind::List(_, bounds) => Head::Counted(Node::List, *bounds),
            Kind::Repeat(_, bounds) => Head::Counted(Node::Repeat, *bounds),
        }
    }

    fn parts(&self) -> &[Self] {
        self.children()
    }
}
