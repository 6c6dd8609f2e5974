//! One level of a type.
//!
//! In an outline, an old child holds only the number of its type, and a new child takes anything.
//! So a counterexample says which type each of its children has.

use xml_types_model::{Kind, Label, Type};
use xml_types_runtime::grammar::{Node, NodeId};
use xml_types_runtime::{Bounds, Name, QName};

use super::change::Parts;
use crate::atoms;
use crate::sampler::Sampler;
use crate::types::{anything, attribute, element, repeat, ty};

/// How many parts an outline may have. Shared groups are written out, and so can multiply.
pub(super) const PARTS: usize = 100_000;

/// The content of a pair's types.
pub(super) struct Outlines {
    /// Without what is gone, unless every document has some of that.
    pub old: Type,
    pub new: Vec<Type>,
}

pub(super) fn mark(node: NodeId) -> Type {
    ty(Kind::Literal(node.0.to_string().into()))
}

/// The element that stands for both sides of a pair.
pub(super) fn holder(content: Type, open: bool) -> Type {
    element(Label::Name(QName::new("x")), content, open)
}

/// The outline of `node`, with marks in its children if it is old, unless it outgrows the `room`.
pub(super) fn of(
    sampler: &Sampler<'_>,
    node: NodeId,
    is_old: bool,
    room: &mut usize,
) -> Option<Type> {
    *room = room.checked_sub(1)?;
    let mut inner = |node: &NodeId| of(sampler, *node, is_old, room);
    let mut all = |nodes: &[NodeId]| nodes.iter().map(&mut inner).collect::<Option<_>>();
    Some(ty(match &sampler.grammar[node] {
        _ if sampler.sizes.least(node).is_infinite() => Kind::Never,
        Node::Never | Node::Discarded(_) => Kind::Never,
        Node::Empty => Kind::Empty,
        Node::Literal(text) => Kind::Literal(text.clone()),
        Node::Leaf(leaf) => Kind::Leaf(leaf.clone()),
        Node::OtherAttributes(names) => Kind::OtherAttributes(names.clone()),
        Node::List(item, bounds) => Kind::List(Box::new(inner(item)?), *bounds),
        Node::Sequence(items) => Kind::Sequence(all(items)?),
        Node::Interleave(members) => Kind::Interleave(all(members)?),
        Node::Choice(alternatives) => Kind::Choice(all(alternatives)?),
        Node::Optional(item) => repeat(inner(item)?, Bounds::OPTIONAL).kind,
        Node::Repeat(item, bounds) => repeat(inner(item)?, *bounds).kind,
        Node::Attribute(name, value, _) => attribute(name, inner(value)?).kind,
        Node::Nil => attribute(&Name::NIL.into(), ty(Kind::Literal("true".into()))).kind,
        Node::Element(_) => {
            let names = atoms::labels(sampler.grammar, node);
            let label = names.only().cloned().map_or(Label::Wildcard(names), Label::Name);
            if is_old { element(label, mark(node), false) } else { anything(label) }.kind
        }
    }))
}

/// Puts `filler` where `outline` has just some of `parts`, and takes them out of its wildcards.
pub(super) fn replace(outline: &mut Type, parts: &Parts, filler: &Kind) {
    let is_replaced = match &mut outline.kind {
        Kind::Attribute(attribute) => parts.attributes.contains(attribute.name.as_name()),
        Kind::OtherAttributes(names) => {
            *names = names.difference(&parts.attributes);
            false
        }
        Kind::Element(element) => match &mut element.label {
            Label::Name(name) => parts.children.contains(name.as_name()),
            Label::Wildcard(names) | Label::Subtagged { names, .. } => {
                *names = names.difference(&parts.children);
                names.is_empty()
            }
        },
        // No text is text too.
        Kind::Leaf(leaf) if leaf.is_text() && parts.text => return outline.kind = Kind::Empty,
        Kind::Leaf(_) | Kind::Literal(_) | Kind::List(..) => parts.text,
        _ => return outline.children_mut().iter_mut().for_each(|it| replace(it, parts, filler)),
    };
    if is_replaced {
        outline.kind = filler.clone();
    }
}

pub(super) fn has_document(outline: &Type) -> bool {
    match &outline.kind {
        Kind::Never => false,
        Kind::Sequence(items) | Kind::Interleave(items) => items.iter().all(has_document),
        Kind::Choice(alternatives) => alternatives.iter().any(has_document),
        Kind::Repeat(item, bounds) => bounds.min == 0 || has_document(item),
        _ => true,
    }
}
