//! Writes elements and attributes.
//!
//! A start tag is closed at once, and reopened for each attribute or declaration that follows.

use std::borrow::Cow;
use std::collections::HashSet;

use super::{Place, Writer, escape};
use crate::grammar::{Node, Site};
use crate::leaf::Leaf;
use crate::source::{Spacing, Tag};
use crate::{ErrorKind, Name, QName, XML_NAMESPACE, XMLNS_NAMESPACE, chars};

impl Writer<'_> {
    /// Begins an element.
    #[inline]
    pub fn start(&mut self, tag: &'static Tag) {
        self.element = Some(tag.site);
        self.start_tag(tag);
    }

    #[inline(always)]
    fn start_tag(&mut self, tag: &'static Tag) {
        let Name { namespace, prefix, .. } = tag.name;
        let same = |plain: &str| {
            plain.len() == namespace.len()
                && (namespace.is_empty() || std::ptr::eq(plain, namespace))
        };
        if prefix.is_empty() && self.plain_namespace.is_some_and(same) {
            self.out.reserve(tag.start.len() + 1);
            self.out.push_str(tag.start);
            self.depth += 1;
            self.seal();
        } else {
            self.start_carefully(tag);
        }
    }

    fn start_carefully(&mut self, tag: &'static Tag) {
        let Name { namespace, prefix, .. } = tag.name;
        self.enter(tag.name, tag.spacing);
        if self.namespaces.get(prefix) != Some(namespace) {
            self.declare(prefix.into(), namespace.into());
        }
        self.declare_at_root();
        self.seal();
        if prefix.is_empty() && self.indent.is_none() && self.path.is_none() {
            self.plain_namespace = Some(namespace);
        }
    }

    /// Writes a start tag up to the end of its name.
    fn enter(&mut self, name: Name<'_>, spacing: Spacing) {
        if self.amendments.is_some() {
            self.amend();
        }
        self.break_line();
        self.depth += 1;
        if let Some(indent) = &mut self.indent {
            indent.begun = true;
            if spacing == Spacing::Verbatim {
                indent.verbatim_from.get_or_insert(self.depth);
            }
        }
        if let Some(path) = &mut self.path {
            path.push(name);
        }
        self.out.push('<');
        self.name(name.prefix, name.local);
    }

    #[inline]
    fn name(&mut self, prefix: &str, local: &str) {
        if !prefix.is_empty() {
            self.out.push_str(prefix);
            self.out.push(':');
        }
        self.out.push_str(local);
    }

    #[inline]
    pub(super) fn seal(&mut self) {
        self.out.push('>');
        self.tag_end = self.out.len();
    }

    fn break_line(&mut self) {
        if let Some(indent) = self.indent.as_ref().filter(|i| i.begun && i.verbatim_from.is_none())
        {
            self.out.push('\n');
            self.out.extend(std::iter::repeat_n(indent.unit, self.depth));
        }
    }

    fn declare(&mut self, prefix: Cow<'static, str>, namespace: Cow<'static, str>) {
        self.declaration(&prefix, &namespace);
        self.namespaces.bind(prefix, namespace, self.depth);
    }

    pub(super) fn declaration(&mut self, prefix: &str, namespace: &str) {
        if prefix.is_empty() {
            self.out.push_str(" xmlns=\"");
            self.plain_namespace = None;
        } else {
            self.out.extend([" xmlns:", prefix, "=\""]);
        }
        if let Err(c) = escape::escape(&mut self.out, namespace, Place::Attribute) {
            self.forbidden(c);
        }
        self.out.push('"');
    }

    fn declare_at_root(&mut self) {
        if self.depth == 1 {
            for &(prefix, namespace) in self.root_prefixes {
                if self.namespaces.get(prefix).is_none() {
                    self.declare(prefix.into(), namespace.into());
                }
            }
        }
    }

    /// Ends an element.
    #[inline(always)]
    pub fn end(&mut self, tag: &'static Tag) {
        let usual = self.plain_namespace.is_some()
            && self.out.len() != self.tag_end
            && self.out.len() < self.flush_at
            && self.depth != self.namespaces.depth
            && self.depth != 1;
        if usual {
            self.out.push_str(tag.end);
            self.depth -= 1;
        } else {
            self.leave(tag.name.prefix, tag.name.local);
        }
    }

    fn leave(&mut self, prefix: &str, local: &str) {
        if self.amendments.is_some() {
            self.amend();
        }
        let depth = self.depth;
        let renamed = self.renamed.pop_if(|(at, _)| *at == depth);
        let prefix = renamed.as_ref().map_or(prefix, |(_, prefix)| prefix);
        self.depth -= 1;
        if self.out.len() == self.tag_end {
            self.out.pop();
            self.out.push_str("/>");
        } else {
            self.break_line();
            self.out.push_str("</");
            self.name(prefix, local);
            self.out.push('>');
        }
        self.tag_end = usize::MAX;
        // The next element of a fragment is a root again, and has declarations to make.
        if depth == self.namespaces.depth || depth == 1 {
            self.namespaces.leave(depth);
            self.plain_namespace = None;
        }
        if let Some(indent) = &mut self.indent {
            indent.verbatim_from.take_if(|from| *from == depth);
        }
        if let Some(path) = &mut self.path {
            path.pop();
        }
        if self.out.len() >= self.flush_at {
            self.flush();
        }
    }

    /// Writes an element that holds one leaf and nothing else.
    #[inline]
    pub fn leaf_element<L: Leaf>(&mut self, tag: &'static Tag, value: &L::Value) {
        self.start_tag(tag);
        L::write(value, self);
        self.end(tag);
    }

    /// Writes an element whose name is part of the value.
    pub fn any_element(
        &mut self,
        site: Site,
        spacing: Spacing,
        name: &QName,
        write: impl FnOnce(&mut Self),
    ) {
        let prefix = self.start_any(site, spacing, name);
        write(self);
        self.leave(&prefix, name.local_name());
    }

    /// Returns the prefix that it chose.
    fn start_any<'n>(&mut self, site: Site, spacing: Spacing, name: &'n QName) -> Cow<'n, str> {
        let grammar = site.grammar();
        if !grammar.first(site.node).labels.contains(grammar.alphabet().symbol(name.as_name())) {
            self.fail(ErrorKind::Invalid, format!("the type allows no element {name} here"));
        }
        self.check_name(name);
        let name = name.as_name();
        let prefix = if is_usable_prefix(name) {
            Cow::Borrowed(name.prefix)
        } else if self.namespaces.get("") == Some(name.namespace) {
            Cow::Borrowed("")
        } else {
            Cow::Owned(self.namespaces.prefix_for(name.namespace).unwrap_or("").to_owned())
        };
        self.element = Some(site);
        self.enter(Name { prefix: &prefix, ..name }, spacing);
        if self.namespaces.get(&prefix) != Some(name.namespace) {
            self.declare(prefix.to_string().into(), name.namespace.to_owned().into());
        }
        self.declare_at_root();
        self.seal();
        prefix
    }

    pub(super) fn check_name(&mut self, name: &QName) {
        if !chars::is_ncname(name.local_name()) || name.namespace() == Some(XMLNS_NAMESPACE) {
            let message = format!("{:?} is not a name that XML allows", name.to_string());
            self.fail(ErrorKind::Unwritable, message);
        }
    }

    /// Writes an attribute of the element that has just begun.
    #[inline]
    pub fn attribute(&mut self, name: &Name<'_>, write: impl FnOnce(&mut Self)) {
        let sound = self.fault.is_none();
        self.out.pop();
        if name.namespace.is_empty() && self.depth > 0 {
            self.out.reserve(name.local.len() + 3);
            self.out.push(' ');
            self.out.push_str(name.local);
        } else {
            self.qualified_attribute(*name);
        }
        self.out.push_str("=\"");
        self.place = Place::Attribute;
        write(self);
        self.place = Place::Content;
        self.out.push('"');
        self.seal();
        if sound && self.fault.is_some() {
            self.blame_attribute(*name);
        }
    }

    fn qualified_attribute(&mut self, name: Name<'_>) {
        if self.depth == 0 {
            let message = format!("the attribute {name} has no element around it");
            return self.fail(ErrorKind::Unwritable, message);
        }
        let prefix = self.prefix_in_tag(name);
        self.out.push(' ');
        self.name(&prefix, name.local);
    }

    /// A prefix for `name`, which is declared in the reopened start tag if it must be.
    fn prefix_in_tag<'n>(&mut self, name: Name<'n>) -> Cow<'n, str> {
        let prefix = self.choose_prefix(name);
        if self.namespaces.get(&prefix) != Some(name.namespace) {
            self.declare(prefix.to_string().into(), name.namespace.to_owned().into());
        }
        prefix
    }

    /// A prefix that stands for the namespace of `name`, or for none yet.
    pub(super) fn choose_prefix<'n>(&mut self, name: Name<'n>) -> Cow<'n, str> {
        if is_usable_prefix(name)
            && self.namespaces.get(name.prefix).is_none_or(|bound| bound == name.namespace)
        {
            return name.prefix.into();
        }
        let other = self.namespaces.prefix_for(name.namespace).map(str::to_owned);
        other.unwrap_or_else(|| self.namespaces.invent()).into()
    }

    #[cold]
    fn blame_attribute(&mut self, name: Name<'_>) {
        if let Some(path) = &self.path {
            let path = format!("{}/@{name}", path.render());
            self.fault = self.fault.take().map(|fault| fault.within(path));
        }
    }

    /// Writes an attribute that is one leaf.
    #[inline]
    pub fn leaf_attribute<L: Leaf>(&mut self, name: &'static Name<'static>, value: &L::Value) {
        self.attribute(name, |writer| L::write(value, writer));
    }

    /// Writes `xsi:nil="true"`.
    pub fn nil(&mut self) {
        self.attribute(&Name::NIL, |writer| writer.plain("true"));
    }

    /// Writes the `@~*` at `site`.
    pub fn other_attributes(&mut self, site: Site, attributes: &[(QName, String)]) {
        let mut seen = HashSet::new();
        for (name, value) in attributes {
            self.check_name(name);
            if name.as_name() == Name::new("", "", "xmlns") {
                let message = "xmlns is no attribute: give each name its namespace instead";
                self.fail(ErrorKind::Unwritable, message);
            } else if self.is_declared(name) || attributes.len() > 1 && !seen.insert(name) {
                let message = format!("the attribute {name} has another place in this element");
                self.fail(ErrorKind::Invalid, message);
            } else if !matches!(&site.grammar()[site.node], Node::OtherAttributes(set) if set.contains(name.as_name()))
            {
                self.fail(ErrorKind::Invalid, format!("the type allows no attribute {name} here"));
            }
            self.attribute(&name.as_name(), |writer| writer.text(value));
        }
    }

    /// Whether the type of the current element mentions the attribute.
    fn is_declared(&self, name: &QName) -> bool {
        self.element.is_some_and(|element| {
            let grammar = element.grammar();
            let mentions = grammar.mentions(grammar.content(element.node));
            mentions.attributes.contains(grammar.alphabet().symbol(name.as_name()))
        })
    }
}

/// Whether the name has a prefix that could be declared for its namespace.
fn is_usable_prefix(name: Name<'_>) -> bool {
    !name.namespace.is_empty()
        && chars::is_ncname(name.prefix)
        && name.prefix != "xmlns"
        && (name.prefix == "xml") == (name.namespace == XML_NAMESPACE)
}
