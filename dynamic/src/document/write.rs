//! Writes a document.
//!
//! A prefix is declared where it is first needed, and not on the root, since a DTD allows each
//! `xmlns` attribute only on some elements.

use xml_types_checker::markup::{Markup, unused};
use xml_types_runtime::grammar::{Grammar, NodeId};
use xml_types_runtime::matcher::Fidelity;
use xml_types_runtime::read::general;
use xml_types_runtime::{Name, XML_NAMESPACE, XSI_NAMESPACE, type_name};

use super::tree::{Child, Element};

/// Deeper elements are indented no further, so that the text stays linear in the document.
const DEEPEST_INDENT: usize = 40;

impl Element {
    /// Whether this is a document of `node`, whatever its IDs are.
    pub(crate) fn fits(&self, grammar: &Grammar, node: NodeId, fidelity: Fidelity) -> bool {
        general::check(&self.to_xml(), grammar, node, fidelity).is_ok()
    }

    /// The element with no added white space.
    pub(crate) fn to_xml(&self) -> String {
        let mut writer = Writer { grammar: None, markup: Markup::new(is_control) };
        writer.element(self, None);
        writer.markup.out
    }

    /// What is inside a [`DOCUMENT`](super::DOCUMENT), indented wherever its types take no text.
    pub(crate) fn to_document(&self, grammar: &Grammar) -> String {
        let mut writer = Writer { grammar: Some(grammar), markup: Markup::new(is_control) };
        let is_spaced = writer.skips_space(self);
        for child in &self.content {
            writer.child(child, is_spaced.then_some(0));
            writer.markup.out.extend(is_spaced.then_some('\n'));
        }
        writer.markup.out
    }
}

struct Writer<'a> {
    grammar: Option<&'a Grammar>,
    markup: Markup,
}

impl Writer<'_> {
    fn child(&mut self, child: &Child, depth: Option<usize>) {
        match child {
            Child::Element(element) => self.element(element, depth),
            Child::Text(text) => self.markup.text(text),
        }
    }

    /// An element with no `depth` stands in text, and gets no white space.
    fn element(&mut self, element: &Element, depth: Option<usize>) {
        self.start_tag(element);
        let depth = depth.filter(|_| !element.content.is_empty() && self.skips_space(element));
        for child in &element.content {
            self.new_line(depth.map(|depth| depth + 1));
            self.child(child, depth.map(|depth| depth + 1));
        }
        self.new_line(depth);
        self.markup.end();
    }

    fn start_tag(&mut self, element: &Element) {
        let name = element.name.as_name();
        let mut attributes = element.attributes.iter();
        let ty = attributes.find_map(|(it, value)| type_name::of_literal(it.as_name(), value));
        // A type in no namespace can only be named where there is no default one.
        let has_local_type = ty.as_ref().is_some_and(|ty| ty.namespace().is_none());
        if has_local_type {
            self.markup.bind("", "");
        }
        let tag = if name.prefix.is_empty() && !has_local_type {
            self.markup.bind("", name.namespace);
            name.local.to_owned()
        } else {
            self.prefixed(name)
        };
        let mut attributes = Vec::new();
        for (name, value) in &element.attributes {
            let value = match ty.as_ref().filter(|_| name.as_name() == Name::TYPE) {
                Some(ty) => self.prefixed(ty.as_name()),
                None => value.clone(),
            };
            attributes.push((self.prefixed(name.as_name()), value));
        }
        self.markup.start(tag);
        attributes.iter().for_each(|(name, value)| self.markup.attribute(name, value));
    }

    fn prefixed(&mut self, name: Name<'_>) -> String {
        let stem = match name {
            Name { namespace: "", local, .. } => return local.to_owned(),
            Name { namespace: XML_NAMESPACE, .. } => "xml",
            Name { namespace: XSI_NAMESPACE, .. } => "xsi",
            Name { prefix: "", .. } => "ns",
            Name { prefix, .. } => prefix,
        };
        let is_taken =
            |it: &str| self.markup.namespace(it).is_some_and(|uri| uri != name.namespace);
        let prefix = unused(stem, &is_taken);
        self.markup.bind(&prefix, name.namespace);
        format!("{prefix}:{}", name.local)
    }

    fn skips_space(&self, element: &Element) -> bool {
        let (Some(grammar), Some(node)) = (self.grammar, element.node) else { return false };
        !grammar.facts(grammar.content(node)).text
            && element.children().count() == element.content.len()
    }

    fn new_line(&mut self, depth: Option<usize>) {
        if let Some(depth) = depth {
            self.markup.out += "\n";
            self.markup.out += &"  ".repeat(depth.min(DEEPEST_INDENT));
        }
    }
}

/// Whether a terminal would obey `c`, or reorder the text around it.
pub fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
