//! The state of a search for differences, and the questions that it asks the checker.

use rustc_hash::FxHashMap;
use xml_types_checker::subtype::{Checker, Effort, Semantics, Verdict};
use xml_types_model::{self as model, Schema, Type};
use xml_types_runtime::grammar::{Grammar, NodeId};
use xml_types_runtime::{Bounds, NameSet, QName};

use super::change::{Part, Parts};
use super::outline::{self, Outlines, has_document, holder, replace};
use super::walk::{Pair, usable};
use crate::atoms;
use crate::check::restore::origins;
use crate::check::witness::Sides;
use crate::document::{Child, Element, LARGEST};
use crate::sampler::Aim;
use crate::types::{child, repeat, ty};

/// The names of the simple types that have changed, by the atoms that they had.
pub(crate) type SimpleTypes = FxHashMap<Vec<NodeId>, String>;

/// What is looked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    Everything,
    /// The roles of values, which are all that can break a subtype.
    Values,
}

/// An old value that a new type does not keep.
#[derive(Clone)]
pub(super) struct LostValue {
    pub text: String,
    pub is_read: bool,
}

pub(super) struct Search<'s, 'g> {
    pub scope: Scope,
    pub sides: &'s mut Sides<'g>,
    pub grammar: &'g Grammar,
    pub simple_types: &'s SimpleTypes,
    pub pairs: Vec<Pair>,
    /// For an old and a new simple type, a text that tells them apart.
    pub lost_values: FxHashMap<[Vec<NodeId>; 2], Option<LostValue>>,
    pub is_complete: bool,
}

impl Search<'_, '_> {
    pub(super) fn outline(&mut self, node: NodeId, is_old: bool) -> Option<Type> {
        let mut room = outline::PARTS;
        let outline = outline::of(&self.sides.sampler, node, is_old, &mut room);
        self.is_complete &= outline.is_some();
        outline
    }

    pub(super) fn outlines(&mut self, index: usize) -> Option<Outlines> {
        let whole = self.outline(self.grammar.content(self.pairs[index].old), true)?;
        let mut old = whole.clone();
        replace(&mut old, &self.pairs[index].gone, &model::Kind::Never);
        let new = self.pairs[index].new.clone().into_iter();
        let new =
            new.map(|it| self.outline(self.grammar.content(it), false)).collect::<Option<_>>()?;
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
                Element::of_witness(&witness)?.children().next().cloned()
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
        let attributes = gone.attributes.difference(&kept.attributes);
        let children =
            if kept.text { NameSet::all() } else { gone.children.difference(&kept.children) };
        let others = Parts { attributes, children, text: gone.text && !kept.text };
        let mut alone = whole.clone();
        replace(&mut alone, &others, &model::Kind::Never);
        let right = holder(content.clone(), true);
        [alone, whole].into_iter().find_map(|it| self.counterexample(&holder(it, false), &right))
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
            let name = child.name.clone();
            let given = inner.take_if(|inner| inner.node == Some(node) && inner.name == name);
            *child = given.or_else(|| {
                Some(Element { name, ..self.sides.sampler.element(node, Aim::Smallest)? })
            })?;
        }
        let Pair { name, old, .. } = &self.pairs[index];
        inner.is_none().then(|| Element { name: name.clone(), node: Some(*old), ..outline })
    }

    /// A smallest document that has `element` where the walk found the pair at `index`.
    pub(super) fn with_ancestors(
        &mut self,
        mut index: usize,
        mut element: Element,
    ) -> Option<Element> {
        while let Some(parent) = self.pairs[index].parent {
            let Pair { name, old, .. } = &self.pairs[index];
            let mut rivals = usable(&self.sides.sampler, &[self.pairs[parent].old]);
            rivals.retain(|atom| {
                atom != old && atoms::has_label(self.grammar, *atom, name.as_name())
            });
            let marks = ty(model::Kind::Choice(rivals.into_iter().map(outline::mark).collect()));
            let others = repeat(child(name, marks), Bounds::ANY);
            let outline = self.lacking(parent, &others, Some(&Part::Child(name.clone())))?;
            element = self.flesh_out(parent, outline, Some(element))?;
            index = parent;
        }
        Some(element)
    }

    /// `part` for a reason, as the old schema spells it.
    pub(super) fn describe(&self, part: &Part) -> String {
        match part {
            Part::Attribute(name) => format!("@{}", self.old_name(name, true)),
            Part::Child(name) => format!("<{}>", self.old_name(name, false)),
            Part::Text => "text".to_owned(),
        }
    }

    pub(super) fn old_name(&self, name: &QName, is_attribute: bool) -> String {
        let names = self.sides.renaming.map(|renaming| &renaming.names);
        let map = names.map(|names| if is_attribute { &names.attributes } else { &names.elements });
        let origins = map.map(|map| origins(map, name)).unwrap_or_default();
        origins.first().unwrap_or(name).as_name().to_string()
    }
}
