//! The attributes of an element, as far as they bear on its content.

use crate::grammar::{Grammar, Mentions, Node, NodeId, Symbol};

/// All that matters about the attributes of an element, for one type, as sorted sets.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Signature {
    /// Those that the type names.
    pub named: Vec<Symbol>,
    /// The classes of those that a `@~*` of the type covers.
    pub others: Vec<Symbol>,
    /// The attribute nodes that are there with a value that fits.
    pub valid: Vec<NodeId>,
}

impl Signature {
    pub(super) fn is_bare(&self) -> bool {
        self.named.is_empty() && self.others.is_empty()
    }

    /// Whether `node` can take just those of the attributes that it mentions.
    pub(crate) fn fits(&self, grammar: &Grammar, node: NodeId) -> bool {
        if !grammar.facts(node).attributes {
            return true;
        }
        match &grammar[node] {
            Node::Attribute(..) | Node::Nil => self.valid.binary_search(&node).is_ok(),
            Node::Choice(alternatives) => {
                alternatives.iter().any(|&alternative| self.allows(grammar, node, alternative))
            }
            &Node::Optional(inner) => !self.touches(grammar, inner) || self.fits(grammar, inner),
            other => other.operands().iter().all(|&operand| self.fits(grammar, operand)),
        }
    }

    /// Whether `alternative` takes all the attributes that `choice` has to.
    pub(super) fn allows(&self, grammar: &Grammar, choice: NodeId, alternative: NodeId) -> bool {
        let count = |node| self.mentioned(grammar.mentions(node));
        !grammar.facts(choice).attributes
            || count(alternative) == count(choice) && self.fits(grammar, alternative)
    }

    /// Whether `node` mentions any of the attributes.
    pub(super) fn touches(&self, grammar: &Grammar, node: NodeId) -> bool {
        match &grammar[node] {
            Node::Attribute(name, ..) => {
                self.named.binary_search(&grammar.alphabet().symbol(name.as_name())).is_ok()
            }
            _ => grammar.facts(node).attributes && self.mentioned(grammar.mentions(node)) > 0,
        }
    }

    fn mentioned(&self, mentions: &Mentions) -> usize {
        let named = self.named.iter().filter(|&&name| mentions.attributes.contains(name));
        let others = self.others.iter().filter(|&&name| mentions.other_attributes.contains(name));
        named.count() + others.count()
    }
}
