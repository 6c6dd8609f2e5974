//! Elements: their values, `xsi:nil`, `xsi:type` and substitution groups.

use xml_types_runtime::{Bounds, Name, NameSet, QName, XSD_NAMESPACE};

use super::build::{any_xsi_type, choice, named, or_nil, repeat};
use super::complex::value;
use super::simple::check_default;
use super::translator::{Effective, Helper, Translator, Variety};
use crate::datatypes::Datatype;
use crate::draft::build::sequence;
use crate::draft::{DefinitionId, Pattern};
use crate::report::Result;
use crate::xsd::component::{ComplexType, Constraint, Element, Reference, Type, TypeUse};

pub(super) const FIXED_MIXED: &str = "the fixed value of mixed content is not enforced";

impl Translator<'_> {
    pub(super) fn element(&mut self, element: &Element) -> Result<Pattern> {
        let content = match self.components.type_of(element) {
            Some(TypeUse::Named(reference)) => self.of_named_type(element, reference)?,
            Some(ty @ TypeUse::Anonymous(inner)) => match &**inner {
                Type::Complex(complex) => self.of_anonymous_type(element, complex)?,
                Type::Simple(..) => {
                    let datatype = self.datatype(ty)?;
                    or_nil(element, self.value(element, &datatype)?)
                }
            },
            None => self.of_any_type(element),
        };
        let any_type = QName::in_namespace(XSD_NAMESPACE, "anyType");
        let ty = match self.components.type_of(element) {
            Some(TypeUse::Named(ty)) => Some(&ty.name),
            Some(TypeUse::Anonymous(_)) => None,
            None => Some(&any_type),
        };
        self.draft.referents.declare(&element.name, ty, &element.place);
        Ok(Pattern::element(element.name.clone(), self.marked(element, content)?))
    }

    fn of_any_type(&mut self, element: &Element) -> Pattern {
        let content = self.any_content(&element.place);
        self.note_fixed(element);
        if !self.draft.purpose.is_exact() {
            return sequence(vec![self.lax_attributes(NameSet::all()), any_xsi_type(), content]);
        }
        let names = NameSet::all().difference(&NameSet::of([Name::NIL.into()]));
        sequence(vec![self.lax_attributes(names), any_xsi_type(), or_nil(element, content)])
    }

    fn of_named_type(&mut self, element: &Element, reference: &Reference) -> Result<Pattern> {
        if let (Some(id), Some(Type::Complex(complex))) =
            (self.complex_id(reference), self.components.ty(reference))
        {
            return self.of_complex_type(element, id, complex);
        }
        let Some(datatype) = self.named_datatype(reference) else {
            return Ok(self.of_any_type(element));
        };
        if reference.name == QName::in_namespace(XSD_NAMESPACE, "anySimpleType") {
            let message = "an `xs:anySimpleType` is not checked against its `xsi:type`";
            self.note_once(&element.place, message);
            let text = or_nil(element, self.value(element, &datatype)?);
            return Ok(sequence(vec![any_xsi_type(), text]));
        }
        if self.hierarchy.bases.contains(&reference.name) {
            let message = "`xsi:type` on an element of a simple type may name only that type, and \
                none that is derived from it";
            self.note_once(&element.place, message);
        }
        let text = self.text(&datatype, &element.place);
        self.draft.type_names.push((reference.name.clone(), text));
        Ok(or_nil(element, self.value(element, &datatype)?))
    }

    fn of_complex_type(
        &mut self,
        element: &Element,
        id: DefinitionId,
        complex: &ComplexType,
    ) -> Result<Pattern> {
        let (name, effective) = (&self.components[id].name, self.complex_types[id].clone());
        let block = element.block | complex.block;
        if !self.hierarchy.derived(id, block).is_empty() {
            return self.of_several_types(element, id, complex);
        }
        if complex.is_abstract {
            return Ok(Pattern::Never);
        }
        let attributes = self.attributes_of(id);
        let children = match (self.constrained(element, &effective)?, &effective.variety) {
            (Some(text), _) => text,
            _ if !element.is_nillable || attributes == Pattern::Empty => {
                self.draft.type_names.push((name.clone(), Pattern::Ref(id)));
                return Ok(or_nil(element, Pattern::Ref(id)));
            }
            (None, Variety::Empty | Variety::Simple(_)) => self.children(complex, &effective)?,
            (None, _) => self.without_attributes(id),
        };
        // The type has been taken apart, so the element itself must allow its name.
        Ok(sequence(vec![self.redundant_xsi_type(name), attributes, or_nil(element, children)]))
    }

    fn of_anonymous_type(&mut self, element: &Element, complex: &ComplexType) -> Result<Pattern> {
        let effective = self.effective(complex)?;
        let children = match self.constrained(element, &effective)? {
            Some(text) => text,
            None if element.is_nillable => self.children(complex, &effective)?,
            None => return self.complex_type(complex, &effective),
        };
        Ok(sequence(vec![self.attributes(&effective.attributes, None), or_nil(element, children)]))
    }

    /// The text of an element of a complex type, if its default or fixed value changes that.
    fn constrained(&mut self, element: &Element, effective: &Effective) -> Result<Option<Pattern>> {
        match (&element.constraint, &effective.variety) {
            (None, _) => Ok(None),
            (Some(Constraint::Default(_)), Variety::Simple(text)) if text.takes_no_text() => {
                Ok(None)
            }
            (Some(_), Variety::Simple(text)) => self.value(element, text).map(Some),
            (Some(_), Variety::Mixed) => {
                self.note_fixed(element);
                Ok(None)
            }
            (Some(_), _) => Err(element
                .place
                .error("only an element that holds text can have a default or fixed value")),
        }
    }

    pub(super) fn note_fixed(&mut self, element: &Element) {
        if matches!(element.constraint, Some(Constraint::Fixed(_))) {
            self.draft.note(&element.place, FIXED_MIXED);
        }
    }

    /// The text of `element`. With a default or a fixed value, it may be empty.
    pub(super) fn value(&mut self, element: &Element, datatype: &Datatype) -> Result<Pattern> {
        let place = &element.place;
        let text = match &element.constraint {
            Some(Constraint::Fixed(fixed)) => self.fixed(datatype, fixed, place)?,
            Some(Constraint::Default(default)) => {
                check_default(datatype, default, place)?;
                let text = self.text(datatype, place);
                if datatype.takes_no_text() {
                    return Ok(text);
                }
                text
            }
            None => return Ok(self.text(datatype, place)),
        };
        Ok(match datatype.no_text() {
            Some(none) => choice(vec![text, none]),
            None => repeat(value(text), Bounds::OPTIONAL),
        })
    }

    /// The global element `id`, or any that may stand for it.
    pub(super) fn element_reference(&mut self, id: DefinitionId) -> Result<Pattern> {
        let global = &self.components[id];
        let is_abstract = self.components.element(id).is_some_and(|element| element.is_abstract);
        match (self.hierarchy.substitutes(id), is_abstract) {
            ([], true) => Ok(Pattern::Never),
            ([], false) => self.global_element(id),
            (_, true) => Ok(Pattern::Ref(id)),
            (_, false) => {
                let name = global.name.local_name();
                let any =
                    self.helper(Helper::Substitutes(id), &format!("any {name}"), &global.place);
                Ok(named(name, any))
            }
        }
    }

    /// The choice of `head`, unless it is abstract, and the elements that may stand for it.
    pub(super) fn substitutes(&mut self, head: DefinitionId) -> Result<Pattern> {
        let own = self.components.is_concrete(head).then_some(head);
        self.global_elements(&[own.as_slice(), self.hierarchy.substitutes(head)].concat())
    }

    /// The choice of just these.
    pub(super) fn global_elements(&mut self, ids: &[DefinitionId]) -> Result<Pattern> {
        ids.iter().map(|&id| self.global_element(id)).collect::<Result<_>>().map(choice)
    }

    /// Just the global element `id`. It is written in place unless it defines a type of its own.
    fn global_element(&mut self, id: DefinitionId) -> Result<Pattern> {
        let components = self.components;
        match components.element(id).map(|element| (element, components.type_of(element))) {
            Some((element, Some(TypeUse::Named(_)))) => self.element(element),
            _ => Ok(Pattern::Ref(id)),
        }
    }

    /// Keeps the documentation and the default of `element` for the type around it.
    pub(super) fn remark_on(&mut self, element: &Element) {
        let default = default_remark(element).unwrap_or_default();
        let documentation = format!("{} {default}", element.documentation);
        self.remark(element.name.local_name(), documentation.trim());
    }
}

pub(super) fn default_remark(element: &Element) -> Option<String> {
    let (Constraint::Default(text) | Constraint::Fixed(text)) = element.constraint.as_ref()?;
    (!text.is_empty()).then(|| format!("Empty means {text:?}."))
}
