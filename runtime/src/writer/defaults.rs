//! Leaves out attributes that have their default.

use super::Writer;
use crate::Name;
use crate::base::Step;
use crate::grammar::{Grammar, Node, NodeId};
use crate::source::Values;

impl Writer<'_> {
    /// Whether the attribute is to be left out, since `read` makes the same value of its default.
    #[inline]
    pub fn omits<T: PartialEq>(
        &self,
        name: &Name<'_>,
        value: &T,
        default: &str,
        read: impl Fn(&mut Values<'_>) -> Step<T>,
    ) -> bool {
        self.options.omit_defaults
            && Values::read(default, &(), read).is_ok_and(|default| default == *value)
            && self.is_implied(*name)
    }

    fn is_implied(&self, name: Name<'_>) -> bool {
        self.element.is_some_and(|element| {
            let grammar = element.grammar();
            implies(grammar, grammar.content(element.node), name)
        })
    }
}

/// Whether every value of `node` has the defaulted attribute, so that its absence decides nothing.
fn implies(grammar: &Grammar, node: NodeId, name: Name<'_>) -> bool {
    match &grammar[node] {
        Node::Optional(inner) => {
            matches!(&grammar[*inner], Node::Attribute(own, ..) if own.as_name() == name)
        }
        Node::Sequence(items) | Node::Interleave(items) => {
            items.iter().any(|&item| grammar.facts(item).attributes && implies(grammar, item, name))
        }
        _ => false,
    }
}
