//! The nodes of a grammar.

use crate::leaf::{LeafType, Literal, Role};
use crate::wire::Wire;
use crate::{Bounds, NameSet, QName, wire_product, wire_sum};

/// An index into a [`Grammar`](super::Grammar).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub u32);

/// A type. The parts of any node but an element come before it in the grammar.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// `()`
    Empty,
    /// `!`
    Never,
    /// `nil`
    Nil,
    /// `"red"`
    Literal(Literal),
    /// `u8`
    Leaf(LeafType),
    /// `list(L)`
    List(NodeId, Bounds),
    /// `T, U`
    Sequence(Vec<NodeId>),
    /// `T & U`
    Interleave(Vec<NodeId>),
    /// `T | U`
    Choice(Vec<NodeId>),
    /// `T?`
    Optional(NodeId),
    /// `T*`
    Repeat(NodeId, Bounds),
    /// `label[T]`
    Element(Element),
    /// `@name[L]`
    Attribute(QName, NodeId, Use),
    /// `@~*`
    OtherAttributes(NameSet),
    /// Part of a value that a coercion leaves behind. Nothing is ever matched against it.
    Discarded(NodeId),
}

/// Whether an attribute has a default.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Use {
    /// It has none.
    Plain,
    /// It has one, and stands under an `Optional`.
    Defaulted,
}

/// `label[T]`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Element {
    /// The names that it may have.
    pub label: Label,
    /// Its attributes and children.
    pub content: NodeId,
    /// Whether what `content` does not mention is allowed, and dropped.
    pub open: bool,
    /// The names of the type of `content`, which an `xsi:type` may give to no effect.
    pub type_names: Vec<QName>,
}

/// The names that an element may have.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    /// One name, which the value does not hold.
    Fixed(QName),
    /// Any of a set. The value records which.
    Recorded(NameSet),
}

impl Node {
    /// The nodes that stand beside one another in this one: not the insides of an element, an
    /// attribute or a list.
    pub fn operands(&self) -> &[NodeId] {
        match self {
            Self::Sequence(items) | Self::Interleave(items) | Self::Choice(items) => items,
            Self::Optional(item) | Self::Repeat(item, _) => std::slice::from_ref(item),
            _ => &[],
        }
    }

    /// The role of a leaf or a literal that is a private name.
    pub fn role(&self) -> Option<Role> {
        match self {
            Self::Leaf(leaf) => leaf.base().role(),
            Self::Literal(literal) => literal.role(),
            _ => None,
        }
    }

    /// The nodes directly below this one, insides included.
    pub fn parts(&self) -> &[NodeId] {
        match self {
            Self::Element(element) => std::slice::from_ref(&element.content),
            Self::Attribute(_, value, _) | Self::List(value, _) => std::slice::from_ref(value),
            other => other.operands(),
        }
    }
}

wire_product!(NodeId(index));
wire_product!(Element { label, content, open, type_names });
wire_sum!(Label { '=' Fixed(name), '~' Recorded(set), });
wire_sum!(Use { '!' Plain, '=' Defaulted, });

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
