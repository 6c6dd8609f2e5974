//! Simple types.

use xml_types_runtime::CollectVec;

use super::translator::Translator;
use crate::datatypes::Datatype;
use crate::draft::Pattern;
use crate::report::{Place, Result};
use crate::xsd::component::{Facet, Reference, SimpleType, Type, TypeUse};
use crate::xsd::order::NEWER_TYPES;

impl Translator<'_> {
    pub(super) fn simple_type(&mut self, simple: &SimpleType, place: &Place) -> Result<Datatype> {
        let datatype = match simple {
            SimpleType::Restriction(base, facets) => {
                let base = self.datatype(base)?;
                return self.restrict(&base, facets, place);
            }
            SimpleType::List(item) => Datatype::list(self.datatype(item)?),
            SimpleType::Union(members) => {
                Datatype::union(members.iter().map(|it| self.datatype(it)).collect::<Result<_>>()?)
            }
        };
        datatype.map_err(|cause| place.error(cause))
    }

    /// `ty`, which must be simple.
    pub(super) fn datatype(&mut self, ty: &TypeUse) -> Result<Datatype> {
        match ty {
            TypeUse::Named(reference) => self.named_datatype(reference).ok_or_else(|| {
                let name = reference.name.as_name();
                let cause = format!("`{name}` is a complex type, but this needs a simple one");
                reference.place.error(cause)
            }),
            TypeUse::Anonymous(ty) => match &**ty {
                Type::Simple(simple, place) => self.simple_type(simple, place),
                Type::Complex(complex) => Err(complex.place.error("this needs a simple type")),
            },
        }
    }

    /// The type that `reference` leads to, unless it is complex.
    pub(super) fn named_datatype(&mut self, reference: &Reference) -> Option<Datatype> {
        let name = reference.name.local_name();
        if reference.name.namespace() == Some(xml_types_runtime::XSD_NAMESPACE) {
            if let Some((_, older)) = NEWER_TYPES.iter().find(|(newer, _)| *newer == name) {
                let message = format!("`xs:{name}` is XML Schema 1.1, and is read as `xs:{older}`");
                self.note_once(&reference.place, &message);
                return Datatype::builtin(older, self.draft.purpose)
                    .map(|it| it.unchecked(&format!("`xs:{name}`")));
            }
            if let Some(builtin) = Datatype::builtin(name, self.draft.purpose) {
                return Some(builtin);
            }
        }
        self.datatypes.get(self.components.target(reference)?).cloned()
    }

    pub(super) fn restrict(
        &mut self,
        base: &Datatype,
        facets: &[Facet],
        place: &Place,
    ) -> Result<Datatype> {
        for facet in facets.iter().filter(|facet| facet.name == "enumeration") {
            self.remark(&facet.value, &facet.documentation);
        }
        let pairs = facets.iter().map(|it| (it.name.as_str(), it.value.as_str())).collect_vec();
        let mut notes = Vec::new();
        let restricted = base.restrict(&pairs, &mut notes);
        notes.into_iter().for_each(|note| self.draft.note(place, note));
        restricted.map_err(|(index, cause)| facets[index].place.error(cause))
    }

    /// The texts of `datatype`.
    pub(super) fn text(&mut self, datatype: &Datatype, place: &Place) -> Pattern {
        self.with_notes(place, |notes| datatype.pattern(notes))
    }

    /// The texts of the one value that `fixed` stands for.
    pub(super) fn fixed(
        &mut self,
        datatype: &Datatype,
        fixed: &str,
        place: &Place,
    ) -> Result<Pattern> {
        let pattern = self.with_notes(place, |notes| datatype.only(fixed, notes));
        pattern.map_err(|cause| place.error(format!("the fixed value {cause}")))
    }

    fn with_notes<T>(&mut self, place: &Place, make: impl FnOnce(&mut Vec<String>) -> T) -> T {
        let mut notes = Vec::new();
        let made = make(&mut notes);
        notes.iter().for_each(|note| self.note_once(place, note));
        made
    }
}

pub(super) fn check_default(datatype: &Datatype, default: &str, place: &Place) -> Result<()> {
    datatype.check(default).map_err(|cause| place.error(format!("the default {cause}")))
}
