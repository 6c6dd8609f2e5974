//! Whether a document belongs to a type, by trying every way. It shares no code with the checker.

use std::collections::{BTreeMap, BTreeSet};

use xml_types_model::{Element, Kind, Schema, Type};
use xml_types_runtime::{Bounds, Name, QName, chars};

use crate::document::{Child, Content};

type Attributes = BTreeMap<QName, String>;

/// What a leaf must do with a text.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Writes,
    Keeps,
}

#[derive(Clone, Copy)]
pub(crate) struct Judge<'a> {
    pub schema: &'a Schema,
    pub role: Role,
}

impl Judge<'_> {
    pub(crate) fn admits(self, ty: &Type, content: &Content) -> bool {
        self.matches(ty, ty, &content.attributes, &content.children)
    }

    /// `whole` is the content of the element in which `ty` stands.
    fn matches(self, ty: &Type, whole: &Type, attributes: &Attributes, children: &[Child]) -> bool {
        let part = |ty| self.matches(ty, whole, attributes, children);
        let is_empty = attributes.is_empty() && children.is_empty();
        let only = |name: &QName| {
            attributes.get(name).filter(|_| attributes.len() == 1 && children.is_empty())
        };
        match &ty.kind {
            Kind::Empty => is_empty,
            Kind::Never => false,
            Kind::Ref(id) => part(&self.schema[*id].ty),
            Kind::Named(_, inner) | Kind::Boxed(inner) | Kind::Dimension(_, inner) => part(inner),
            Kind::Optional(inner) => is_empty || part(inner),
            Kind::Choice(alternatives) => alternatives.iter().any(part),
            Kind::Sequence(items) => self.sequence(items, whole, attributes, children),
            Kind::Interleave(members) => self.interleave(members, whole, attributes, children),
            Kind::Nil => only(&Name::NIL.into()).is_some_and(|value| value == "true"),
            Kind::Attribute(attribute) => match only(&attribute.name) {
                Some(value) => self.admits(&attribute.value, &Content::text(value)),
                None => is_empty && attribute.default.is_some(),
            },
            Kind::OtherAttributes(_) => {
                let is_other = |name| self.covers(ty, name) && !self.names(whole, name);
                children.is_empty() && attributes.keys().all(is_other)
            }
            _ if !attributes.is_empty() => false,
            Kind::Repeat(item, bounds) => self.repeat(item, *bounds, children),
            Kind::Any => true,
            Kind::AnyElement => matches!(children, [Child::Element(..)]),
            Kind::Element(element) => matches!(children, [child] if self.element(element, child)),
            Kind::Leaf(leaf) if leaf.is_text() => {
                children.iter().all(|it| matches!(it, Child::Text(_)))
            }
            Kind::Leaf(_) | Kind::Literal(_) | Kind::List(..) => match children {
                [] => self.value(ty, ""),
                [Child::Text(text)] => self.value(ty, text),
                _ => false,
            },
        }
    }

    pub(crate) fn value(self, ty: &Type, text: &str) -> bool {
        match (&ty.kind, self.role) {
            (Kind::Leaf(leaf), Role::Writes) => leaf.writes(text),
            (Kind::Leaf(leaf), Role::Keeps) => leaf.keeps(text),
            (Kind::Literal(literal), Role::Writes) => literal.text == text,
            (Kind::Literal(literal), Role::Keeps) => literal.text == chars::collapse(text),
            (Kind::List(item, bounds), _) => {
                chars::is_collapsed(text)
                    && bounds.contains(chars::words(text).count())
                    && chars::words(text).all(|word| self.admits(item, &Content::text(word)))
            }
            _ => false,
        }
    }

    fn element(self, element: &Element, child: &Child) -> bool {
        let Child::Element(name, content) = child else { return false };
        if !element.label.names().contains(name.as_name()) {
            return false;
        }
        let (ty, mut content) = (&element.content, content.clone());
        content.attributes.retain(|name, _| {
            let is_dropped =
                name.as_name().is_schema_location() || element.open && !self.covers(ty, name);
            self.names(ty, name) || !is_dropped
        });
        content.children.retain(|child| !element.open || self.takes(ty, child));
        self.admits(ty, &content)
    }

    fn sequence(
        self,
        items: &[Type],
        whole: &Type,
        attributes: &Attributes,
        children: &[Child],
    ) -> bool {
        let Some(shares) = self.share(items, attributes) else { return false };
        let mut places = BTreeSet::from([0]);
        for (item, share) in items.iter().zip(&shares) {
            places = advance(&places, children, |part| self.matches(item, whole, share, part));
        }
        places.contains(&children.len())
    }

    fn interleave(
        self,
        members: &[Type],
        whole: &Type,
        attributes: &Attributes,
        children: &[Child],
    ) -> bool {
        let Some(shares) = self.share(members, attributes) else { return false };
        children.iter().all(|child| members.iter().any(|member| self.takes(member, child)))
            && members.iter().zip(&shares).all(|(member, share)| {
                let own: Vec<_> =
                    children.iter().filter(|it| self.takes(member, it)).cloned().collect();
                self.matches(member, whole, share, &own)
            })
    }

    fn repeat(self, item: &Type, bounds: Bounds, children: &[Child]) -> bool {
        let mut places = BTreeSet::from([0]);
        for count in 0..=children.len().max(bounds.min as usize) {
            if bounds.contains(count) && places.contains(&children.len()) {
                return true;
            }
            places = advance(&places, children, |part| {
                self.matches(item, item, &Attributes::new(), part)
            });
        }
        false
    }

    /// Hands each attribute to the part that names it, or else to the one whose wildcard covers it.
    fn share(self, parts: &[Type], attributes: &Attributes) -> Option<Vec<Attributes>> {
        let mut shares = vec![Attributes::new(); parts.len()];
        for (name, value) in attributes {
            let by_name = parts.iter().position(|part| self.names(part, name));
            let owner =
                by_name.or_else(|| parts.iter().position(|part| self.covers(part, name)))?;
            shares[owner].insert(name.clone(), value.clone());
        }
        Some(shares)
    }

    fn names(self, ty: &Type, name: &QName) -> bool {
        self.mentions(ty, &|kind| match kind {
            Kind::Attribute(attribute) => attribute.name == *name,
            kind => matches!(kind, Kind::Nil) && name.as_name() == Name::NIL,
        })
    }

    fn covers(self, ty: &Type, name: &QName) -> bool {
        self.mentions(
            ty,
            &|it| matches!(it, Kind::OtherAttributes(set) if set.contains(name.as_name())),
        )
    }

    fn takes(self, ty: &Type, child: &Child) -> bool {
        self.mentions(ty, &|kind| match (kind, child) {
            (Kind::Element(element), Child::Element(name, _)) => {
                element.label.names().contains(name.as_name())
            }
            (Kind::Any, _)
            | (Kind::AnyElement, Child::Element(..))
            | (Kind::Leaf(_) | Kind::Literal(_) | Kind::List(..), Child::Text(_)) => true,
            _ => false,
        })
    }

    fn mentions(self, ty: &Type, test: &dyn Fn(&Kind) -> bool) -> bool {
        test(&ty.kind)
            || match &ty.kind {
                Kind::Ref(id) => self.mentions(&self.schema[*id].ty, test),
                Kind::Element(_) | Kind::Attribute(_) | Kind::List(..) => false,
                _ => ty.children().iter().any(|child| self.mentions(child, test)),
            }
    }
}

/// The places in `children` that a stretch which `fits` leads to from one of `places`.
fn advance(
    places: &BTreeSet<usize>,
    children: &[Child],
    fits: impl Fn(&[Child]) -> bool,
) -> BTreeSet<usize> {
    let is_end = |&end: &usize| places.range(..=end).any(|&start| fits(&children[start..end]));
    (0..=children.len()).filter(is_end).collect()
}
