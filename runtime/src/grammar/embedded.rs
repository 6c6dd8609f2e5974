//! A grammar as a `static` of generated code.

use std::sync::OnceLock;

use super::{Grammar, Node, NodeId};
use crate::leaf::Parsers;

/// A [`Grammar`] that is made when it is first needed.
pub struct Embedded {
    recipe: Recipe,
    made: OnceLock<Grammar>,
}

enum Recipe {
    /// One string compiles far faster than the same tables as Rust expressions would.
    Encoded(&'static str, fn(&mut Parsers)),
    Built(fn() -> Grammar),
}

impl Embedded {
    /// A grammar from the output of [`Grammar::encode`].
    pub const fn new(encoded: &'static str) -> Self {
        Self::with_parsers(encoded, |_| {})
    }

    /// A grammar with custom leaves, whose parsers `list` adds to a table.
    pub const fn with_parsers(encoded: &'static str, list: fn(&mut Parsers)) -> Self {
        Self { recipe: Recipe::Encoded(encoded, list), made: OnceLock::new() }
    }

    pub(crate) const fn built(build: fn() -> Grammar) -> Self {
        Self { recipe: Recipe::Built(build), made: OnceLock::new() }
    }

    /// One of its nodes.
    pub const fn site(&'static self, node: u32) -> Site {
        Site { embedded: self, node: NodeId(node) }
    }
}

/// A node of an [`Embedded`] grammar.
#[derive(Clone, Copy)]
pub struct Site {
    embedded: &'static Embedded,
    /// The node.
    pub node: NodeId,
}

impl Site {
    /// The grammar that the node belongs to.
    #[inline]
    pub fn grammar(self) -> &'static Grammar {
        self.embedded.made.get_or_init(|| match self.embedded.recipe {
            Recipe::Encoded(text, list) => {
                let mut parsers = Vec::new();
                list(&mut parsers);
                Grammar::decode(text, &parsers)
            }
            Recipe::Built(build) => build(),
        })
    }

    /// Adds the parsers of this grammar to the table of one that uses its types.
    pub fn lend_parsers(self, parsers: &mut Parsers) {
        parsers.extend(self.grammar().nodes.iter().filter_map(|node| match node {
            Node::Leaf(leaf) => leaf.parser(),
            _ => None,
        }));
    }
}
