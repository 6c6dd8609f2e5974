//! Writes elements.
//!
//! A start tag is closed at once, and reopened for each attribute or declaration that follows.

use std::borrow::Cow;

use super::{EmptyElements, Escaping, Writer, escape, is_usable_prefix};
use crate::grammar::{Site, wildcard};
use crate::leaf::Leaf;
use crate::source::{Spacing, Tag};
use crate::{Name, QName};

impl Writer<'_> {
    /// Begins an element.
    #[inline]
    pub fn start(&mut self, tag: &'static Tag) {
        self.element = Some(tag.site);
        self.start_tag(tag);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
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
        self.complete_start_tag(prefix);
        if prefix.is_empty() && self.indent.is_none() && self.path.is_none() {
            self.plain_namespace = Some(namespace);
        }
    }

    /// Writes a start tag up to the end of its name.
    fn enter(&mut self, name: Name<'_>, spacing: Spacing) {
        self.amend();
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

    /// Declares `prefix`, unless it stands for `namespace` already.
    #[inline]
    pub(super) fn ensure(&mut self, prefix: &str, namespace: &str) {
        if self.namespaces.get(prefix) != Some(namespace) {
            self.declare(prefix.to_owned().into(), namespace.to_owned().into());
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
        if let Err(c) = escape::escape(&mut self.out, namespace, Escaping::Attribute) {
            self.forbidden(c);
        }
        self.out.push('"');
    }

    /// Closes a start tag whose name has the prefix `own`, with what it needs if it is a root's.
    fn complete_start_tag(&mut self, own: &str) {
        if self.depth == 1 {
            self.given_namespaces(own);
        }
        if self.depth == self.root_depth {
            for &(prefix, namespace) in self.root_prefixes {
                if self.namespaces.get(prefix).is_none() {
                    self.declare(prefix.into(), namespace.into());
                }
            }
            for (prefix, namespace) in std::mem::take(&mut self.shared_prefixes) {
                if self.namespaces.get(&prefix).is_none() && self.given_prefix(&namespace).is_none()
                {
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
    #[cfg_attr(not(debug_assertions), inline(always))]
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

    pub(crate) fn leave(&mut self, prefix: &str, local: &str) {
        self.amend();
        let depth = self.depth;
        let renamed = self.renamed.pop_if(|(at, _)| *at == depth);
        let prefix = renamed.as_ref().map_or(prefix, |(_, prefix)| prefix);
        self.depth -= 1;
        let is_empty = self.out.len() == self.tag_end;
        let spelling = self.options.empty_elements;
        if is_empty && spelling != EmptyElements::Expanded {
            self.out.pop();
            self.out.push_str(if spelling == EmptyElements::Spaced { " />" } else { "/>" });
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
    pub(crate) fn start_any<'n>(
        &mut self,
        site: Site,
        spacing: Spacing,
        name: &'n QName,
    ) -> Cow<'n, str> {
        self.require(wildcard::check_label(site, name));
        // The parent's amendments may change what is in force.
        self.amend();
        let name = name.as_name();
        let prefix = self.element_prefix(name);
        self.element = Some(site);
        self.enter(Name { prefix: &prefix, ..name }, spacing);
        self.ensure(&prefix, name.namespace);
        self.complete_start_tag(&prefix);
        // That a word could be a name is too weak a reason to overrule a prefix that was asked for.
        let overruled = usize::from(
            name.is_unprefixed() && !prefix.is_empty() && !crate::names::has_names(name),
        );
        for (used, namespace) in name.declarations.iter().skip(overruled) {
            self.need_binding(used, namespace);
        }
        prefix
    }

    /// The prefix for an element whose name is part of the value.
    fn element_prefix<'n>(&mut self, name: Name<'n>) -> Cow<'n, str> {
        let is_usable = is_usable_prefix(name);
        let own = if is_usable { name.prefix } else { "" };
        let is_given = self.options.namespaces.iter().any(|(given, _)| given == own);
        if self.namespaces.get(own) == Some(name.namespace) && !(is_given && self.depth == 0) {
            own.into()
        } else if let Some(given) = self.given_prefix(name.namespace) {
            given.to_owned().into()
        } else if is_given && !name.namespace.is_empty() && (is_usable || self.depth == 0) {
            self.spare_prefix(name.namespace).into()
        } else if is_usable || name.is_unprefixed() {
            own.into()
        } else {
            self.namespaces.prefix_for(name.namespace).unwrap_or("").to_owned().into()
        }
    }

    /// A prefix that stands for `namespace`, or for nothing, also once the options' are declared.
    pub(super) fn spare_prefix(&mut self, namespace: &str) -> String {
        if let Some(known) = self.namespaces.prefix_for(namespace) {
            return known.to_owned();
        }
        loop {
            let prefix = self.namespaces.invent();
            if self.options.namespaces.iter().all(|(given, _)| *given != prefix) {
                return prefix;
            }
        }
    }
}
