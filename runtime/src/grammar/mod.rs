//! Types as data.
//!
//! Generated code holds only what the fast path needs inline. Everything else (the matcher, error
//! messages, lookahead among many labels) works from a [`Grammar`], which the macro embeds as a
//! string and which is decoded when it is first needed.

mod alphabet;
mod builder;
mod embedded;
mod tables;
mod wire;

use std::ops::Index;
use std::sync::OnceLock;

pub use alphabet::{Alphabet, Symbol, SymbolSet};
pub use builder::Builder;
pub use embedded::{Embedded, Site};
pub use tables::{First, Lookahead, Mentions};

use crate::compact::Fingerprint;
use crate::leaf::{LeafType, Literal, Role};
use crate::matcher::Pool;
use crate::{Bounds, NameSet, QName};

/// A graph of types. Every cycle passes through the content of an element.
pub struct Grammar {
    nodes: Vec<Node>,
    facts: Vec<Facts>,
    alphabet: Alphabet,
    tables: Vec<Tables>,
    pub(crate) pool: Pool,
}

/// An index into a [`Grammar`].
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

/// What is worked out for a node when it is first asked for.
#[derive(Default)]
struct Tables {
    first: OnceLock<Box<First>>,
    lookahead: OnceLock<Box<Lookahead>>,
    mentions: OnceLock<Box<Mentions>>,
    fingerprint: OnceLock<Fingerprint>,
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

impl Grammar {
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
                pending.extend(self[node].parts());
            }
        }
        self.node_ids().filter(|node| seen[node.0 as usize]).collect()
    }

    pub(crate) fn fingerprint(&self, node: NodeId) -> &OnceLock<Fingerprint> {
        &self.tables[node.0 as usize].fingerprint
    }

    /// Every [`NodeId`], in order.
    pub fn node_ids(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.nodes.len() as u32).map(NodeId)
    }
}

impl Index<NodeId> for Grammar {
    type Output = Node;

    #[inline]
    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node.0 as usize]
    }
}
