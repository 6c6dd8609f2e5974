//! One level of a type, and the questions that the checker is asked about it.
//!
//! In an outline, an old child holds only the number of its type, and a new child takes anything.
//! So a counterexample says which type each of its children has.

use proc_macro2::Span;
use xml_types_checker::subtype::{Checker, Effort, Semantics, Verdict};
use xml_types_runtime::grammar::{Grammar, Node, NodeId};
use xml_types_runtime::leaf::Base;
use xml_types_runtime::{Bounds, Name, NameSet, QName};
use xml_types_schema::model::{self, Attribute, Kind, Label, Schema, Type};

use super::{Part, Parts, Search};
use crate::atoms;
use crate::document::{Child, Element};
use crate::generate::{Aim, LARGEST, Sizes};

/// How many parts an outline may have. Shared groups are written out, and so can multiply.
const PARTS: usize = 100_000;

/// The content of a pair's types.
pub(super) struct Outlines {
    /// Without what is gone, unless every document has some of that.
    pub old: Type,
    pub new: Vec<Type>,
}

pub(super) fn ty(kind: Kind) -> Type {
    Type::new(kind, Span::call_site())
}

pub(super) fn repeat(item: Type, bounds: Bounds) -> Type {
    ty(Kind::Repeat(Box::new(item), bounds))
}

pub(super) fn mark(node: NodeId) -> Type {
    ty(Kind::Literal(node.0.to_string().into()))
}

pub(super) fn child(name: &QName, content: Type) -> Type {
    element(Label::Name(name.clone()), content, false)
}

pub(super) fn element(label: Label, content: Type, open: bool) -> Type {
    ty(Kind::Element(Box::new(model::Element { label, content, open, type_names: Vec::new() })))
}

/// An element that takes any attributes and content.
pub(super) fn anything(label: Label) -> Type {
    element(label, ty(Kind::Empty), true)
}

pub(super) fn attribute(name: &QName, value: Type) -> Type {
    ty(Kind::Attribute(Box::new(Attribute { name: name.clone(), value, default: None })))
}

/// The empty text. An open element would drop all text beside a plain `()`.
pub(super) fn no_text() -> Type {
    let item = ty(Kind::Leaf(Base::Bool.into()));
    ty(Kind::List(Box::new(item), Bounds { min: 0, max: Some(0) }))
}

/// The element that stands for both sides of a pair.
pub(super) fn holder(content: Type, open: bool) -> Type {
    element(Label::Name(QName::new("x")), content, open)
}

/// The outline of `node`, with marks in its children if it is `old`.
pub(super) fn of(grammar: &Grammar, sizes: &Sizes, node: NodeId, is_old: bool) -> Option<Type> {
    Outliner { grammar, sizes, is_old, room: PARTS }.outline(node)
}

struct Outliner<'a> {
    grammar: &'a Grammar,
    sizes: &'a Sizes,
    is_old: bool,
    room: usize,
}

impl Outliner<'_> {
    fn outline(&mut self, node: NodeId) -> Option<Type> {
        self.room = self.room.checked_sub(1)?;
        Some(ty(match &self.grammar[node] {
            _ if self.sizes.least(node).is_infinite() => Kind::Never,
            Node::Never | Node::Discarded(_) => Kind::Never,
            Node::Empty => Kind::Empty,
            Node::Literal(text) => Kind::Literal(text.clone()),
            Node::Leaf(leaf) => Kind::Leaf(leaf.clone()),
            Node::OtherAttributes(names) => Kind::OtherAttributes(names.clone()),
            Node::List(item, bounds) => Kind::List(Box::new(self.outline(*item)?), *bounds),
            Node::Sequence(items) => Kind::Sequence(self.all(items)?),
            Node::Interleave(members) => Kind::Interleave(self.all(members)?),
            Node::Choice(alternatives) => Kind::Choice(self.all(alternatives)?),
            Node::Optional(inner) => repeat(self.outline(*inner)?, Bounds::OPTIONAL).kind,
            Node::Repeat(item, bounds) => repeat(self.outline(*item)?, *bounds).kind,
            Node::Attribute(name, value, _) => attribute(name, self.outline(*value)?).kind,
            Node::Nil => attribute(&Name::NIL.into(), ty(Kind::Literal("true".into()))).kind,
            Node::Element(_) => {
                let label = label(atoms::labels(self.grammar, node));
                if self.is_old { element(label, mark(node), false) } else { anything(label) }.kind
            }
        }))
    }

    fn all(&mut self, nodes: &[NodeId]) -> Option<Vec<Type>> {
        nodes.iter().map(|&node| self.outline(node)).collect()
    }
}

fn label(names: NameSet) -> Label {
    let only = names.names().next().filter(|_| names.is_finite() && names.names().count() == 1);
    only.cloned().map_or(Label::Wildcard(names), Label::Name)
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

impl Search<'_, '_> {
    pub(super) fn outline(&mut self, node: NodeId, is_old: bool) -> Option<Type> {
        let outline = of(self.grammar, &self.sides.generator.sizes, node, is_old);
        self.is_complete &= outline.is_some();
        outline
    }

    pub(super) fn outlines(&mut self, index: usize) -> Option<Outlines> {
        let whole = self.outline(self.grammar.content(self.pairs[index].old), true)?;
        let mut old = whole.clone();
        replace(&mut old, &self.pairs[index].gone, &Kind::Never);
        let new = self.pairs[index].new.clone().into_iter();
        let new = new
            .map(|node| self.outline(self.grammar.content(node), false))
            .collect::<Option<_>>()?;
        Some(Outlines { old: if has_document(&old) { old } else { whole }, new })
    }

    /// A smallest [`holder`] of `left` that is not one of `right`.
    pub(super) fn counterexample(&mut self, left: &Type, right: &Type) -> Option<Element> {
        self.counterexample_by(Semantics::Values, Effort::Full, left, right)
    }

    pub(super) fn counterexample_by(
        &mut self,
        semantics: Semantics,
        effort: Effort,
        left: &Type,
        right: &Type,
    ) -> Option<Element> {
        match Checker::with(&Schema::default(), semantics, effort).check(left, right) {
            Verdict::Subtype => None,
            Verdict::NotSubtype(witness) if witness.nodes() as f64 <= LARGEST => {
                Element::parse(&witness.to_xml()).ok()?.children().next().cloned()
            }
            _ => {
                self.is_complete = false;
                None
            }
        }
    }

    /// The outline of a smallest old element that does not hold `content`. So that it shows one
    /// change alone, it has nothing that is gone but `part`, if it can do without.
    pub(super) fn lacking(
        &mut self,
        index: usize,
        content: &Type,
        part: Option<&Part>,
    ) -> Option<Element> {
        let whole = self.outline(self.grammar.content(self.pairs[index].old), true)?;
        let (gone, kept) = (&self.pairs[index].gone, part.map(Parts::of).unwrap_or_default());
        let others = Parts {
            attributes: gone.attributes.difference(&kept.attributes),
            children: if kept.text {
                NameSet::all()
            } else {
                gone.children.difference(&kept.children)
            },
            text: gone.text && !kept.text,
        };
        let mut alone = whole.clone();
        replace(&mut alone, &others, &Kind::Never);
        let right = holder(content.clone(), true);
        [alone, whole]
            .into_iter()
            .find_map(|left| self.counterexample(&holder(left, false), &right))
    }

    /// The element that `outline` stands for, with smallest children, and `inner` for one of its type.
    pub(super) fn flesh_out(
        &mut self,
        index: usize,
        mut outline: Element,
        mut inner: Option<Element>,
    ) -> Option<Element> {
        for child in &mut outline.content {
            let Child::Element(child) = child else { continue };
            let Ok(node) = child.text().parse().map(NodeId) else { continue };
            *child =
                match inner.take_if(|inner| inner.node == Some(node) && inner.name == child.name) {
                    Some(inner) => inner,
                    None => Element {
                        name: child.name.clone(),
                        ..self.sides.generator.element(node, Aim::Smallest)?
                    },
                };
        }
        let pair = &self.pairs[index];
        inner.is_none().then(|| Element {
            name: pair.name.clone(),
            node: Some(pair.old),
            ..outline
        })
    }
}
