//! The string form of a grammar.

use super::{Element, Grammar, Label, Node, NodeId, Use};
use crate::leaf::Parsers;
use crate::wire::Wire;
use crate::{QName, wire, wire_product, wire_sum};

impl Grammar {
    /// The string that [`Embedded::new`](super::Embedded::new) takes.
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
}

wire_product!(NodeId, |id| index: u32 = id.0 => Self(index));
wire_product!(Element, |element|
    label: Label = element.label, content: NodeId = element.content, open: bool = element.open,
    type_names: Vec<QName> = element.type_names
    => Self { label, content, open, type_names });

wire_sum!(Label {
    '=' Fixed(name),
    '~' Recorded(set),
});
wire_sum!(Use {
    '!' Plain,
    '=' Defaulted,
});
wire_sum!(Node {
    'e' Empty,
    '!' Never,
    'n' Nil,
    't' Literal(text),
    'v' Leaf(leaf),
    'l' List(item, bounds),
    ',' Sequence(items),
    '&' Interleave(members),
    '|' Choice(alternatives),
    '?' Optional(item),
    '*' Repeat(item, bounds),
    '<' Element(element),
    '@' Attribute(name, value, usage),
    '~' OtherAttributes(set),
    '_' Discarded(inner),
});
