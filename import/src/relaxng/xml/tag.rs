//! An element of a schema in the XML syntax, with what it inherits (sections 4.1 to 4.10).

use roxmltree::Node;
use xml_types_runtime::{QName, chars};

use crate::files::source::{self, Source, text_of};
use crate::relaxng::fault::{Fault, Parsed};
use crate::relaxng::syntax::{self, ANNOTATIONS, Annotations, Link, STRUCTURE};
use crate::relaxng::uri;

#[derive(Clone, Copy)]
pub(super) struct Tag<'a> {
    pub node: Node<'a, 'a>,
    pub source: &'a Source,
    /// The `ns` in force.
    pub namespace: &'a str,
    /// The `datatypeLibrary` in force.
    pub library: &'a str,
}

impl<'a> Tag<'a> {
    /// `node`, inheriting from this tag.
    pub(super) fn enter(self, node: Node<'a, 'a>) -> Parsed<Self> {
        let mut tag = Self { node, ..self };
        if node.tag_name().namespace() != Some(STRUCTURE) {
            return Err(tag.fault(format!("{tag} is not in the namespace `{STRUCTURE}`")));
        }
        tag.namespace = tag.attribute("ns").unwrap_or(self.namespace);
        if let Some(library) = tag.attribute("datatypeLibrary") {
            uri::check_library(library, tag.line())?;
            tag.library = library;
        }
        let stray = |attribute: &roxmltree::Attribute<'_, '_>| match attribute.namespace() {
            Some(namespace) => namespace == STRUCTURE,
            None => !takes(tag.name(), attribute.name()),
        };
        match node.attributes().find(stray) {
            Some(stray) => Err(tag.fault(format!("{tag} takes no attribute `{}`", stray.name()))),
            None => Ok(tag),
        }
    }

    pub(super) fn name(self) -> &'a str {
        self.node.tag_name().name()
    }

    pub(super) fn line(self) -> u32 {
        self.source.place_of(self.node).line
    }

    pub(super) fn fault(self, cause: impl Into<String>) -> Fault {
        Fault::new(self.line(), cause)
    }

    pub(super) fn expected(self, what: &str) -> Fault {
        self.fault(format!("expected {what}, found {self}"))
    }

    /// An attribute in no namespace.
    pub(super) fn attribute(self, name: &str) -> Option<&'a str> {
        source::attribute(self.node, name)
    }

    fn required(self, name: &str) -> Parsed<&'a str> {
        self.attribute(name)
            .ok_or_else(|| self.fault(format!("{self} needs the attribute `{name}`")))
    }

    /// A required attribute that holds a name with no prefix.
    pub(super) fn ncname(self, attribute: &str) -> Parsed<String> {
        let name = chars::trim(self.required(attribute)?);
        if chars::is_ncname(name) {
            return Ok(name.to_owned());
        }
        Err(self.fault(format!(
            "the `{attribute}` of {self} must be a name with no colon, not {name:?}"
        )))
    }

    /// `text` as a name, which without a prefix is in the namespace `default`.
    pub(super) fn qname(self, text: &str, default: &str) -> Parsed<QName> {
        let text = chars::trim(text);
        if !text.splitn(2, ':').all(chars::is_ncname) {
            return Err(self.fault(format!("{text:?} is not an XML name")));
        }
        let Some((prefix, local)) = text.split_once(':') else {
            return Ok(QName::in_namespace(default, text));
        };
        match source::namespace(self.node, prefix) {
            Some(namespace) => Ok(syntax::name(namespace, prefix, local)),
            None => Err(self.fault(format!("the prefix `{prefix}` is not declared"))),
        }
    }

    pub(super) fn link(self) -> Parsed<Link> {
        let href = self.required("href")?;
        uri::check_reference(href, self.line())?;
        let href = crate::files::uri::based(self.node, href);
        Ok(Link { href, namespace: self.namespace.to_owned() })
    }

    /// The children, but for annotations.
    pub(super) fn children(self) -> Parsed<Vec<Self>> {
        let texts = self.node.children().filter(Node::is_text).filter_map(|node| node.text());
        if let Some(text) = texts.map(chars::trim).find(|text| !text.is_empty()) {
            return Err(self.fault(format!("{self} takes no text, but has {text:?}")));
        }
        let ours =
            self.node.children().filter(|node| node.tag_name().namespace() == Some(STRUCTURE));
        ours.map(|node| self.enter(node)).collect()
    }

    pub(super) fn childless(self) -> Parsed<Self> {
        self.children()?
            .first()
            .map_or(Ok(self), |child| Err(child.expected(&format!("the end of {self}"))))
    }

    /// The content of `name`, `value` or `param`.
    pub(super) fn text(self) -> Parsed<String> {
        if self.node.children().any(|child| child.is_element()) {
            return Err(self.fault(format!("{self} holds only text, and not even annotations")));
        }
        Ok(text_of(self.node))
    }

    pub(super) fn annotations(self) -> Annotations {
        let is_documentation =
            |node: &Node<'_, '_>| node.has_tag_name((ANNOTATIONS, "documentation"));
        // A `value` holds only text, so its documentation follows it.
        let nodes: Vec<_> = if self.name() == "value" {
            let following = self.node.next_siblings().skip(1).filter(Node::is_element);
            following.take_while(is_documentation).collect()
        } else {
            let is_value = |node: &Node<'_, '_>| node.has_tag_name((STRUCTURE, "value"));
            self.node
                .children()
                .take_while(|node| !is_value(node))
                .filter(is_documentation)
                .collect()
        };
        Annotations {
            documentation: nodes.into_iter().map(text_of).collect(),
            default: self.node.attribute((ANNOTATIONS, "defaultValue")).map(str::to_owned),
        }
    }
}

impl std::fmt::Display for Tag<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "<{}>", self.name())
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
