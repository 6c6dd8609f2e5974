//! Gives each global component its pattern.
//!
//! A named type, group or attribute group is a definition with no label, which its users refer to.
//! An element with a named type is written where it is used, whether it is local or global, so that
//! its field has that type with no wrapper around it.

mod attributes;
mod build;
mod caution;
mod complex;
mod derived;
mod elements;
mod hierarchy;
mod mixed;
mod particles;
mod simple;

use std::mem;
use std::rc::Rc;

use attributes::AttributeSet;
use build::{choice, named, repeat, sequence};
use complex::Effective;
use hierarchy::Hierarchy;
use mixed::{Lead, Outline};
use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_runtime::{NameSet, QName};

use super::Result;
use super::component::{Component, Components, Methods, Reference, Type};
use crate::Place;
use crate::datatypes::Datatype;
use crate::draft::{DefinitionId, Draft, Pattern, Sort};

struct Translator<'s> {
    components: &'s Components,
    hierarchy: Hierarchy,
    draft: Draft,
    datatypes: FxHashMap<DefinitionId, Datatype>,
    complex_types: FxHashMap<DefinitionId, Rc<Effective>>,
    attribute_groups: FxHashMap<DefinitionId, Rc<AttributeSet>>,
    outlines: FxHashMap<DefinitionId, Outline>,
    helpers: FxHashMap<Helper, DefinitionId>,
    /// The helpers that have no pattern yet.
    pending: Vec<(Helper, DefinitionId)>,
    /// What the schema says of the elements, attributes and values in the current definition.
    remarks: Vec<String>,
    /// The notes that hold for the whole schema, and have been given once.
    noted: FxHashSet<String>,
    type_names: FxHashSet<(QName, Pattern)>,
}

/// A definition that the schema has no name for.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Helper {
    /// An element and those that may stand for it.
    Substitutes(DefinitionId),
    /// A type and those that `xsi:type` may choose instead, unless derived in these ways.
    Derived(DefinitionId, Methods),
    /// The same, or nil.
    NillableDerived(DefinitionId, Methods),
    /// A complex type without its attributes.
    Children(DefinitionId),
    /// A group with text between its elements.
    Mixed(DefinitionId, Lead),
    /// Any element with one of these names.
    Unchecked(NameSet),
    /// The global elements with these names.
    Declared(NameSet),
    /// The same, and any other element with one of the names.
    Lax(NameSet),
}

/// Fills `draft`. In `order`, each component comes after its foundations.
pub(super) fn translate(
    components: &Components,
    order: &[DefinitionId],
    draft: Draft,
) -> Result<Draft> {
    let mut this = Translator {
        components,
        hierarchy: Hierarchy::new(components),
        draft,
        datatypes: FxHashMap::default(),
        complex_types: FxHashMap::default(),
        attribute_groups: FxHashMap::default(),
        outlines: FxHashMap::default(),
        helpers: FxHashMap::default(),
        pending: Vec::new(),
        remarks: Vec::new(),
        noted: FxHashSet::default(),
        type_names: FxHashSet::default(),
    };
    components.iter().for_each(|(id, _)| this.declare(id));
    let mut order = order.to_vec();
    if this.is_cautious() {
        // Any wildcard may then need the types of the global attributes, which need only simple types.
        order.sort_by_key(|&id| {
            !matches!(
                components[id].component,
                Component::Type(Type::Simple(..)) | Component::Attribute(_)
            )
        });
    }
    for id in order {
        this.lay_foundation(id)?;
        this.document(id);
    }
    for (id, _) in components.iter() {
        this.define(id)?;
        this.document(id);
    }
    while let Some((helper, id)) = this.pending.pop() {
        this.draft[id].pattern = this.helper_pattern(&helper, id)?;
        this.remarks.clear();
    }
    Ok(this.draft)
}

impl Translator<'_> {
    fn declare(&mut self, id: DefinitionId) {
        let global = &self.components[id];
        let (name, is_original) = match global.name.local_name().split_once('#') {
            Some((name, _)) => (QName::in_namespace(global.name.as_name().namespace, name), true),
            None => (global.name.clone(), false),
        };
        let sort = match &global.component {
            _ if is_original
                || global.name.namespace() == Some(xml_types_runtime::XML_NAMESPACE) =>
            {
                Sort::Helper
            }
            Component::Element(it)
                if it.is_abstract && self.hierarchy.substitutes(id).is_empty() =>
            {
                Sort::Helper
            }
            Component::Element(_) => Sort::Element,
            Component::Type(_) => Sort::Type,
            Component::Group(_) => Sort::Group,
            Component::AttributeGroup(_) => Sort::Attributes,
            Component::Attribute(_) => Sort::Helper,
        };
        self.draft.declare(name, sort, global.place.clone());
        self.draft[id].documentation.clone_from(&global.documentation);
    }

    /// Works out all that other components inherit from this one. That never depends on an element.
    fn lay_foundation(&mut self, id: DefinitionId) -> Result<()> {
        match &self.components[id].component {
            Component::Type(Type::Simple(simple, place)) => {
                let datatype = self.simple_type(simple, place)?;
                self.draft[id].pattern = self.text(&datatype, place);
                self.datatypes.insert(id, datatype.defined_as(id));
            }
            Component::Type(Type::Complex(complex)) => {
                let effective = self.effective(complex)?;
                self.complex_types.insert(id, Rc::new(effective));
            }
            Component::Attribute(attribute) => self.global_attribute(id, attribute)?,
            Component::AttributeGroup(attributes) => {
                let set = self.attribute_set(attributes)?;
                self.draft[id].pattern = self.attributes(&set, None);
                self.attribute_groups.insert(id, Rc::new(set));
            }
            Component::Group(particle) => {
                self.outlines.insert(id, self.outline(particle));
            }
            Component::Element(_) => {}
        }
        Ok(())
    }

    fn define(&mut self, id: DefinitionId) -> Result<()> {
        self.draft[id].pattern = match &self.components[id].component {
            Component::Element(element) if element.is_abstract => self.substitutes(id)?,
            Component::Element(element) => {
                self.draft.roots.push(id);
                self.remarks.extend(elements::default_remark(element));
                self.element(element)?
            }
            Component::Type(Type::Complex(complex)) => {
                self.complex_type(complex, &self.complex_types[&id].clone())?
            }
            Component::Group(particle) => self.particle(particle)?,
            _ => return Ok(()),
        };
        Ok(())
    }

    /// A reference to `helper`, which gets its pattern later so that it may be recursive.
    fn helper(&mut self, helper: Helper, name: &str, place: &Place) -> Pattern {
        let id = *self.helpers.entry(helper).or_insert_with_key(|helper| {
            let id = self.draft.declare(QName::new(name), Sort::Helper, place.clone());
            self.draft[id].documentation = helper.documentation(self.components);
            self.pending.push((helper.clone(), id));
            id
        });
        Pattern::Ref(id)
    }

    fn helper_pattern(&mut self, helper: &Helper, id: DefinitionId) -> Result<Pattern> {
        match helper {
            &Helper::Substitutes(head) => self.substitutes(head),
            &Helper::Derived(base, block) => Ok(self.derived(base, block)),
            &Helper::NillableDerived(base, block) => Ok(self.nillable_derived(base, block)),
            &Helper::Children(id) => self.children_of(id),
            &Helper::Mixed(group, lead) => self.mixed_group(group, lead),
            Helper::Unchecked(names) => {
                let content = sequence([Pattern::other_attributes(NameSet::all()), Pattern::Any]);
                Ok(Pattern::Element(names.clone(), Box::new(content)))
            }
            Helper::Declared(names) => self.declared_elements(names),
            Helper::Lax(names) => self.lax_elements(names, &self.draft[id].place.clone()),
        }
    }

    /// The component that `reference` leads to, which is not a type and so not built in.
    fn resolve(&self, reference: &Reference) -> DefinitionId {
        self.components.target(reference).expect("references have been checked")
    }

    fn local_name(&self, id: DefinitionId) -> String {
        self.draft[id].name.local_name().to_owned()
    }

    /// Keeps what the schema says of a field or a variant, which has no documentation of its own.
    fn remark(&mut self, subject: &str, documentation: &str) {
        if !documentation.is_empty() {
            self.remarks.push(format!("{subject}: {}", documentation.replace("\n\n", " ")));
        }
    }

    fn document(&mut self, id: DefinitionId) {
        let own = mem::take(&mut self.draft[id].documentation);
        let mut seen = FxHashSet::default();
        let parts = [own].into_iter().chain(self.remarks.drain(..));
        let parts: Vec<_> = parts.filter(|it| !it.is_empty() && seen.insert(it.clone())).collect();
        self.draft[id].documentation = parts.join("\n\n");
    }

    /// Notes what may hold at very many places, at the first of them.
    fn note_once(&mut self, place: &Place, message: &str) {
        if self.noted.insert(message.to_owned()) {
            self.draft.note(place, message);
        }
    }
}

impl Helper {
    fn documentation(&self, components: &Components) -> String {
        let name = |id: &DefinitionId| {
            components[*id].name.local_name().split(' ').next().unwrap_or_default()
        };
        match self {
            Self::Substitutes(id) => format!("{}, or an element that may stand for it.", name(id)),
            Self::Derived(id, _) => {
                format!("{}, or the derived type that xsi:type names.", name(id))
            }
            Self::NillableDerived(id, _) => {
                format!("{}, a type derived from it, or nil.", name(id))
            }
            Self::Children(id) => format!("{} without its attributes.", name(id)),
            Self::Mixed(id, _) => format!("{} with text between its elements.", name(id)),
            Self::Unchecked(_) | Self::Lax(_) => {
                "An element that a wildcard takes, with any content.".into()
            }
            Self::Declared(_) => "A global element that a strict wildcard takes.".into(),
        }
    }
}
