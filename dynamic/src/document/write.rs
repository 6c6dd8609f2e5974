//! Writes a document.
//!
//! A prefix is declared where it is first needed, and not on the root, since a DTD allows each
//! `xmlns` attribute only on some elements.

use std::fmt::Write;

use xml_types_runtime::grammar::{Grammar, NodeId};
use xml_types_runtime::matcher::Fidelity;
use xml_types_runtime::read::general;
use xml_types_runtime::{Name, QName, XML_NAMESPACE, XSI_NAMESPACE, type_name};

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
        let mut writer = Writer::new(None);
        writer.element(self, None);
        writer.out
    }

    /// What is inside a [`DOCUMENT`](super::DOCUMENT), indented wherever its types take no text.
    pub(crate) fn to_document(&self, grammar: &Grammar) -> String {
        let mut writer = Writer::new(Some(grammar));
        let is_spaced = writer.skips_space(self);
        for child in &self.content {
            writer.child(child, is_spaced.then_some(0));
            writer.out.extend(is_spaced.then_some('\n'));
        }
        writer.out
    }
}

struct Writer<'a> {
    grammar: Option<&'a Grammar>,
    /// Prefixes and their namespaces, innermost last.
    scope: Vec<(String, String)>,
    out: String,
}

impl<'a> Writer<'a> {
    fn new(grammar: Option<&'a Grammar>) -> Self {
        let scope = [("", ""), ("xml", XML_NAMESPACE)];
        let scope = scope.map(|(prefix, uri)| (prefix.to_owned(), uri.to_owned())).into();
        Self { grammar, scope, out: String::new() }
    }

    fn child(&mut self, child: &Child, depth: Option<usize>) {
        match child {
            Child::Element(element) => self.element(element, depth),
            Child::Text(text) => self.out += &escape(text),
        }
    }

    /// An element with no `depth` stands in text, and gets no white space.
    fn element(&mut self, element: &Element, depth: Option<usize>) {
        let outer = self.scope.len();
        let tag = self.start_tag(element);
        if element.content.is_empty() {
            self.out += "/>";
        } else {
            self.out += ">";
            let depth = depth.filter(|_| self.skips_space(element));
            for child in &element.content {
                self.new_line(depth.map(|depth| depth + 1));
                self.child(child, depth.map(|depth| depth + 1));
            }
            self.new_line(depth);
            let _ = write!(self.out, "</{tag}>");
        }
        self.scope.truncate(outer);
    }

    /// Writes all but the last bracket, and gives the name as it is spelled.
    fn start_tag(&mut self, element: &Element) -> String {
        let outer = self.scope.len();
        let name = element.name.as_name();
        let ty = element
            .attributes
            .iter()
            .find_map(|(it, value)| type_name::of_literal(it.as_name(), value));
        // A type in no namespace can only be named where there is no default one.
        let is_local = |ty: &&QName| ty.namespace().is_none();
        let tag = match ty.as_ref().filter(is_local) {
            Some(ty) => {
                self.unprefixed(ty.as_name());
                self.prefixed(name)
            }
            None if name.prefix.is_empty() => self.unprefixed(name),
            None => self.prefixed(name),
        };
        let mut attributes = String::new();
        for (name, value) in &element.attributes {
            let value = match ty.as_ref().filter(|_| name.as_name() == Name::TYPE) {
                Some(ty) => quoted(&self.prefixed(ty.as_name())),
                None => quoted(value),
            };
            let _ = write!(attributes, " {}={value}", self.prefixed(name.as_name()));
        }
        let _ = write!(self.out, "<{tag}");
        for (prefix, namespace) in &self.scope[outer..] {
            let colon = if prefix.is_empty() { "" } else { ":" };
            let _ = write!(self.out, " xmlns{colon}{prefix}={}", quoted(namespace));
        }
        self.out += &attributes;
        tag
    }

    fn unprefixed(&mut self, name: Name<'_>) -> String {
        if self.namespace("") != Some(name.namespace) {
            self.scope.push((String::new(), name.namespace.to_owned()));
        }
        name.local.to_owned()
    }

    fn prefixed(&mut self, name: Name<'_>) -> String {
        let stem = match name {
            Name { namespace: "", local, .. } => return local.to_owned(),
            Name { namespace: XML_NAMESPACE, .. } => "xml",
            Name { namespace: XSI_NAMESPACE, .. } => "xsi",
            Name { prefix: "", .. } => "ns",
            Name { prefix, .. } => prefix,
        };
        let is_free = |prefix: &str| self.namespace(prefix).is_none_or(|uri| uri == name.namespace);
        let prefix = numbered(stem, is_free);
        if self.namespace(&prefix).is_none() {
            self.scope.push((prefix.clone(), name.namespace.to_owned()));
        }
        format!("{prefix}:{}", name.local)
    }

    fn namespace(&self, prefix: &str) -> Option<&str> {
        self.scope.iter().rfind(|(known, _)| known == prefix).map(|(_, uri)| uri.as_str())
    }

    fn skips_space(&self, element: &Element) -> bool {
        let (Some(grammar), Some(node)) = (self.grammar, element.node) else { return false };
        !grammar.facts(grammar.content(node)).text
            && element.children().count() == element.content.len()
    }

    fn new_line(&mut self, depth: Option<usize>) {
        if let Some(depth) = depth {
            self.out += "\n";
            self.out += &"  ".repeat(depth.min(DEEPEST_INDENT));
        }
    }
}

/// `text` as XML, on one line and with no control character.
pub(crate) fn escape(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => out += "&amp;",
            '<' => out += "&lt;",
            '>' => out += "&gt;",
            _ if is_control(c) => out += &format!("&#{};", u32::from(c)),
            _ => out.push(c),
        }
    }
    out
}

fn quoted(value: &str) -> String {
    format!("\"{}\"", escape(value).replace('"', "&quot;"))
}

/// Whether a terminal would obey `c`, or reorder the text around it.
pub fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `stem`, or `stem2` and so on: the first that passes `test`.
pub(crate) fn numbered(stem: &str, test: impl Fn(&str) -> bool) -> String {
    let mut words = std::iter::once(stem.to_owned()).chain((2..).map(|n| format!("{stem}{n}")));
    words.find(|word| test(word)).expect("the words never end")
}
