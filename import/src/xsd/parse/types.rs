//! Parses simple and complex types.

use xml_types_runtime::chars;

use super::declarations::ATTRIBUTES;
use super::document::Parser;
use super::tag::{at_most_one, one_of};
use crate::datatypes::FACETS;
use crate::files::tag::Tag;
use crate::report::Result;
use crate::xsd::component::{
    ComplexType, Content, Facet, Methods, SimpleType, Space, Type, TypeUse,
};

const PARTICLES: &str = "sequence choice all group";

impl Parser {
    /// The type that `attribute` of `tag` names, or that `inner` defines.
    pub(super) fn type_use(
        &mut self,
        tag: Tag<'_>,
        attribute: &str,
        inner: Option<Tag<'_>>,
    ) -> Result<Option<TypeUse>> {
        match (tag.get(attribute), inner) {
            (Some(_), Some(inner)) => Err(tag
                .error(format!("{tag} has both `{attribute}` and a {inner} inside it: keep one"))),
            (Some(name), None) => {
                Ok(Some(TypeUse::Named(self.reference(tag, Space::Type, name)?)))
            }
            (None, inner) => inner.map(|inner| self.anonymous(inner)).transpose(),
        }
    }

    fn anonymous(&mut self, tag: Tag<'_>) -> Result<TypeUse> {
        if tag.get("name").is_some() {
            return Err(tag.error("only a type at the top of a schema can have a name"));
        }
        Ok(TypeUse::Anonymous(Box::new(self.ty(tag)?)))
    }

    pub(super) fn ty(&mut self, tag: Tag<'_>) -> Result<Type> {
        if tag.name() == "complexType" {
            return Ok(Type::Complex(Box::new(self.complex_type(tag)?)));
        }
        tag.allow_attributes("name final")?;
        let inner = at_most_one(self.children(tag, "restriction list union")?)?;
        let inner = inner
            .ok_or_else(|| tag.error("a simple type needs a <restriction>, <list> or <union>"))?;
        Ok(Type::Simple(self.simple_type(inner)?, inner.place()))
    }

    fn simple_type(&mut self, tag: Tag<'_>) -> Result<SimpleType> {
        if tag.name() == "union" {
            tag.allow_attributes("memberTypes")?;
            let mut members = Vec::new();
            for name in chars::words(tag.get("memberTypes").unwrap_or_default()) {
                members.push(TypeUse::Named(self.reference(tag, Space::Type, name)?));
            }
            for inner in self.children(tag, "simpleType")? {
                members.push(self.anonymous(inner)?);
            }
            return Ok(SimpleType::Union(members));
        }
        let is_list = tag.name() == "list";
        let (attribute, allowed) =
            if is_list { ("itemType", String::new()) } else { ("base", FACETS.join(" ")) };
        tag.allow_attributes(attribute)?;
        let children = self.children(tag, &format!("simpleType {allowed}"))?;
        let base = self.type_use(tag, attribute, one_of(&children, "simpleType")?)?;
        let base = base.ok_or_else(|| tag.lacks(attribute))?;
        Ok(if is_list {
            SimpleType::List(base)
        } else {
            SimpleType::Restriction(base, facets(&children)?)
        })
    }

    fn complex_type(&mut self, tag: Tag<'_>) -> Result<ComplexType> {
        tag.allow_attributes("name abstract mixed block final defaultAttributesApply")?;
        let mut children =
            self.children(tag, &format!("simpleContent complexContent {PARTICLES} {ATTRIBUTES}"))?;
        let wrapper = one_of(&children, "simpleContent complexContent")?;
        let is_simple = wrapper.is_some_and(|it| it.name() == "simpleContent");
        let (mut is_mixed, mut base) = (tag.flag("mixed")?.unwrap_or(false), None);
        if let Some(wrapper) = wrapper {
            at_most_one(children)?;
            is_mixed = wrapper.flag("mixed")?.unwrap_or(is_mixed);
            let (derivation, method) = self.derivation(wrapper)?;
            let allowed = match is_simple {
                true if method == Methods::EXTENSION => String::new(),
                true => format!("simpleType {}", FACETS.join(" ")),
                false => PARTICLES.to_owned(),
            };
            children = self.children(derivation, &format!("{allowed} {ATTRIBUTES}"))?;
            base = Some((method, self.required(derivation, Space::Type, "base")?));
        }
        let content = if is_simple {
            let inner =
                one_of(&children, "simpleType")?.map(|it| self.anonymous(it)).transpose()?;
            Content::Simple(inner, facets(&children)?)
        } else {
            let particle = one_of(&children, PARTICLES)?.map(|it| self.particle(it)).transpose()?;
            Content::Complex { particle: particle.filter(|it| !it.is_absent()), is_mixed }
        };
        Ok(ComplexType {
            place: tag.place(),
            is_abstract: tag.flag("abstract")?.unwrap_or(false),
            block: tag.methods("block")?.unwrap_or(self.block),
            base,
            content,
            attributes: self.attributes(&children)?,
        })
    }

    /// The `<extension>` or `<restriction>` in `wrapper`.
    fn derivation<'a>(&mut self, wrapper: Tag<'a>) -> Result<(Tag<'a>, Methods)> {
        wrapper.allow_attributes("mixed")?;
        let tag = at_most_one(self.children(wrapper, "extension restriction")?)?;
        let lack = || wrapper.error(format!("{wrapper} needs an <extension> or a <restriction>"));
        let tag = tag.ok_or_else(lack)?;
        tag.allow_attributes("base")?;
        Ok((tag, if tag.name() == "extension" { Methods::EXTENSION } else { Methods::RESTRICTION }))
    }
}

fn facets(tags: &[Tag<'_>]) -> Result<Vec<Facet>> {
    let facet = |&tag: &Tag<'_>| {
        tag.allow_attributes("value fixed")?;
        let value = tag.attribute("value").ok_or_else(|| tag.lacks("value"))?.to_owned();
        let (name, place) = (tag.name().to_owned(), tag.place());
        Ok(Facet { name, value, place, documentation: tag.documentation() })
    };
    tags.iter().filter(|tag| FACETS.contains(&tag.name())).map(facet).collect()
}
