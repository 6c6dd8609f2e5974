//! What only [`Purpose::Caution`] has: marks, and wildcards that are checked as lax ones should be.

use rustc_hash::FxHashSet;
use xml_types_runtime::{Bounds, NameSet};

use super::attribute_set::AttributeSet;
use super::build::{any_xsi_type, choice};
use super::elements::FIXED_MIXED;
use super::translator::{Helper, Translator, Variety};
use crate::datatypes::Datatype;
use crate::draft::build::sequence;
use crate::draft::marks::{self, Caveat};
use crate::draft::{DefinitionId, Pattern, Purpose};
use crate::report::{Place, Result};
use crate::xsd::component::{
    Attribute, Component, Constraint, Element, Global, Methods, Process, Type, TypeUse,
};

impl Translator<'_> {
    pub(super) fn is_cautious(&self) -> bool {
        self.draft.purpose == Purpose::Caution
    }

    /// The `content` of `element`, with marks for all that it and its types do not enforce.
    pub(super) fn marked(&mut self, element: &Element, content: Pattern) -> Result<Pattern> {
        let blocks = self.blocks(element);
        if !self.is_cautious() {
            return Ok(content);
        }
        let components = self.components;
        let own = components.type_of(element);
        let mut pending = components.targets(&element.references);
        if let Some(TypeUse::Named(reference)) = own
            && let Some(id) = components.target(reference)
        {
            pending.extend(self.hierarchy.derived(id, Methods::default()));
            pending.push(id);
        }
        let (mut caveats, mut seen) = (element.caveats.clone(), FxHashSet::default());
        while let Some(id) = pending.pop() {
            if seen.insert(id) {
                caveats.extend_from_slice(&components[id].caveats);
                pending.append(&mut components.targets(&components[id].foundations));
            }
        }
        let (name, text) = (element.name.local_name(), self.text_type(own)?);
        if let (None, Some(Constraint::Fixed(fixed))) = (&text, &element.constraint) {
            caveats.push(Caveat::narrowing(&element.place, FIXED_MIXED, ("fixed", fixed)));
        }
        caveats.extend(blocks);
        let constraint = element.constraint.as_ref();
        caveats.extend(self.as_field(name, text.as_ref(), constraint, &element.place));
        Ok(sequence(vec![self.draft.mark(&caveats), content]))
    }

    /// What `block` asks of the `xsi:type` of an element that has a simple type, or none.
    fn blocks(&mut self, element: &Element) -> Vec<Caveat> {
        let is_loose = match self.components.type_of(element) {
            Some(TypeUse::Named(ty)) => self.complex_id(ty).is_none(),
            other => other.is_none(),
        };
        let message = "`block` on an element of a simple type, or of none, is not compared";
        let mut caveats = Vec::new();
        for method in [Methods::EXTENSION, Methods::RESTRICTION] {
            if is_loose && self.draft.purpose >= Purpose::Comparison && element.block.meets(method)
            {
                self.note_once(&element.place, message);
                caveats.push(Caveat::narrowing(&element.place, message, ("block", method)));
            }
        }
        caveats
    }

    /// The type of the text of an element of the type `ty`, if that is a value.
    fn text_type(&mut self, ty: Option<&TypeUse>) -> Result<Option<Datatype>> {
        let variety = match ty {
            Some(TypeUse::Named(reference)) => self.base(reference).variety.clone(),
            Some(ty @ TypeUse::Anonymous(inner)) => match &**inner {
                Type::Complex(complex) => self.effective(complex)?.variety,
                Type::Simple(..) => Variety::Simple(self.datatype(ty)?),
            },
            None => Variety::Mixed,
        };
        Ok(if let Variety::Simple(text) = variety { Some(text) } else { None })
    }

    /// What decides whether two values of `a` or `@a` are equal, if an identity constraint may ask.
    pub(super) fn as_field(
        &self,
        step: &str,
        datatype: Option<&Datatype>,
        constraint: Option<&Constraint>,
        place: &Place,
    ) -> Option<Caveat> {
        let any = if step.starts_with('@') { "@*" } else { "*" };
        [step, any].iter().any(|it| self.components.fields.contains(*it)).then(|| {
            let implied = constraint.map(|(Constraint::Default(it) | Constraint::Fixed(it))| it);
            let message = format!(
                "an identity constraint, which is not enforced, compares values of `{step}`"
            );
            Caveat::narrowing(place, &message, (step, datatype.map(Datatype::equality), implied))
        })
    }

    /// Any element with one of `names`, which must fit its global declaration if it has one.
    pub(super) fn lax_elements(&mut self, names: &NameSet, place: &Place) -> Result<Pattern> {
        let components = self.components;
        let declared = components.iter().filter(|&(id, _)| components.element(id).is_some());
        let declared = NameSet::of(declared.map(|(_, global)| global.name.clone()));
        let others =
            names.difference(&declared).difference(&NameSet::in_namespace(marks::NAMESPACE));
        let attributes = self.lax_attributes(NameSet::all());
        let content = sequence(vec![attributes, any_xsi_type(), self.lax_content(place)]);
        let mut all =
            vec![self.declared_elements(names)?, Pattern::Element(others, Box::new(content))];
        if *names == NameSet::all() {
            all.extend(components.iter().filter_map(|(id, _)| self.as_xsi_type(id)));
        }
        Ok(choice(all))
    }

    /// An element that stands for any whose `xsi:type` names the type `id`.
    fn as_xsi_type(&mut self, id: DefinitionId) -> Option<Pattern> {
        let global = &self.components[id];
        let name = Some(global.name.local_name()).filter(|name| !name.contains('#'))?;
        let message = format!("an `xsi:type` in a wildcard may name `{name}`, and is not enforced");
        let caveat = Caveat::narrowing(&global.place, &message, ("type", name));
        matches!(global.component, Component::Type(_)).then(|| {
            self.draft.mark(std::slice::from_ref(&caveat));
            Pattern::element(caveat.mark(), Pattern::Ref(id))
        })
    }

    /// The content of `xs:anyType`.
    pub(super) fn lax_content(&mut self, place: &Place) -> Pattern {
        let elements = self.helper(Helper::Lax(NameSet::all()), "lax element", place);
        Pattern::Choice(vec![Pattern::Text, elements]).repeat(Bounds::ANY)
    }

    /// The attributes of `xs:anyType`.
    pub(super) fn lax_attributes(&mut self, names: NameSet) -> Pattern {
        let declared =
            self.is_cautious().then(|| self.declared_attributes(&names, &AttributeSet::default()));
        sequence(vec![declared.unwrap_or_default(), Pattern::other_attributes(names)])
    }

    /// Whether the pattern for `set` can stand in one for more attributes. It cannot if it spells out
    /// those of its wildcard, as one of them may be declared again.
    pub(super) fn can_share(&self, set: &AttributeSet) -> bool {
        !self.is_cautious() || set.wildcard.is_none()
    }

    /// What the wildcard of `set` takes of `names`.
    pub(super) fn wildcard_attributes(&mut self, set: &AttributeSet, names: NameSet) -> Pattern {
        match set.wildcard.as_ref().map(|it| it.process).filter(|_| self.is_cautious()) {
            Some(Process::Strict) => self.declared_attributes(&names, set),
            Some(Process::Lax) => sequence(vec![
                self.declared_attributes(&names, set),
                Pattern::other_attributes(names),
            ]),
            Some(Process::Skip) | None => Pattern::other_attributes(names),
        }
    }

    /// The global attributes that have one of `names`, and that `set` does not declare itself.
    fn declared_attributes(&mut self, names: &NameSet, set: &AttributeSet) -> Pattern {
        let mut items = Vec::new();
        for (id, Global { name, component, .. }) in self.components.iter() {
            let Component::Attribute(Attribute { constraint, place, .. }) = component else {
                continue;
            };
            if names.contains(name.as_name()) && !set.uses.contains_key(name) {
                let datatype = self.datatypes[id].clone();
                let value = match constraint {
                    Some(Constraint::Fixed(text)) => {
                        self.fixed(&datatype, text, place).unwrap_or(Pattern::Never)
                    }
                    _ => self.text(&datatype, place),
                };
                items.push(Pattern::attribute(name.clone(), value).optional());
            }
        }
        sequence(items)
    }
}
