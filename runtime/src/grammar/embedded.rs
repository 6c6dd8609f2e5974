//! A grammar as a `static` of generated code.

use std::sync::OnceLock;

use super::{Grammar, NodeId};

/// A [`Grammar`] that is made when it is first needed.
pub struct Embedded {
    recipe: Recipe,
    made: OnceLock<Grammar>,
}

enum Recipe {
    /// One string compiles far faster than the same tables as Rust expressions would.
    Encoded(&'static str),
    Built(fn() -> Grammar),
}

impl Embedded {
    /// A grammar from the output of [`Grammar::encode`].
    pub const fn new(encoded: &'static str) -> Self {
        Self { recipe: Recipe::Encoded(encoded), made: OnceLock::new() }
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
            Recipe::Encoded(text) => Grammar::decode(text).expect("the macro is in step with us"),
            Recipe::Built(build) => build(),
        })
    }
}
