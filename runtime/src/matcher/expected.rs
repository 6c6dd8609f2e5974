//! Puts into words what a type takes.

use crate::error::wording;
use crate::grammar::{Element, Grammar, Label, Node, NodeId};
use crate::{Name, Scope, chars};

/// The attributes that `node` takes, as in `@a and @b, or @c`.
pub(super) fn attribute_pattern(grammar: &Grammar, node: NodeId) -> String {
    let pattern = |part| attribute_pattern(grammar, part);
    match &grammar[node] {
        _ if !grammar.facts(node).attributes => "none of them".to_owned(),
        Node::Attribute(name, value, _) => match &grammar[*value] {
            Node::Literal(literal) => format!("@{}={}", name.as_name(), wording::quote(literal)),
            _ => format!("@{}", name.as_name()),
        },
        Node::Nil => "@xsi:nil".to_owned(),
        Node::OtherAttributes(_) => "any others".to_owned(),
        &Node::Optional(inner) => format!("perhaps {}", pattern(inner)),
        Node::Choice(parts) => {
            format!(
                "either {}",
                parts.iter().map(|&it| pattern(it)).collect::<Vec<_>>().join(", or ")
            )
        }
        other => {
            let parts = other.operands().iter().filter(|&&part| grammar.facts(part).attributes);
            wording::all(parts.map(|&it| pattern(it)).collect())
        }
    }
}

/// Lists the labels of `element`. Returns whether namespaces are needed to see what is wrong.
pub(super) fn labels(
    grammar: &Grammar,
    element: NodeId,
    found: Option<&str>,
    out: &mut Vec<String>,
) -> bool {
    let mut spell = |name: Name<'_>| {
        let namesake = found == Some(name.local);
        let tag = format!("<{name}>");
        out.push(if namesake { wording::with_namespace(tag, name) } else { tag });
        namesake
    };
    match &grammar[element] {
        Node::Element(Element { label: Label::Fixed(name), .. }) => spell(name.as_name()),
        Node::Element(Element { label: Label::Recorded(set), .. }) if set.is_finite() => {
            set.names().fold(false, |confusable, name| spell(name.as_name()) | confusable)
        }
        Node::Element(Element { label: Label::Recorded(set), .. }) => {
            out.push(wording::wildcard(set));
            set.namespaces().next().is_some()
        }
        _ => false,
    }
}

/// Lists what a type with no elements takes.
pub(super) fn values(grammar: &Grammar, node: NodeId, out: &mut Vec<String>) {
    match &grammar[node] {
        Node::Leaf(leaf) => out.push(leaf.describe()),
        Node::Literal(literal) if literal.reads(literal) => out.push(wording::quote(literal)),
        Node::Empty => out.push("no text".to_owned()),
        &Node::List(item, bounds) => {
            let mut items = Vec::new();
            values(grammar, item, &mut items);
            let (count, item) = (wording::count(bounds), wording::either(items, None));
            out.push(format!("a list of {count}items (each {item})"));
        }
        other => other.operands().iter().for_each(|&operand| values(grammar, operand, out)),
    }
}

/// Why `text` is a value of none of `nodes`, if just one of their leaves has something to say.
pub(super) fn objection(
    grammar: &Grammar,
    mut nodes: Vec<NodeId>,
    text: &str,
    scope: &dyn Scope,
) -> Option<String> {
    let mut reasons = Vec::new();
    while let Some(node) = nodes.pop() {
        reasons.extend(match &grammar[node] {
            Node::Leaf(leaf) => leaf.objection(text, scope),
            &Node::List(item, _) if matches!(grammar[item], Node::Leaf(_)) => chars::words(text)
                .find_map(|word| {
                    let reason = objection(grammar, vec![item], word, scope)?;
                    Some(format!("at {}, {reason}", wording::quote(word)))
                }),
            other => {
                nodes.extend(other.operands());
                None
            }
        });
    }
    reasons.pop().filter(|last| reasons.iter().all(|it| it == last))
}
