//! Tables that are worked out from a grammar on demand.

use std::sync::OnceLock;

use super::{NodeId, Symbol, SymbolSet};

/// What the documents of a node can begin with.
#[derive(Clone, Debug, Default)]
pub struct First {
    /// The labels.
    pub labels: SymbolSet,
    /// Whether text can come first.
    pub text: bool,
}

/// Which operand of a node takes what comes next: the first that can.
pub struct Lookahead {
    pub(super) by_label: Vec<Option<u32>>,
    /// The operand that takes text.
    pub text: Option<u32>,
    /// The operand that can do without children and text.
    pub empty: Option<u32>,
}

impl Lookahead {
    /// The operand that takes an element with this label.
    #[inline]
    pub fn element(&self, label: Symbol) -> Option<u32> {
        self.by_label[label.0 as usize]
    }
}

/// What a node mentions, not counting what is inside its elements.
#[derive(Default)]
pub struct Mentions {
    /// The labels of its elements.
    pub children: SymbolSet,
    /// The attributes that it names, with `xsi:nil` for `nil`.
    pub attributes: SymbolSet,
    /// The attributes that its `@~*` cover, named ones aside.
    pub other_attributes: SymbolSet,
    /// Whether it has a `nil`.
    pub nil: bool,
    /// Whether it takes any text.
    pub text: bool,
    /// Its attribute nodes, by name.
    pub(super) attribute_nodes: Vec<(Symbol, NodeId)>,
    /// Its `@~*` nodes.
    pub(crate) wildcard_nodes: Vec<NodeId>,
}

impl Mentions {
    /// The nodes for the attribute `name`, which are several if alternatives differ on its value.
    pub(crate) fn attribute_nodes(&self, name: Symbol) -> impl Iterator<Item = NodeId> {
        let start = self.attribute_nodes.partition_point(|&(symbol, _)| symbol < name);
        let nodes = self.attribute_nodes[start..].iter();
        nodes.map_while(move |&(symbol, node)| (symbol == name).then_some(node))
    }
}

/// What is worked out for a node when it is first asked for.
#[derive(Default)]
pub(super) struct Tables {
    pub first: OnceLock<Box<First>>,
    pub lookahead: OnceLock<Box<Lookahead>>,
    pub mentions: OnceLock<Box<Mentions>>,
    /// One for each edition.
    pub fingerprints: OnceLock<Box<[OnceLock<u64>; 3]>>,
}
