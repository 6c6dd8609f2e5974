//! An element of a file in XML, which knows its place.

use std::fmt;

use roxmltree::Node;
use xml_types_runtime::{CollectVec, XML_NAMESPACE};

use super::source::Source;
use crate::report::{ImportError, Place};

#[derive(Clone, Copy)]
pub(crate) struct Tag<'a> {
    pub node: Node<'a, 'a>,
    pub source: &'a Source,
}

impl<'a> Tag<'a> {
    pub(crate) fn name(self) -> &'a str {
        self.node.tag_name().name()
    }

    pub(crate) fn is_in(self, namespace: &str) -> bool {
        self.node.tag_name().namespace() == Some(namespace)
    }

    pub(crate) fn place(self) -> Place {
        self.source.place_of(self.node)
    }

    pub(crate) fn error(self, cause: impl Into<String>) -> ImportError {
        self.place().error(cause)
    }

    pub(crate) fn lacks(self, attribute: &str) -> ImportError {
        self.error(format!("{self} needs the attribute `{attribute}`"))
    }

    pub(crate) fn children(self) -> Vec<Self> {
        self.node
            .children()
            .filter(Node::is_element)
            .map(|node| Self { node, ..self })
            .collect_vec()
    }

    /// The value of an attribute in no namespace, with its white space.
    pub(crate) fn attribute(self, name: &str) -> Option<&'a str> {
        let mut all = self.node.attributes();
        all.find(|it| it.namespace().is_none() && it.name() == name).map(|it| it.value())
    }

    /// The namespace that `prefix` has here.
    pub(crate) fn namespace_of(self, prefix: &str) -> Option<&'a str> {
        if prefix == "xml" {
            Some(XML_NAMESPACE)
        } else {
            self.node.lookup_namespace_uri(Some(prefix))
        }
    }
}

impl fmt::Display for Tag<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}>", self.name())
    }
}

/// All the text in `node`, at any depth.
pub(crate) fn text_of(node: Node<'_, '_>) -> String {
    node.descendants().filter(Node::is_text).filter_map(|node| node.text()).collect()
}
