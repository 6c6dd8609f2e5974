//! The parser of one file: its links, its global components, and its references.

use std::hash::BuildHasher;
use std::mem;

use rustc_hash::FxBuildHasher;
use xml_types_runtime::{CollectVec, QName, XSD_NAMESPACE};

use super::tag::is_among;
use crate::draft::Draft;
use crate::draft::marks::{Caveat, Effect};
use crate::files::source::Source;
use crate::files::tag::Tag;
use crate::files::uri;
use crate::report::{Note, Place, Result, suggestion};
use crate::xsd::component::{Component, Global, Methods, Reference, Space};

const COMPONENTS: &str = "element complexType simpleType group attribute attributeGroup notation";
const VERSIONING: &str = "http://www.w3.org/2007/XMLSchema-versioning";
/// The elements and attributes of XML Schema 1.1 that are read past.
const NEWER: &str = "assert assertion alternative openContent defaultOpenContent explicitTimezone \
    defaultAttributes notNamespace notQName";

/// One file.
pub(in crate::xsd) struct Document {
    pub namespace: String,
    pub documentation: String,
    pub globals: Vec<Global>,
    pub links: Vec<Link>,
    pub fields: Vec<String>,
}

/// How one file brings in another.
pub(in crate::xsd) struct Link {
    pub linkage: Linkage,
    pub location: Option<String>,
    /// The location with each `xml:base` applied.
    pub based: Option<String>,
    /// The target namespace that the other must have.
    pub namespace: String,
    pub place: Place,
    pub replacements: Vec<Global>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::xsd) enum Linkage {
    Include,
    Import,
    Redefine,
    Override,
}

#[derive(Default)]
pub(super) struct Parser {
    pub notes: Vec<Note>,
    pub namespace: String,
    /// What names without a namespace get, in a file that takes on its includer's.
    pub adopted: String,
    pub qualifies_elements: bool,
    pub qualifies_attributes: bool,
    pub block: Methods,
    /// The component being redefined, and the name that its original gets.
    pub redefined: Option<(Space, QName, QName)>,
    pub is_in_element: bool,
    pub foundations: Vec<Reference>,
    pub mentions: Vec<Reference>,
    /// Those of the innermost element or global component.
    pub caveats: Vec<Caveat>,
    pub references: Vec<Reference>,
    pub fields: Vec<String>,
}

/// Parses `source`, which `link` has led to.
pub(in crate::xsd) fn document(
    source: &Source,
    link: Option<&Link>,
    draft: &mut Draft,
) -> Result<Document> {
    let xml = source.xml()?;
    let root = Tag { node: xml.root_element(), source };
    if !root.is_in(XSD_NAMESPACE) || root.name() != "schema" {
        let cause =
            format!("an XML Schema begins with <schema> in the namespace \"{XSD_NAMESPACE}\"");
        return Err(root.error(cause));
    }
    root.allow_attributes(
        "targetNamespace version elementFormDefault attributeFormDefault blockDefault \
         finalDefault defaultAttributes xpathDefaultNamespace",
    )?;
    let prefixes =
        root.node.namespaces().filter_map(|it| Some((it.name()?.into(), it.uri().into())));
    draft.prefixes.extend(prefixes);
    let own = root.get("targetNamespace").unwrap_or_default();
    let namespace = link.map_or(Ok(own), |link| link.namespace_for(own, source))?.to_owned();
    let parser = Parser {
        adopted: if own.is_empty() { namespace.clone() } else { String::new() },
        namespace,
        qualifies_elements: root.is_qualified("elementFormDefault")?.unwrap_or(false),
        qualifies_attributes: root.is_qualified("attributeFormDefault")?.unwrap_or(false),
        block: root.methods("blockDefault")?.unwrap_or_default(),
        ..Parser::default()
    };
    parser.schema(root, draft)
}

/// The name under which a component lives on after its redefinition at `place`. No schema can spell
/// it, and each redefinition gives another.
pub(in crate::xsd) fn original(name: &QName, place: &Place) -> QName {
    let local = format!("{} original#{}", name.local_name(), FxBuildHasher.hash_one(place));
    QName::in_namespace(name.as_name().namespace, &local)
}

impl Link {
    /// The namespace of the components of `source`, whose target namespace is `own`.
    pub(super) fn namespace_for(&self, own: &str, source: &Source) -> Result<&str> {
        if own == self.namespace || own.is_empty() && self.linkage != Linkage::Import {
            return Ok(&self.namespace);
        }
        let (file, wanted) = (source.path.display(), &self.namespace);
        let mend = if self.linkage == Linkage::Import { "" } else { ": use <import>" };
        Err(self
            .place
            .error(format!("the target namespace of {file} is {own:?}, not {wanted:?}{mend}")))
    }
}

impl Parser {
    fn schema(mut self, root: Tag<'_>, draft: &mut Draft) -> Result<Document> {
        let (mut globals, mut links) = (Vec::new(), Vec::new());
        let children =
            self.children(root, &format!("include import redefine override {COMPONENTS}"))?;
        draft.caveats.append(&mut self.caveats);
        for tag in children {
            match tag.name() {
                "include" => links.push(self.link(tag, Linkage::Include)?),
                "import" => links.push(self.link(tag, Linkage::Import)?),
                "redefine" => links.push(self.link(tag, Linkage::Redefine)?),
                "override" => links.push(self.link(tag, Linkage::Override)?),
                _ => globals.extend(self.global(tag, false)?),
            }
        }
        draft.notes.append(&mut self.notes);
        let Self { namespace, fields, .. } = self;
        Ok(Document { namespace, documentation: root.documentation(), globals, links, fields })
    }

    fn link(&mut self, tag: Tag<'_>, linkage: Linkage) -> Result<Link> {
        let location = tag.get("schemaLocation").map(str::to_owned);
        let namespace = if linkage == Linkage::Import {
            tag.allow_attributes("namespace schemaLocation")?;
            tag.get("namespace").unwrap_or_default().to_owned()
        } else {
            tag.allow_attributes("schemaLocation")?;
            location.as_ref().ok_or_else(|| tag.lacks("schemaLocation"))?;
            self.namespace.clone()
        };
        let allowed = match linkage {
            Linkage::Include | Linkage::Import => "",
            Linkage::Redefine => "complexType simpleType group attributeGroup",
            Linkage::Override => COMPONENTS,
        };
        let mut replacements = Vec::new();
        for child in self.children(tag, allowed)? {
            replacements.extend(self.global(child, linkage == Linkage::Redefine)?);
        }
        let based = location.as_ref().map(|location| uri::based(tag.node, location));
        Ok(Link { linkage, location, based, namespace, place: tag.place(), replacements })
    }

    fn global(&mut self, tag: Tag<'_>, is_redefined: bool) -> Result<Option<Global>> {
        let (name, place) = (tag.declared_name(&self.namespace)?, tag.place());
        let space = match tag.name() {
            "element" => Space::Element,
            "complexType" | "simpleType" => Space::Type,
            "group" => Space::Group,
            "attribute" => Space::Attribute,
            "attributeGroup" => Space::AttributeGroup,
            _ => return Ok(None),
        };
        self.redefined = is_redefined.then(|| (space, name.clone(), original(&name, &place)));
        let component = match space {
            Space::Element => Component::Element(self.global_element(tag)?),
            Space::Type => Component::Type(self.ty(tag)?),
            Space::Group => Component::Group(self.group(tag)?),
            Space::Attribute => Component::Attribute(self.global_attribute(tag)?),
            Space::AttributeGroup => Component::AttributeGroup(self.attribute_group(tag)?),
        };
        self.references.clear();
        Ok(Some(Global {
            space,
            name,
            place,
            documentation: tag.declared_documentation(),
            component,
            foundations: mem::take(&mut self.foundations),
            mentions: mem::take(&mut self.mentions),
            caveats: mem::take(&mut self.caveats),
        }))
    }

    /// The children of `tag` that say something, each of which must be a word of `allowed`.
    pub(super) fn children<'a>(&mut self, tag: Tag<'a>, allowed: &str) -> Result<Vec<Tag<'a>>> {
        for attribute in tag.node.attributes().filter(|it| is_among(it.name(), NEWER)) {
            let (name, value) = (attribute.name(), attribute.value());
            let message = format!("`{name}` is XML Schema 1.1, and is not enforced");
            self.caveat(tag, message, Effect::Unknown, &format!("{name}={value}"));
        }
        let mut children = Vec::new();
        for child in tag.children() {
            let name = child.name();
            let note = match name {
                _ if !child.is_in(XSD_NAMESPACE) => {
                    return Err(
                        child.error(format!("{child} is not in the namespace of XML Schema"))
                    );
                }
                "annotation" => continue,
                _ if child.node.attribute((VERSIONING, "minVersion")) == Some("1.1") => {
                    format!("this <{name}> is only for XML Schema 1.1, and is left out")
                }
                _ if is_among(name, NEWER) => {
                    format!("{child} is XML Schema 1.1, and is not enforced")
                }
                "key" | "keyref" | "unique" if tag.name() == "element" => {
                    self.note_fields(child);
                    let own = child.get("name").unwrap_or_default();
                    format!("the identity constraint `{own}` (<{name}>) is not enforced")
                }
                _ if is_among(name, allowed) => {
                    children.push(child);
                    continue;
                }
                _ => {
                    let hint = suggestion(name, allowed.split(' ').collect_vec());
                    return Err(child.error(format!("{child} cannot stand in this {tag}{hint}")));
                }
            };
            self.read_past(child, note);
        }
        Ok(children)
    }

    /// The reference that `text` spells at `tag`.
    pub(super) fn reference(
        &mut self,
        tag: Tag<'_>,
        space: Space,
        text: &str,
    ) -> Result<Reference> {
        let mut name = tag.resolve(text, &self.adopted)?;
        if let Some((own_space, own, original)) = &self.redefined
            && (space, &name) == (*own_space, own)
            && !self.is_in_element
        {
            name = original.clone();
        }
        let reference = Reference { space, name, place: tag.place() };
        let list = if self.is_in_element { &mut self.mentions } else { &mut self.foundations };
        list.push(reference.clone());
        self.references.extend((space != Space::Element).then(|| reference.clone()));
        Ok(reference)
    }

    /// The reference in an attribute that `tag` must have.
    pub(super) fn required(
        &mut self,
        tag: Tag<'_>,
        space: Space,
        attribute: &str,
    ) -> Result<Reference> {
        self.reference(tag, space, tag.get(attribute).ok_or_else(|| tag.lacks(attribute))?)
    }

    /// Parses inside an element, where a reference may lead back to the component around it.
    pub(super) fn in_element<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        let outer = mem::replace(&mut self.is_in_element, true);
        let parsed = parse(self);
        self.is_in_element = outer;
        parsed
    }
}
