//! An element of a schema in the XML syntax, with what it inherits (sections 4.1 to 4.10).

use std::ops::Deref;

use roxmltree::Node;
use xml_types_runtime::{CollectVec, QName, chars};

use crate::files::tag::{self, text_of};
use crate::relaxng::syntax::{self, ANNOTATIONS, Annotations, Link, STRUCTURE};
use crate::relaxng::uri;
use crate::report::{ImportError, Result};

#[derive(Clone, Copy)]
pub(super) struct Tag<'a> {
    pub plain: tag::Tag<'a>,
    /// The `ns` in force.
    pub namespace: &'a str,
    /// The `datatypeLibrary` in force.
    pub library: &'a str,
}

impl<'a> Tag<'a> {
    /// `plain`, inheriting from this tag.
    pub(super) fn enter(self, plain: tag::Tag<'a>) -> Result<Self> {
        let mut tag = Self { plain, ..self };
        if !tag.is_in(STRUCTURE) {
            return Err(tag.error(format!("{tag} is not in the namespace `{STRUCTURE}`")));
        }
        tag.namespace = tag.attribute("ns").unwrap_or(self.namespace);
        if let Some(library) = tag.attribute("datatypeLibrary") {
            uri::check_library(library, &tag.place())?;
            tag.library = library;
        }
        let stray = |attribute: &roxmltree::Attribute<'_, '_>| match attribute.namespace() {
            Some(namespace) => namespace == STRUCTURE,
            None => !takes(tag.name(), attribute.name()),
        };
        match tag.node.attributes().find(stray) {
            Some(stray) => Err(tag.error(format!("{tag} takes no attribute `{}`", stray.name()))),
            None => Ok(tag),
        }
    }

    pub(super) fn expected(self, what: &str) -> ImportError {
        self.error(format!("expected {what}, found {self}"))
    }

    /// A required attribute that holds a name with no prefix.
    pub(super) fn ncname(self, attribute: &str) -> Result<String> {
        let name = chars::trim(self.attribute(attribute).ok_or_else(|| self.lacks(attribute))?);
        if chars::is_ncname(name) {
            return Ok(name.to_owned());
        }
        Err(self.error(format!(
            "the `{attribute}` of {self} must be a name with no colon, not {name:?}"
        )))
    }

    /// `text` as a name, which without a prefix is in the namespace `default`.
    pub(super) fn qname(self, text: &str, default: &str) -> Result<QName> {
        let text = chars::trim(text);
        if !text.splitn(2, ':').all(chars::is_ncname) {
            return Err(self.error(format!("{text:?} is not an XML name")));
        }
        let Some((prefix, local)) = text.split_once(':') else {
            return Ok(QName::in_namespace(default, text));
        };
        match self.namespace_of(prefix) {
            Some(namespace) => Ok(syntax::name(namespace, prefix, local)),
            None => Err(self.error(format!("the prefix `{prefix}` is not declared"))),
        }
    }

    pub(super) fn link(self) -> Result<Link> {
        let href = self.attribute("href").ok_or_else(|| self.lacks("href"))?;
        uri::check_reference(href, &self.place())?;
        let href = crate::files::uri::based(self.node, href);
        Ok(Link { href, namespace: self.namespace.to_owned() })
    }

    /// The children, but for annotations.
    pub(super) fn children(self) -> Result<Vec<Self>> {
        let texts = self.node.children().filter(Node::is_text).filter_map(|node| node.text());
        if let Some(text) = texts.map(chars::trim).find(|text| !text.is_empty()) {
            return Err(self.error(format!("{self} takes no text, but has {text:?}")));
        }
        let ours = self.plain.children().into_iter().filter(|child| child.is_in(STRUCTURE));
        ours.map(|child| self.enter(child)).collect()
    }

    pub(super) fn childless(self) -> Result<Self> {
        self.children()?
            .first()
            .map_or(Ok(self), |child| Err(child.expected(&format!("the end of {self}"))))
    }

    /// The content of `name`, `value` or `param`.
    pub(super) fn text(self) -> Result<String> {
        if self.node.children().any(|child| child.is_element()) {
            return Err(self.error(format!("{self} holds only text, and not even annotations")));
        }
        Ok(text_of(self.node))
    }

    pub(super) fn annotations(self) -> Annotations {
        let is_documentation =
            |node: &Node<'_, '_>| node.has_tag_name((ANNOTATIONS, "documentation"));
        // A `value` holds only text, so its documentation follows it.
        let documentation = if self.name() == "value" {
            let following = self.node.next_siblings().skip(1).filter(Node::is_element);
            following.take_while(is_documentation).map(text_of).collect_vec()
        } else {
            let own = self.node.children().take_while(|it| !it.has_tag_name((STRUCTURE, "value")));
            own.filter(is_documentation).map(text_of).collect_vec()
        };
        let default = self.node.attribute((ANNOTATIONS, "defaultValue")).map(str::to_owned);
        Annotations { documentation, default }
    }
}

impl<'a> Deref for Tag<'a> {
    type Target = tag::Tag<'a>;

    fn deref(&self) -> &Self::Target {
        &self.plain
    }
}

impl std::fmt::Display for Tag<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.plain.fmt(f)
    }
}

fn takes(element: &str, attribute: &str) -> bool {
    matches!(
        (element, attribute),
        (_, "ns" | "datatypeLibrary")
            | ("element" | "attribute" | "ref" | "parentRef" | "define" | "param", "name")
            | ("define" | "start", "combine")
            | ("data" | "value", "type")
            | ("include" | "externalRef", "href")
    )
}
