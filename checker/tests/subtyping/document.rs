//! Documents as plain trees.

use std::collections::BTreeMap;

use xml_types_runtime::QName;

/// The inside of an element, or a fragment.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Content {
    pub attributes: BTreeMap<QName, String>,
    pub children: Vec<Child>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Child {
    Element(QName, Content),
    Text(String),
}

impl Content {
    pub(crate) fn parse(fragment: &str) -> Self {
        let text = format!("<fragment>{fragment}</fragment>");
        let tree = roxmltree::Document::parse(&text).unwrap_or_else(|it| panic!("{text}: {it}"));
        Self::of(tree.root_element())
    }

    fn of(element: roxmltree::Node<'_, '_>) -> Self {
        let name = |uri: Option<&str>, local| QName::in_namespace(uri.unwrap_or(""), local);
        let attributes = element.attributes();
        let children = element.children().map(|node| match (node.tag_name(), node.text()) {
            (_, Some(text)) if node.is_text() => Child::Text(text.into()),
            (tag, _) => Child::Element(name(tag.namespace(), tag.name()), Self::of(node)),
        });
        Self {
            attributes: attributes
                .map(|it| (name(it.namespace(), it.name()), it.value().into()))
                .collect(),
            children: children.collect(),
        }
    }

    pub(crate) fn child(child: Child) -> Self {
        Self { children: vec![child], ..Self::default() }
    }

    pub(crate) fn text(text: &str) -> Self {
        if text.is_empty() { Self::default() } else { Self::child(Child::Text(text.into())) }
    }

    pub(crate) fn nodes(&self) -> usize {
        let inside = |child: &Child| match child {
            Child::Element(_, content) => content.nodes(),
            Child::Text(_) => 0,
        };
        self.attributes.len() + self.children.iter().map(|it| 1 + inside(it)).sum::<usize>()
    }
}
