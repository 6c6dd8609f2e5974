//! Complex types.
//!
//! An extension holds its base as the field `base`. A restriction is spelled out, since it shares
//! no Rust type with its base.

use std::rc::Rc;

use xml_types_runtime::NameSet;

use super::attribute_set::AttributeSet;
use super::build::named;
use super::translator::{Effective, Helper, Lead, Translator, Variety};
use crate::draft::build::sequence;
use crate::draft::{DefinitionId, Pattern};
use crate::report::{Place, Result};
use crate::xsd::component::{ComplexType, Content, Methods, Process, Reference, Wildcard};

impl Translator<'_> {
    pub(super) fn effective(&mut self, complex: &ComplexType) -> Result<Effective> {
        let own = self.attribute_set(&complex.attributes)?;
        let own_variety = match complex.content {
            Content::Complex { is_mixed: true, .. } => Variety::Mixed,
            Content::Complex { particle: Some(_), .. } => Variety::Elements,
            _ => Variety::Empty,
        };
        let Some((method, reference)) = &complex.base else {
            return Ok(Effective { attributes: own, variety: own_variety });
        };
        let (base, place) = (self.base(reference), &reference.place);
        let fault = |what| place.error(format!("the base `{}` {what}", reference.name.as_name()));
        let variety = match (&complex.content, &base.variety, own_variety) {
            (Content::Simple(Some(inner), facets), Variety::Simple(_) | Variety::Mixed, _) => {
                let text = self.datatype(inner)?;
                Variety::Simple(self.restrict(&text, facets, place)?)
            }
            (Content::Simple(_, facets), Variety::Simple(text), _) => {
                Variety::Simple(self.restrict(text, facets, place)?)
            }
            (Content::Simple(..), ..) => {
                return Err(fault("has no simple content: use <complexContent>"));
            }
            (Content::Complex { particle: Some(_), .. }, Variety::Simple(_), _) => {
                return Err(fault("has simple content, which cannot stand beside elements"));
            }
            (_, _, own) if *method == Methods::RESTRICTION => own,
            (_, Variety::Empty, own) => own,
            (_, Variety::Elements, Variety::Mixed) => {
                return Err(fault("is not mixed, but this type is"));
            }
            (_, inherited, _) => inherited.clone(),
        };
        let attributes = match *method {
            Methods::EXTENSION => base.attributes.extended(&own, place)?,
            _ => base.attributes.restricted(&own, place)?,
        };
        Ok(Effective { attributes, variety })
    }

    /// Any type, as the base of a complex one.
    pub(super) fn base(&mut self, reference: &Reference) -> Rc<Effective> {
        if let Some(id) = self.complex_id(reference) {
            return self.complex_types[id].clone();
        }
        let mut attributes = AttributeSet::default();
        let variety = self.named_datatype(reference).map_or(Variety::Mixed, Variety::Simple);
        if matches!(variety, Variety::Mixed) {
            let place = reference.place.clone();
            attributes.wildcard =
                Some(Wildcard { names: NameSet::all(), process: Process::Lax, place });
        }
        Rc::new(Effective { attributes, variety })
    }

    /// The complex type of the schema that `reference` leads to.
    pub(super) fn complex_id(&self, reference: &Reference) -> Option<DefinitionId> {
        self.components.target(reference).filter(|&id| self.complex_types.get(id).is_some())
    }

    /// The attributes and children of `complex`.
    pub(super) fn complex_type(
        &mut self,
        complex: &ComplexType,
        effective: &Effective,
    ) -> Result<Pattern> {
        let base = extended(complex).and_then(|base| self.complex_id(base));
        let Some(base) = base.filter(|&base| self.can_share(&self.complex_types[base].attributes))
        else {
            let attributes = self.attributes(&effective.attributes, None);
            return Ok(sequence(vec![attributes, self.children(complex, effective)?]));
        };
        let inherited = self.complex_types[base].clone();
        let attributes = self.attributes(&effective.attributes, Some(&inherited.attributes));
        let own = self.own_children(complex, effective, &inherited.variety)?;
        Ok(sequence(vec![named("base", Pattern::Ref(base)), attributes, own]))
    }

    /// `complex` without its attributes.
    pub(super) fn children(
        &mut self,
        complex: &ComplexType,
        effective: &Effective,
    ) -> Result<Pattern> {
        if let Variety::Simple(text) = &effective.variety {
            return Ok(value(self.text(text, &complex.place)));
        }
        let Some(reference) = extended(complex) else {
            return self.own_children(complex, effective, &Variety::Empty);
        };
        let variety = self.base(reference).variety.clone();
        let inherited = match self.complex_id(reference) {
            _ if matches!(variety, Variety::Empty) => Pattern::Empty,
            Some(base) => named("base", self.without_attributes(base)),
            None => self.any_content(&complex.place),
        };
        Ok(sequence(vec![inherited, self.own_children(complex, effective, &variety)?]))
    }

    pub(super) fn without_attributes(&mut self, id: DefinitionId) -> Pattern {
        let name = format!("{} children", self.local_name(id));
        self.helper(Helper::Children(id), &name, &self.components[id].place)
    }

    /// What `complex` adds after children of the variety `before`.
    fn own_children(
        &mut self,
        complex: &ComplexType,
        effective: &Effective,
        before: &Variety,
    ) -> Result<Pattern> {
        let Content::Complex { particle, .. } = &complex.content else { return Ok(Pattern::Empty) };
        let lead = if matches!(before, Variety::Mixed) { Lead::Taken } else { Lead::Wanted };
        match (particle, &effective.variety) {
            (Some(particle), Variety::Mixed) => self.mixed(particle, lead),
            (Some(particle), _) => self.particle(particle),
            (None, Variety::Mixed) if lead == Lead::Wanted => Ok(Pattern::Text),
            (None, _) => Ok(Pattern::Empty),
        }
    }

    /// The children of `xs:anyType`.
    pub(super) fn any_content(&mut self, place: &Place) -> Pattern {
        let message = "what an `xs:anyType` holds is not checked against the global declarations, \
            or against an `xsi:type`";
        self.note_once(place, message);
        if self.is_cautious() { self.lax_content(place) } else { Pattern::Any }
    }
}

fn extended(complex: &ComplexType) -> Option<&Reference> {
    complex.base.as_ref().filter(|(method, _)| *method == Methods::EXTENSION).map(|(_, base)| base)
}

/// Simple content, whose field is `value` whatever its type is called.
pub(super) fn value(text: Pattern) -> Pattern {
    if matches!(text, Pattern::Ref(_) | Pattern::Choice(_)) { named("value", text) } else { text }
}
