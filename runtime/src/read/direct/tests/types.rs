//! Short ways to build grammars.

use std::cell::RefCell;

use super::walk::Type;
use crate::grammar::{Builder, Element, Label, Node, NodeId};
use crate::leaf::Base;
use crate::{Bounds, Name, QName};

#[derive(Default)]
pub(super) struct Types(RefCell<Builder>);

/// `p:name` is in the namespace `u`, and any other name in none.
fn name(spelling: &str) -> QName {
    match spelling.split_once(':') {
        Some((prefix, local)) => Name::new("u", prefix, local).into(),
        None => QName::new(spelling),
    }
}

impl Types {
    pub(super) fn build(define: impl FnOnce(&Self) -> NodeId) -> Type {
        let types = Self::default();
        let root = define(&types);
        Type::new(&types.0.into_inner().finish(), root)
    }

    pub(super) fn add(&self, node: Node) -> NodeId {
        self.0.borrow_mut().add(node)
    }

    pub(super) fn any_element(&self) -> NodeId {
        self.0.borrow_mut().any_element()
    }

    pub(super) fn any(&self) -> NodeId {
        let node = self.0.borrow_mut().any_node();
        self.many(node)
    }

    pub(super) fn string(&self) -> NodeId {
        self.add(Node::Leaf(Base::String.into()))
    }

    pub(super) fn number(&self) -> NodeId {
        self.add(Node::Leaf(Base::U32.into()))
    }

    pub(super) fn many(&self, item: NodeId) -> NodeId {
        self.add(Node::Repeat(item, Bounds::ANY))
    }

    pub(super) fn optional(&self, item: NodeId) -> NodeId {
        self.add(Node::Optional(item))
    }

    pub(super) fn choice(&self, alternatives: &[NodeId]) -> NodeId {
        self.add(Node::Choice(alternatives.to_vec()))
    }

    pub(super) fn sequence(&self, items: &[NodeId]) -> NodeId {
        if let [only] = items { *only } else { self.add(Node::Sequence(items.to_vec())) }
    }

    pub(super) fn attribute(&self, spelling: &str, value: NodeId) -> NodeId {
        self.add(Node::Attribute(name(spelling), value, crate::grammar::Use::Plain))
    }

    pub(super) fn element(&self, spelling: &str, content: &[NodeId]) -> NodeId {
        self.labelled(spelling, content, false)
    }

    /// `label[content, ..]`
    pub(super) fn open_element(&self, spelling: &str, content: &[NodeId]) -> NodeId {
        self.labelled(spelling, content, true)
    }

    fn labelled(&self, spelling: &str, content: &[NodeId], open: bool) -> NodeId {
        let (label, content) = (Label::Fixed(name(spelling)), self.sequence(content));
        self.add(Node::Element(Element { label, content, open, type_names: Vec::new() }))
    }
}
