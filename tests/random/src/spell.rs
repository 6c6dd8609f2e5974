//! Writes a tree in one of its many spellings.

use fastrand::Rng;
use xml_types_runtime::XML_NAMESPACE;

use crate::tree::{Content, Element, Node};

/// Half of the spellings are plain, since the reader has a path of its own for those.
pub(crate) fn spell(fragment: &Content, rng: &mut Rng) -> String {
    let scope = vec![(String::new(), String::new()), ("xml".into(), XML_NAMESPACE.into())];
    let mut speller = Speller { fancy: rng.bool(), rng, scope, out: String::new() };
    speller.children(fragment);
    speller.out
}

struct Speller<'r> {
    rng: &'r mut Rng,
    fancy: bool,
    /// Prefixes and their namespaces, innermost last.
    scope: Vec<(String, String)>,
    out: String,
}

impl Speller<'_> {
    fn sometimes(&mut self) -> bool {
        self.fancy && self.rng.u8(..6) == 0
    }

    fn perhaps(&mut self, options: &[&str]) {
        if self.sometimes() {
            self.out.push_str(options[self.rng.usize(..options.len())]);
        }
    }

    fn children(&mut self, content: &Content) {
        let is_inside = !self.out.is_empty();
        for child in content.children.iter().map(Some).chain([None]) {
            self.perhaps(
                &["<!-- <a> -->", "<?pi ?>", "<![CDATA[]]>"][..2 + usize::from(is_inside)],
            );
            match child {
                Some(Node::Element(element)) => self.element(element),
                // Around a root element, white space can only be written as itself.
                Some(Node::Text(text)) if !is_inside && text.trim_ascii().is_empty() => {
                    self.out.push_str(text)
                }
                Some(Node::Text(text)) => text.chars().for_each(|c| self.character(c)),
                None => {}
            }
        }
    }

    fn character(&mut self, c: char) {
        if c != '\r' && self.sometimes() {
            self.out += &format!("<![CDATA[{c}]]>");
        } else {
            self.escaped(c, "<>&\r");
        }
        self.perhaps(&["<!---->", ""]);
    }

    fn escaped(&mut self, c: char, special: &str) {
        match c {
            '<' if self.rng.bool() => self.out.push_str("&lt;"),
            _ if special.contains(c) || self.sometimes() => {
                self.out += &format!("&#{};", u32::from(c))
            }
            _ => self.out.push(c),
        }
    }

    fn element(&mut self, element: &Element) {
        let outer = self.scope.len();
        let unprefixed = element.name.namespace().is_none() || self.rng.bool();
        let name = self.qualified(&element.name, unprefixed);
        let mut attributes = Vec::new();
        for (name, value) in &element.content.attributes {
            let name = match name.namespace() {
                Some(_) => self.qualified(name, false),
                None => name.local_name().to_owned(),
            };
            attributes.push((name, value.clone()));
        }
        for (prefix, namespace) in &self.scope[outer..] {
            let name =
                if prefix.is_empty() { "xmlns".to_owned() } else { format!("xmlns:{prefix}") };
            attributes.insert(self.rng.usize(..=attributes.len()), (name, namespace.clone()));
        }
        self.out += &format!("<{name}");
        attributes.iter().for_each(|(name, value)| self.attribute(name, value));
        self.perhaps(&[" ", "\n"]);
        if element.content.children.is_empty() && self.rng.bool() {
            self.out.push_str("/>");
        } else {
            self.out.push('>');
            self.children(&element.content);
            self.out += &format!("</{name}");
            self.perhaps(&[" "]);
            self.out.push('>');
        }
        self.scope.truncate(outer);
    }

    fn attribute(&mut self, name: &str, value: &str) {
        let quote = if self.rng.bool() { '"' } else { '\'' };
        self.out += &format!(" {name}");
        self.perhaps(&[" "]);
        self.out.extend(['=', quote]);
        value.chars().for_each(|c| self.escaped(c, "<&\"'\t\n\r"));
        self.out.push(quote);
    }

    /// `name` with a prefix that stands for its namespace, which is declared if it must be.
    fn qualified(&mut self, name: &xml_types::QName, unprefixed: bool) -> String {
        let namespace = name.namespace().unwrap_or_default();
        let mut usable =
            self.scope.iter().rev().filter(|(prefix, _)| prefix.is_empty() == unprefixed);
        let known = match unprefixed {
            true => usable.next().filter(|(_, bound)| bound == namespace),
            false => usable.find(|(_, bound)| bound == namespace),
        };
        let prefix = known.map(|(prefix, _)| prefix.clone()).unwrap_or_else(|| {
            // `n` is a prefix of the declarations too, perhaps for another namespace.
            let free = if self.scope.len() == 2 {
                "n".to_owned()
            } else {
                format!("p{}", self.scope.len())
            };
            let prefix = if unprefixed { String::new() } else { free };
            self.scope.push((prefix.clone(), namespace.to_owned()));
            prefix
        });
        format!("{prefix}{}{}", if unprefixed { "" } else { ":" }, name.local_name())
    }
}
