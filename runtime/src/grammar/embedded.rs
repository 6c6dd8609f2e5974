//! A grammar as a `static` of generated code.

use std::sync::OnceLock;

use super::{Grammar, NodeId};

/// A [`Grammar`] that is decoded when it is first needed.
///
/// One string compiles far faster than the same tables as Rust expressions would.
pub struct Embedded {
    encoded: &'static str,
    decoded: OnceLock<Grammar>,
}

impl Embedded {
    /// A grammar from the output of [`Grammar::encode`].
    pub const fn new(encoded: &'static str) -> Self {
        Self { encoded, decoded: OnceLock::new() }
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
        self.embedded.decoded.get_or_init(|| {
            Grammar::decode(self.embedded.encoded).expect("the macro and the runtime are in step")
        })
    }
}
