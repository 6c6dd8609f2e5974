//! Elements whose `xsi:type` chooses among a type and those derived from it.

use xml_types_runtime::{CollectVec, Name, QName, type_name};

use super::build::{choice, named, or_nil};
use super::translator::{Helper, Translator, Variety};
use crate::draft::build::sequence;
use crate::draft::{DefinitionId, Pattern, Purpose};
use crate::report::Result;
use crate::xsd::component::{ComplexType, Constraint, Element, Methods};

impl Translator<'_> {
    /// The content of `element`, whose type `id` has derived ones.
    pub(super) fn of_several_types(
        &mut self,
        element: &Element,
        id: DefinitionId,
        complex: &ComplexType,
    ) -> Result<Pattern> {
        let block = (element.block | complex.block).without(Methods::SUBSTITUTION);
        let types = self.chosen_types(id, block);
        if element.constraint.is_some() {
            if matches!(self.complex_types[id].variety, Variety::Simple(_)) {
                return self.with_constraint(element, id, &types);
            }
            self.note_fixed(element);
        }
        // A plain `nil` has no attributes, and is written with no `xsi:type`.
        let is_plain = !element.is_nillable
            || !complex.is_abstract
                && types.iter().all(|&it| self.attributes_of(it) == Pattern::Empty);
        let any = match is_plain {
            true => self.any_derived(id, block),
            false => {
                let name = format!("nillable {}", self.local_name(id));
                self.helper(Helper::NillableDerived(id, block), &name, &complex.place)
            }
        };
        for ty in types.into_iter().filter(|&it| it == id || is_plain && element.is_nillable) {
            self.draft.type_names.push((self.components[ty].name.clone(), any.clone()));
        }
        Ok(if is_plain { or_nil(element, any) } else { any })
    }

    fn any_derived(&mut self, base: DefinitionId, block: Methods) -> Pattern {
        let name = format!("any {}", self.local_name(base));
        self.helper(Helper::Derived(base, block), &name, &self.components[base].place)
    }

    /// The pattern of [`Helper::Derived`].
    pub(super) fn derived(&self, base: DefinitionId, block: Methods) -> Pattern {
        let types = self.chosen_types(base, block).into_iter();
        choice(types.map(|id| self.alternative(base, id, Pattern::Ref(id))).collect_vec())
    }

    /// The pattern of [`Helper::NillableDerived`]. A nil element still has its type's attributes.
    pub(super) fn nillable_derived(&mut self, base: DefinitionId, block: Methods) -> Pattern {
        let filled =
            sequence(vec![Pattern::nil_attribute(false).optional(), self.any_derived(base, block)]);
        let attributes = self.chosen_types(base, block).into_iter().map(|id| {
            let attributes = self.attributes_of(id);
            self.alternative(base, id, attributes)
        });
        let empty = sequence(vec![Pattern::nil_attribute(true), choice(attributes.collect_vec())]);
        choice(vec![named("value", filled), named("nil", empty)])
    }

    /// Each of `types` is taken apart, since the default or fixed value changes its text.
    fn with_constraint(
        &mut self,
        element: &Element,
        base: DefinitionId,
        types: &[DefinitionId],
    ) -> Result<Pattern> {
        let mut alternatives = Vec::new();
        for &id in types {
            let Variety::Simple(text) = self.complex_types[id].variety.clone() else { continue };
            let text = match &element.constraint {
                Some(Constraint::Fixed(it)) if id != base && !text.admits(it) => Pattern::Never,
                Some(Constraint::Default(it)) if id != base && !text.admits(it) => {
                    self.text(&text, &element.place)
                }
                _ => self.value(element, &text)?,
            };
            let own = (id == base).then(|| self.redundant_xsi_type(&self.components[id].name));
            let parts =
                vec![own.unwrap_or_default(), self.attributes_of(id), or_nil(element, text)];
            alternatives.push(self.alternative(base, id, sequence(parts)));
        }
        Ok(choice(alternatives))
    }

    /// `base` and the types that may stand for it, but for the abstract ones.
    fn chosen_types(&self, base: DefinitionId, block: Methods) -> Vec<DefinitionId> {
        let own = self.components.is_concrete(base).then_some(base);
        [own.as_slice(), &self.hierarchy.derived(base, block)].concat()
    }

    /// `content`, for an element of the type `base` that has the type `id`.
    fn alternative(&self, base: DefinitionId, id: DefinitionId, content: Pattern) -> Pattern {
        let tag = (id != base).then(|| xsi_type(&self.components[id].name));
        named(&self.local_name(id), sequence(vec![tag.unwrap_or_default(), content]))
    }

    /// An `xsi:type` for a type that has been taken apart, so that no `xsi_type` item can name it.
    pub(super) fn redundant_xsi_type(&self, name: &QName) -> Pattern {
        let is_wanted = self.draft.purpose < Purpose::Comparison;
        if is_wanted { named("has xsi type", xsi_type(name).optional()) } else { Pattern::Empty }
    }

    pub(super) fn attributes_of(&mut self, id: DefinitionId) -> Pattern {
        self.attributes(&self.complex_types[id].clone().attributes, None)
    }
}

fn xsi_type(name: &QName) -> Pattern {
    Pattern::attribute(Name::TYPE.into(), Pattern::Literal(type_name::literal(name).into()))
}
