//! Parses elements, attributes, particles and wildcards.

use std::mem;

use xml_types_runtime::{NameSet, QName, chars};

use super::document::Parser;
use super::tag::{at_most_one, one_of};
use crate::draft::marks::Effect;
use crate::files::tag::Tag;
use crate::report::Result;
use crate::xsd::component::{
    Attribute, AttributeItem, Attributes, Constraint, Element, Particle, Process, Reference, Space,
    Term, Usage, Wildcard,
};

pub(super) const ATTRIBUTES: &str = "attribute attributeGroup anyAttribute";
const ELEMENT: &str = "name type default fixed nillable block";
const OCCURS: &str = "minOccurs maxOccurs";
const WILDCARD: &str = "namespace processContents notNamespace notQName";

impl Parser {
    pub(super) fn global_element(&mut self, tag: Tag<'_>) -> Result<Element> {
        tag.allow_attributes(&format!("{ELEMENT} abstract final substitutionGroup"))?;
        let mut heads = chars::words(tag.get("substitutionGroup").unwrap_or_default());
        let head =
            heads.next().map(|head| self.reference(tag, Space::Element, head)).transpose()?;
        if heads.next().is_some() {
            let message =
                "several substitution groups are XML Schema 1.1: only the first is joined";
            let meaning = tag.get("substitutionGroup").unwrap_or_default();
            self.caveat(tag, message.to_owned(), Effect::Unknown, meaning);
        }
        Ok(Element { head, ..self.element(tag, tag.declared_name(&self.namespace)?)? })
    }

    fn element(&mut self, tag: Tag<'_>, name: QName) -> Result<Element> {
        let outer = (mem::take(&mut self.caveats), mem::take(&mut self.references));
        let inner = at_most_one(self.children(tag, "complexType simpleType")?)?;
        let constraint = constraint(tag)?;
        // An element with a fixed value cannot be nil, whatever it says.
        let is_fixed = matches!(constraint, Some(Constraint::Fixed(_)));
        Ok(Element {
            name,
            place: tag.place(),
            documentation: tag.declared_documentation(),
            ty: self.in_element(|this| this.type_use(tag, "type", inner))?,
            constraint,
            is_nillable: tag.flag("nillable")?.unwrap_or(false) && !is_fixed,
            is_abstract: tag.flag("abstract")?.unwrap_or(false),
            head: None,
            caveats: mem::replace(&mut self.caveats, outer.0),
            references: mem::replace(&mut self.references, outer.1),
            block: tag.methods("block")?.unwrap_or(self.block),
        })
    }

    /// The name of a local element or attribute.
    fn local_name(&self, tag: Tag<'_>, by_default: bool) -> Result<QName> {
        let is_qualified = tag.is_qualified("form")?.unwrap_or(by_default);
        let namespace = if is_qualified { self.namespace.as_str() } else { "" };
        tag.declared_name(tag.get("targetNamespace").unwrap_or(namespace))
    }

    /// The particle of a named group.
    pub(super) fn group(&mut self, tag: Tag<'_>) -> Result<Particle> {
        tag.allow_attributes("name")?;
        let inner = at_most_one(self.children(tag, "sequence choice all")?)?;
        self.particle(
            inner.ok_or_else(|| tag.error("a group needs a <sequence>, <choice> or <all>"))?,
        )
    }

    pub(super) fn particle(&mut self, tag: Tag<'_>) -> Result<Particle> {
        let term = match tag.name() {
            "element" if tag.get("ref").is_some() => {
                Term::Global(self.in_element(|this| this.referring(tag, Space::Element))?)
            }
            "element" => {
                tag.allow_attributes(&format!("{ELEMENT} form targetNamespace {OCCURS}"))?;
                let name = self.local_name(tag, self.qualifies_elements)?;
                Term::Local(Box::new(self.element(tag, name)?))
            }
            "group" => Term::Group(self.referring(tag, Space::Group)?),
            "any" => {
                tag.allow_attributes(&format!("{WILDCARD} {OCCURS}"))?;
                Term::Any(self.wildcard(tag)?)
            }
            "all" => Term::All(self.particles(tag, "element any group")?),
            "choice" => Term::Choice(self.particles(tag, "element any group sequence choice")?),
            _ => Term::Sequence(self.particles(tag, "element any group sequence choice")?),
        };
        Ok(Particle { term, bounds: tag.bounds()? })
    }

    /// The `ref` of a particle.
    fn referring(&mut self, tag: Tag<'_>, space: Space) -> Result<Reference> {
        tag.allow_attributes(&format!("ref {OCCURS}"))?;
        self.children(tag, "")?;
        self.required(tag, space, "ref")
    }

    /// The particles in `tag` that may occur at all.
    fn particles(&mut self, tag: Tag<'_>, allowed: &str) -> Result<Vec<Particle>> {
        tag.allow_attributes(OCCURS)?;
        let mut particles = Vec::new();
        for child in self.children(tag, allowed)? {
            particles.extend(Some(self.particle(child)?).filter(|it| it.bounds.max != Some(0)));
        }
        Ok(particles)
    }

    fn wildcard(&mut self, tag: Tag<'_>) -> Result<Wildcard> {
        self.children(tag, "")?;
        let (target, local) = (NameSet::in_namespace(&self.namespace), NameSet::in_namespace(""));
        let add = |names: NameSet, word| match word {
            "##targetNamespace" => Ok(names.union(&target)),
            "##local" => Ok(names.union(&local)),
            _ if word.starts_with("##") => Err(tag.error(format!(
                "`namespace` is ##any, ##other, or a list of ##targetNamespace, ##local and \
                 namespaces, but this list has {word:?}"
            ))),
            _ => Ok(names.union(&NameSet::in_namespace(word))),
        };
        let names = match tag.get("namespace") {
            None | Some("##any") => NameSet::all(),
            Some("##other") => NameSet::all().difference(&target).difference(&local),
            Some(list) => chars::words(list).try_fold(NameSet::default(), add)?,
        };
        let process = match tag.word("processContents", "strict lax skip")? {
            Some("lax") => Process::Lax,
            Some("skip") => Process::Skip,
            _ => Process::Strict,
        };
        Ok(Wildcard { names, process, place: tag.place() })
    }

    pub(super) fn global_attribute(&mut self, tag: Tag<'_>) -> Result<Attribute> {
        tag.allow_attributes("name type default fixed inheritable")?;
        self.attribute(tag, tag.declared_name(&self.namespace)?)
    }

    fn attribute_use(&mut self, tag: Tag<'_>) -> Result<Attribute> {
        let name = if tag.get("ref").is_some() {
            tag.allow_attributes("ref use default fixed inheritable")?;
            self.required(tag, Space::Attribute, "ref")?.name
        } else {
            tag.allow_attributes("name type use default fixed form targetNamespace inheritable")?;
            self.local_name(tag, self.qualifies_attributes)?
        };
        self.attribute(tag, name)
    }

    fn attribute(&mut self, tag: Tag<'_>, name: QName) -> Result<Attribute> {
        if name.local_name() == "xmlns" {
            return Err(tag.error("`xmlns` declares namespaces, and cannot be an attribute"));
        }
        let is_reference = tag.get("ref").is_some();
        let inner = at_most_one(self.children(tag, if is_reference { "" } else { "simpleType" })?)?;
        let usage = match tag.word("use", "optional required prohibited")? {
            Some("required") => Usage::Required,
            Some("prohibited") => Usage::Prohibited,
            _ => Usage::Optional,
        };
        let constraint = constraint(tag)?;
        if usage != Usage::Optional && matches!(constraint, Some(Constraint::Default(_))) {
            return Err(tag.error("only an optional attribute can have a default"));
        }
        let (place, documentation) = (tag.place(), tag.declared_documentation());
        let ty = self.type_use(tag, "type", inner)?;
        Ok(Attribute { name, place, documentation, is_reference, ty, constraint, usage })
    }

    pub(super) fn attribute_group(&mut self, tag: Tag<'_>) -> Result<Attributes> {
        tag.allow_attributes("name")?;
        let children = self.children(tag, ATTRIBUTES)?;
        self.attributes(&children)
    }

    /// The attributes that those of `tags` declare which are about attributes.
    pub(super) fn attributes(&mut self, tags: &[Tag<'_>]) -> Result<Attributes> {
        let mut attributes = Attributes::default();
        for &tag in tags {
            if tag.name() == "attribute" {
                attributes.items.push(AttributeItem::Use(self.attribute_use(tag)?));
            } else if tag.name() == "attributeGroup" {
                tag.allow_attributes("ref")?;
                let group = self.required(tag, Space::AttributeGroup, "ref")?;
                attributes.items.push(AttributeItem::Group(group));
            }
        }
        if let Some(tag) = one_of(tags, "anyAttribute")? {
            tag.allow_attributes(WILDCARD)?;
            attributes.wildcard = Some(self.wildcard(tag)?);
        }
        Ok(attributes)
    }
}

fn constraint(tag: Tag<'_>) -> Result<Option<Constraint>> {
    match (tag.attribute("default"), tag.attribute("fixed")) {
        (Some(_), Some(_)) => Err(tag.error("`default` and `fixed` cannot stand together")),
        (Some(text), None) => Ok(Some(Constraint::Default(text.to_owned()))),
        (None, text) => Ok(text.map(|text| Constraint::Fixed(text.to_owned()))),
    }
}
