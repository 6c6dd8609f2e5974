//! Writes elements.
//!
//! A start tag is closed at once, and reopened for each attribute or declaration that follows.

use std::borrow::Cow;

use super::{Place, Writer, escape};
use crate::grammar::Site;
use crate::leaf::Leaf;
use crate::source::{Spacing, Tag};
use crate::{Name, QName, XML_NAMESPACE, chars, wildcard};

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
        self.complete_start_tag();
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
    pub(super) fn name(&mut self, prefix: &str, local: &str) {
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

    pub(super) fn declare(&mut self, prefix: Cow<'static, str>, namespace: Cow<'static, str>) {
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

    /// Closes a start tag, with what it needs if it is a root's.
    fn complete_start_tag(&mut self) {
        if self.depth == self.root_depth {
            for &(prefix, namespace) in self.root_prefixes {
                if self.namespaces.get(prefix).is_none() {
                    self.declare(prefix.into(), namespace.into());
                }
            }
        }
        self.seal();
        if self.depth == 1 && !self.options.schema_locations.is_empty() {
            self.schema_locations();
        }
    }

    /// Ends an element.
    #[inline(always)]
    pub fn end(&mut self, tag: &'static Tag) {
        let usual = self.plain_namespace.is_some()
            && self.out.len() != self.tag_end
            && self.out.len() < self.flush_at
            && self.depth != self.namespaces.depth
            && self.depth != self.root_depth;
        if usual {
            self.out.push_str(tag.end);
            self.depth -= 1;
        } else {
            self.leave(tag.name.prefix, tag.name.local);
        }
    }

    pub(super) fn leave(&mut self, prefix: &str, local: &str) {
        if self.amendments.is_some() {
            self.amend();
        }
        let depth = self.depth;
        let renamed = self.renamed.pop_if(|(at, _)| *at == depth);
        let prefix = renamed.as_ref().map_or(prefix, |(_, prefix)| prefix);
        self.depth -= 1;
        let is_empty = self.out.len() == self.tag_end;
        if is_empty && let Some(ending) = self.options.empty_elements.ending() {
            self.out.pop();
            self.out.push_str(ending);
        } else {
            if !is_empty {
                self.break_line();
            }
            self.out.push_str("</");
            self.name(prefix, local);
            self.out.push('>');
        }
        self.tag_end = usize::MAX;
        // The next element of a fragment is a root again, and has declarations to make.
        if depth == self.namespaces.depth || depth == self.root_depth {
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
    pub(super) fn start_any<'n>(
        &mut self,
        site: Site,
        spacing: Spacing,
        name: &'n QName,
    ) -> Cow<'n, str> {
        self.require(wildcard::check_label(site, name));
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
        self.complete_start_tag();
        prefix
    }
}

/// Whether the name has a prefix that could be declared for its namespace.
pub(super) fn is_usable_prefix(name: Name<'_>) -> bool {
    !name.namespace.is_empty()
        && chars::is_ncname(name.prefix)
        && name.prefix != "xmlns"
        && (name.prefix == "xml") == (name.namespace == XML_NAMESPACE)
}
