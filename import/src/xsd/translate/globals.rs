//! Takes the global components, and then the helpers that they ask for, through their translation.

use std::mem;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_runtime::{NameSet, QName, XML_NAMESPACE};

use super::elements;
use super::hierarchy::Hierarchy;
use super::translator::{Helper, Translator};
use crate::draft::build::{drop_repeats, sequence};
use crate::draft::{ById, DefinitionId, Draft, Pattern, Sort};
use crate::report::Result;
use crate::xsd::component::{Component, Components, Type};

/// Fills `draft`. In `order`, each component comes after its foundations.
pub(in crate::xsd) fn translate(
    components: &Components,
    order: &[DefinitionId],
    draft: &mut Draft,
) -> Result<()> {
    let mut this = Translator {
        components,
        hierarchy: Hierarchy::new(components),
        draft,
        datatypes: ById::default(),
        complex_types: ById::default(),
        attribute_groups: ById::default(),
        outlines: ById::default(),
        helpers: FxHashMap::default(),
        pending: Vec::new(),
        remarks: Vec::new(),
        noted: FxHashSet::default(),
    };
    components.iter().for_each(|(id, _)| this.declare(id));
    // With caution, a wildcard needs the types of global attributes, and those only simple types.
    let (early, late): (Vec<_>, Vec<_>) = order.iter().partition(|&&id| {
        let component = &components[id].component;
        this.is_cautious()
            && matches!(component, Component::Type(Type::Simple(..)) | Component::Attribute(_))
    });
    for id in [early, late].concat() {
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
    drop_repeats(&mut this.draft.type_names);
    Ok(())
}

impl Translator<'_> {
    fn declare(&mut self, id: DefinitionId) {
        let global = &self.components[id];
        let (name, is_original) = match global.name.local_name().split_once('#') {
            Some((name, _)) => (QName::in_namespace(global.name.as_name().namespace, name), true),
            None => (global.name.clone(), false),
        };
        let has_no_substitutes = self.hierarchy.substitutes(id).is_empty();
        let sort = match &global.component {
            _ if is_original || global.name.namespace() == Some(XML_NAMESPACE) => Sort::Helper,
            Component::Element(it) if it.is_abstract && has_no_substitutes => Sort::Helper,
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
                self.complex_type(complex, &self.complex_types[id].clone())?
            }
            Component::Group(particle) => self.particle(particle)?,
            _ => return Ok(()),
        };
        Ok(())
    }

    fn helper_pattern(&mut self, helper: &Helper, id: DefinitionId) -> Result<Pattern> {
        match helper {
            &Helper::Substitutes(head) => self.substitutes(head),
            &Helper::Derived(base, block) => Ok(self.derived(base, block)),
            &Helper::NillableDerived(base, block) => Ok(self.nillable_derived(base, block)),
            &Helper::Children(id) => match &self.components[id].component {
                Component::Type(Type::Complex(it)) => {
                    self.children(it, &self.complex_types[id].clone())
                }
                _ => Ok(Pattern::Never),
            },
            &Helper::Mixed(group, lead) => match &self.components[group].component {
                Component::Group(particle) => self.mixed(particle, lead),
                _ => Ok(Pattern::Never),
            },
            Helper::Unchecked(names) => {
                let content =
                    sequence(vec![Pattern::other_attributes(NameSet::all()), Pattern::Any]);
                Ok(Pattern::Element(names.clone(), Box::new(content)))
            }
            Helper::Declared(names) => self.declared_elements(names),
            Helper::Lax(names) => self.lax_elements(names, &self.draft[id].place.clone()),
        }
    }

    fn document(&mut self, id: DefinitionId) {
        let mut parts = vec![mem::take(&mut self.draft[id].documentation)];
        parts.append(&mut self.remarks);
        parts.retain(|part| !part.is_empty());
        drop_repeats(&mut parts);
        self.draft[id].documentation = parts.join("\n\n");
    }
}
