//! What stands directly in some content of a grammar.

use rustc_hash::FxHashSet;
use xml_types_runtime::grammar::{Grammar, Node, NodeId};
use xml_types_runtime::leaf::Role;

/// The nodes in `content` that have no operands, from left to right and each once.
pub fn of(grammar: &Grammar, content: NodeId) -> Vec<NodeId> {
    reached(grammar, content, &|_| true)
}

/// As [`of`], through just the nodes that pass `test`.
pub fn reached(grammar: &Grammar, content: NodeId, test: &dyn Fn(NodeId) -> bool) -> Vec<NodeId> {
    let (mut pending, mut seen, mut atoms) = (vec![content], FxHashSet::default(), Vec::new());
    while let Some(node) = pending.pop() {
        match grammar[node].operands() {
            _ if !seen.insert(node) || !test(node) => {}
            [] => atoms.push(node),
            operands => pending.extend(operands.iter().rev()),
        }
    }
    atoms
}

/// The atoms of `content` that take text, in the order that they are tried.
pub fn values(grammar: &Grammar, content: NodeId) -> Vec<NodeId> {
    let mut atoms = of(grammar, content);
    atoms
        .retain(|&atom| matches!(grammar[atom], Node::Leaf(_) | Node::Literal(_) | Node::List(..)));
    atoms
}

/// The first role among the [`values`] of `content`, and the items of their lists.
pub fn role(grammar: &Grammar, content: NodeId) -> Option<Role> {
    values(grammar, content).into_iter().find_map(|atom| match &grammar[atom] {
        &Node::List(item, _) => role(grammar, item),
        other => other.role(),
    })
}
