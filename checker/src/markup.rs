//! Spells the XML that is shown to people: witnesses and samples.
//!
//! The runtime's writer does not serve for these. It takes a whole value and recurses on it, where a
//! witness may be vast, deep, and cut short by comments. And it decides for itself where prefixes are
//! declared and which characters become references.

use std::fmt::Write;

use xml_types_runtime::XML_NAMESPACE;

/// Whether a character is written as a reference.
pub type Coded = fn(char) -> bool;

/// A text in the making. A start tag is closed at once, and reopened for each attribute.
pub struct Markup {
    /// All that has been written.
    pub out: String,
    is_coded: Coded,
    /// Prefixes and their namespaces, innermost last.
    bindings: Vec<(String, String)>,
    /// How many of them have been written.
    declared: usize,
    /// For each open element, its tag and the number of bindings outside it.
    open: Vec<(String, usize)>,
    /// Where the last start tag ends.
    tag_end: usize,
}

impl Markup {
    /// An empty text.
    pub fn new(is_coded: Coded) -> Self {
        let bindings = vec![(String::new(), String::new()), ("xml".into(), XML_NAMESPACE.into())];
        let (out, open, tag_end) = Default::default();
        Self { out, is_coded, declared: bindings.len(), bindings, open, tag_end }
    }

    /// How many elements are open.
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// What `prefix` stands for.
    pub fn namespace(&self, prefix: &str) -> Option<&str> {
        self.bindings.iter().rfind(|(known, _)| known == prefix).map(|(_, uri)| uri.as_str())
    }

    /// Has the next start tag declare `prefix`, unless it stands for `namespace` already.
    pub fn bind(&mut self, prefix: &str, namespace: &str) {
        if self.namespace(prefix) != Some(namespace) {
            self.bindings.push((prefix.to_owned(), namespace.to_owned()));
        }
    }

    /// Begins an element.
    pub fn start(&mut self, tag: String) {
        let _ = write!(self.out, "<{tag}>");
        self.tag_end = self.out.len();
        self.open.push((tag, self.declared));
        while let Some((prefix, namespace)) = self.bindings.get(self.declared).cloned() {
            let colon = if prefix.is_empty() { "" } else { ":" };
            self.attribute(&format!("xmlns{colon}{prefix}"), &namespace);
            self.declared += 1;
        }
    }

    /// Adds to the start tag that has just been written.
    pub fn attribute(&mut self, name: &str, value: &str) {
        self.out.pop();
        let value = escape(value, self.is_coded).replace('"', "&quot;");
        let _ = write!(self.out, " {name}=\"{value}\">");
        self.tag_end = self.out.len();
    }

    /// Writes any text.
    pub fn text(&mut self, text: &str) {
        self.out += &escape(text, self.is_coded);
    }

    /// Ends the innermost element.
    pub fn end(&mut self) {
        let Some((tag, outer)) = self.open.pop() else { return };
        if self.out.len() == self.tag_end {
            self.out.insert(self.tag_end - 1, '/');
        } else {
            let _ = write!(self.out, "</{tag}>");
        }
        self.bindings.truncate(outer);
        self.declared = outer;
    }
}

/// `text` as XML.
pub fn escape(text: &str, is_coded: Coded) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => out += "&amp;",
            '<' => out += "&lt;",
            '>' => out += "&gt;",
            _ if is_coded(c) => out += &format!("&#{};", u32::from(c)),
            _ => out.push(c),
        }
    }
    out
}

/// A made-up name: `stem`, with a number after it if need be.
pub fn unused(stem: &str, is_used: &dyn Fn(&str) -> bool) -> String {
    let (mut candidate, mut number) = (stem.to_owned(), 1);
    while is_used(&candidate) {
        number += 1;
        candidate = format!("{stem}{number}");
    }
    candidate
}
