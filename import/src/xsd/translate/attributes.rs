//! Attributes, their groups and their wildcards.
//!
//! The attributes of a type are worked out as a flat set, as the specification has them. A group is
//! then put back wherever the set still holds all of it, so that its Rust type is shared.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_runtime::{CollectVec, NameSet, XSI_NAMESPACE};

use super::attribute_set::AttributeSet;
use super::simple::check_default;
use super::translator::Translator;
use crate::datatypes::Datatype;
use crate::draft::build::sequence;
use crate::draft::{DefinitionId, Pattern, Sort};
use crate::report::Result;
use crate::xsd::component::{
    Attribute, AttributeItem, Attributes, Component, Constraint, Process, Space, TypeUse, Usage,
    Wildcard,
};

impl Translator<'_> {
    /// Gives a global attribute its type. One that would be an enum at each use gets a name.
    pub(super) fn global_attribute(
        &mut self,
        id: DefinitionId,
        attribute: &Attribute,
    ) -> Result<()> {
        let mut datatype = self.attribute_type(attribute.ty.as_ref())?;
        let pattern = self.text(&datatype, &attribute.place);
        if matches!(pattern, Pattern::Choice(_)) {
            datatype = datatype.defined_as(id);
            if attribute.name.namespace() != Some(xml_types_runtime::XML_NAMESPACE) {
                self.draft[id].sort = Sort::Attribute;
            }
        }
        self.draft[id].pattern = pattern;
        self.datatypes.insert(id, datatype);
        Ok(())
    }

    fn attribute_type(&mut self, ty: Option<&TypeUse>) -> Result<Datatype> {
        let purpose = self.draft.purpose;
        ty.map_or_else(|| Ok(Datatype::any(purpose)), |ty| self.datatype(ty))
    }

    /// What `attributes` declare, themselves and through groups.
    pub(super) fn attribute_set(&mut self, attributes: &Attributes) -> Result<AttributeSet> {
        let mut set =
            AttributeSet { wildcard: attributes.wildcard.clone(), ..AttributeSet::default() };
        for item in &attributes.items {
            match item {
                AttributeItem::Use(it) if it.usage == Usage::Prohibited => {
                    set.prohibited.push(it.name.clone())
                }
                AttributeItem::Use(it) => {
                    set.add(&it.name, &Rc::new(self.attribute(it)?), &it.place)?
                }
                AttributeItem::Group(reference) => {
                    let id = self.resolve(reference);
                    let group = &self.attribute_groups[id];
                    set.groups.push(id);
                    set.add_all(group, &reference.place)?;
                    match (&mut set.wildcard, &group.wildcard) {
                        (Some(own), Some(other)) => {
                            own.names = own.names.intersection(&other.names)
                        }
                        (own @ None, other) => own.clone_from(other),
                        (Some(_), None) => {}
                    }
                }
            }
        }
        Ok(set)
    }

    fn attribute(&mut self, attribute: &Attribute) -> Result<Pattern> {
        let Attribute { name, place, .. } = attribute;
        let global =
            self.components.find(Space::Attribute, name).filter(|_| attribute.is_reference);
        let (datatype, declaration) = match global.map(|id| (id, &self.components[id].component)) {
            Some((id, Component::Attribute(global))) => (self.datatypes[id].clone(), global),
            _ => (self.attribute_type(attribute.ty.as_ref())?, attribute),
        };
        let documented = if attribute.documentation.is_empty() { declaration } else { attribute };
        self.remark(&format!("@{}", name.local_name()), &documented.documentation);
        let constraint = attribute.constraint.as_ref().or(declaration.constraint.as_ref());
        let field =
            self.as_field(&format!("@{}", name.local_name()), Some(&datatype), constraint, place);
        let marks = self.draft.mark(field.as_slice());
        let marked = |pattern| sequence(vec![pattern, marks]);
        let (value, mut default) = match constraint {
            Some(Constraint::Fixed(text)) => (self.fixed(&datatype, text, place)?, Some(text)),
            Some(Constraint::Default(text)) => {
                check_default(&datatype, text, place)?;
                (self.text(&datatype, place), Some(text))
            }
            None => (self.text(&datatype, place), None),
        };
        if attribute.usage == Usage::Required {
            return Ok(marked(Pattern::attribute(name.clone(), value)));
        }
        if default.take_if(|_| datatype.is_qualified()).is_some() {
            self.draft.note(place, "the default of an `xs:QName` is not filled in");
        }
        let pattern = Pattern::attribute_of(NameSet::of([name.clone()]), value, default.cloned());
        Ok(if default.is_some() { marked(pattern) } else { marked(pattern).optional() })
    }

    /// The attributes of `set` that a reference to the type with `inherited` does not bring.
    pub(super) fn attributes(
        &mut self,
        set: &AttributeSet,
        inherited: Option<&AttributeSet>,
    ) -> Pattern {
        let allowed = self.wildcard_names(set);
        let mut open =
            inherited.map_or(allowed.clone(), |it| allowed.difference(&self.wildcard_names(it)));
        let mut done: FxHashSet<_> =
            inherited.map_or(&[][..], |it| &it.order).iter().cloned().collect();
        let mut groups = FxHashMap::default();
        for &id in &set.groups {
            let group = self.attribute_groups[id].clone();
            let names = self.wildcard_names(&group);
            let is_kept = |name| !done.contains(name) && set.uses.get(name) == group.uses.get(name);
            if let Some(first) = group.order.first()
                && self.can_share(&group)
                && group.order.iter().all(is_kept)
                && names.difference(&open).is_empty()
            {
                done.extend(group.order.iter().cloned());
                open = open.difference(&names);
                groups.insert(first.clone(), Rc::new(Pattern::Ref(id)));
            }
        }
        let item = |name| groups.get(name).or(set.uses.get(name).filter(|_| !done.contains(name)));
        let mut items =
            set.order.iter().filter_map(item).map(|it| Pattern::clone(it)).collect_vec();
        items.extend((!open.is_empty()).then(|| self.wildcard_attributes(set, open)));
        sequence(items)
    }

    /// The names that the wildcard of `set` takes. A strict one takes only declared attributes, so
    /// none at all of a namespace that declares none.
    fn wildcard_names(&mut self, set: &AttributeSet) -> NameSet {
        let Some(Wildcard { names, process, place }) = &set.wildcard else {
            return NameSet::default();
        };
        let declared = self.hierarchy.attribute_namespaces.intersection(names);
        match process {
            Process::Strict if declared.is_empty() => {
                let message = "a strict <anyAttribute> takes nothing, as the schema declares no \
                    global attribute for it: to allow some, import their schemas";
                self.note_once(place, message);
            }
            Process::Strict | Process::Lax if !declared.is_empty() => {
                let message =
                    "what an <anyAttribute> takes is not checked against the global attributes";
                self.note_once(place, message);
            }
            _ => {}
        }
        let names = if *process == Process::Strict { &declared } else { names };
        // These belong to the validator, and no wildcard takes them.
        names.difference(&NameSet::in_namespace(XSI_NAMESPACE))
    }
}
