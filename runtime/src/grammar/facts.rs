//! What is known of each node from the start.

use super::Node;

/// What a node can hold, not counting what is inside its elements.
#[derive(Clone, Copy, Debug, Default)]
pub struct Facts {
    /// It can do without children and text.
    pub nullable: bool,
    /// It mentions an attribute, or `nil`.
    pub attributes: bool,
    /// It mentions an element.
    pub elements: bool,
    /// It mentions `String` or `CData`.
    pub text: bool,
    /// It mentions another leaf, a literal or a list.
    pub data: bool,
    /// One of those is a string with facets, to which white space alone is data.
    pub measures_space: bool,
    /// Each of its documents is exactly one element.
    pub single: bool,
}

impl Facts {
    /// Whether the node takes one whole run of text, and nothing else.
    pub fn is_value(self) -> bool {
        self.data && self.is_simple()
    }

    /// Whether the node could be the value of an attribute.
    pub fn is_simple(self) -> bool {
        !self.elements && !self.attributes
    }

    /// Whether the node mentions children or text.
    pub fn has_content(self) -> bool {
        self.elements || self.text || self.data
    }
}

/// `known` has the facts of the nodes that come before `node`.
pub(super) fn facts_of(node: &Node, known: &[Facts]) -> Facts {
    let mut mentioned = Facts::default();
    let (mut any_nullable, mut all_nullable, mut all_single) = (false, true, true);
    for operand in node.operands() {
        let facts = known[operand.0 as usize];
        mentioned.attributes |= facts.attributes;
        mentioned.elements |= facts.elements;
        mentioned.text |= facts.text;
        mentioned.data |= facts.data;
        mentioned.measures_space |= facts.measures_space;
        any_nullable |= facts.nullable;
        all_nullable &= facts.nullable;
        all_single &= facts.single;
    }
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
        Node::Sequence(_) | Node::Interleave(_) => Facts { nullable: all_nullable, ..mentioned },
        Node::Choice(_) => Facts { nullable: any_nullable, single: all_single, ..mentioned },
        Node::Repeat(_, bounds) => Facts { nullable: bounds.min == 0 || all_nullable, ..mentioned },
    }
}
