//! Which types are derived from which, and which elements may stand for which.

use std::iter;

use rustc_hash::FxHashSet;
use xml_types_runtime::{CollectVec, NameSet, QName};

use crate::draft::{ById, DefinitionId};
use crate::xsd::component::{Component, Components, Element, Methods, Reference, Type, TypeUse};

#[derive(Default)]
pub(super) struct Hierarchy {
    /// For each element, the others that are not abstract and may stand for it.
    substitutes: ById<Vec<DefinitionId>>,
    /// For each type, the complex types below it that are not abstract, and how they are derived.
    derived: ById<Vec<(DefinitionId, Methods)>>,
    /// The types that any named type is derived from, built-in ones too.
    pub bases: FxHashSet<QName>,
    /// The namespaces that have a global element which is not abstract.
    pub element_namespaces: NameSet,
    /// The namespaces that have a global attribute.
    pub attribute_namespaces: NameSet,
}

impl Hierarchy {
    pub(super) fn new(components: &Components) -> Self {
        let mut this = Self::default();
        for (id, global) in components.iter() {
            let namespace = NameSet::in_namespace(global.name.as_name().namespace);
            match &global.component {
                Component::Attribute(_) => {
                    this.attribute_namespaces = this.attribute_namespaces.union(&namespace);
                }
                Component::Element(element) if !element.is_abstract => {
                    this.element_namespaces = this.element_namespaces.union(&namespace);
                    for (head_id, head) in heads(components, element) {
                        if may_stand_for(components, element, head) {
                            this.substitutes.slot(head_id).get_or_insert_default().push(id);
                        }
                    }
                }
                // What a redefinition has replaced has no name that `xsi:type` could give.
                Component::Type(ty) if !global.name.local_name().contains('#') => {
                    for (methods, base) in ancestors(components, Some(ty)) {
                        this.bases.insert(base.name.clone());
                        if let (Type::Complex(complex), Some(base)) = (ty, components.target(base))
                            && !complex.is_abstract
                        {
                            this.derived.slot(base).get_or_insert_default().push((id, methods));
                        }
                    }
                }
                _ => {}
            }
        }
        this
    }

    pub(super) fn substitutes(&self, head: DefinitionId) -> &[DefinitionId] {
        self.substitutes.get(head).map_or(&[], Vec::as_slice)
    }

    /// The types that `xsi:type` may name in place of `base`.
    pub(super) fn derived(&self, base: DefinitionId, block: Methods) -> Vec<DefinitionId> {
        let all = self.derived.get(base).map_or(&[][..], Vec::as_slice);
        all.iter().filter(|(_, methods)| !methods.meets(block)).map(|(id, _)| *id).collect_vec()
    }
}

impl Components {
    pub(super) fn element(&self, id: DefinitionId) -> Option<&Element> {
        if let Component::Element(element) = &self[id].component { Some(element) } else { None }
    }

    /// Whether `id` is not an abstract element or type.
    pub(super) fn is_concrete(&self, id: DefinitionId) -> bool {
        match &self[id].component {
            Component::Element(element) => !element.is_abstract,
            Component::Type(Type::Complex(complex)) => !complex.is_abstract,
            _ => true,
        }
    }

    /// The type that `reference` leads to, unless it is built in.
    pub(super) fn ty(&self, reference: &Reference) -> Option<&Type> {
        let Component::Type(ty) = &self[self.target(reference)?].component else { return None };
        Some(ty)
    }

    /// The type of `element`, which is that of its head if it gives none, or else `xs:anyType`.
    pub(super) fn type_of<'s>(&'s self, element: &'s Element) -> Option<&'s TypeUse> {
        element.ty.as_ref().or_else(|| heads(self, element).find_map(|(_, head)| head.ty.as_ref()))
    }
}

/// The heads of the substitution groups that `element` is in, the nearest first.
fn heads<'s>(
    components: &'s Components,
    element: &'s Element,
) -> impl Iterator<Item = (DefinitionId, &'s Element)> {
    let head = |element: &Element| {
        let id = components.target(element.head.as_ref()?)?;
        Some((id, components.element(id)?))
    };
    iter::successors(head(element), move |(_, element)| head(element))
}

/// The types above `ty`, the nearest first, each with the methods on the way there.
fn ancestors<'s>(
    components: &'s Components,
    ty: Option<&'s Type>,
) -> impl Iterator<Item = (Methods, &'s Reference)> {
    iter::successors(ty.and_then(Type::base), |&(methods, base)| {
        components.ty(base)?.base().map(|(method, base)| (methods | method, base))
    })
}

/// The constraint "Substitution Group OK (Transitive)".
fn may_stand_for(components: &Components, member: &Element, head: &Element) -> bool {
    if head.block.meets(Methods::SUBSTITUTION) {
        return false;
    }
    let own = match (components.type_of(member), components.type_of(head)) {
        (Some(TypeUse::Named(own)), Some(TypeUse::Named(goal))) if own.name == goal.name => {
            return true;
        }
        (Some(own), Some(goal)) if std::ptr::eq(own, goal) => return true,
        (Some(TypeUse::Named(own)), _) => components.ty(own),
        (Some(TypeUse::Anonymous(own)), _) => Some(&**own),
        (None, _) => return true,
    };
    let (mut methods, mut block) = (Methods::default(), head.block);
    for (so_far, base) in ancestors(components, own) {
        methods = so_far;
        if let Some(Type::Complex(complex)) = components.ty(base) {
            block = block | complex.block;
        }
        if matches!(components.type_of(head), Some(TypeUse::Named(goal)) if goal.name == base.name)
        {
            return !methods.meets(block);
        }
    }
    // The rest of the way is among the built-in types, which restrict each other.
    !(methods | Methods::RESTRICTION).meets(block)
}
