//! Enters and leaves elements.

use super::Reader;
use super::reader::kept;
use super::state::{Element, Next, Prefix};
use crate::QName;
use crate::base::{Step, Stop, require};
use crate::grammar::{Node, Site};
use crate::matcher::Unknown;
use crate::scan::plain;
use crate::scan::resume::StartTag;
use crate::source::Tag;

/// An element that has been entered. The call stack holds these, so the reader needs no stack.
#[derive(Clone, Copy)]
pub(crate) struct Open<'a> {
    name: &'a [u8],
    outer: Element,
}

impl<'a> Reader<'a> {
    pub(super) fn enter(&mut self, tag: &'static Tag) -> Step<Open<'a>> {
        if !self.has_looked()
            && let Some((name, content)) = self.bare_start_tag(tag)
        {
            self.at = self.offset(content);
            return self.descend(name, tag.site, tag.open);
        }
        require(self.sees(&tag.name)?)?;
        if !self.scanner.has_defaults() {
            let StartTag { name, local, namespace: binding, .. } = self.ahead.tag;
            let text = &name.as_bytes()[..name.len() - local.len()];
            self.prefix = Prefix { namespace: tag.name.namespace, binding, text };
        }
        self.enter_ahead(tag.site, tag.open)
    }

    pub(super) fn enter_any(&mut self, site: Site) -> Step<(Open<'a>, QName)> {
        let grammar = site.grammar();
        let Node::Element(element) = &grammar[site.node] else { return Err(Stop) };
        require(self.look()? == Next::Start)?;
        require(grammar.first(site.node).labels.contains(self.symbol(grammar)))?;
        if self.scanner.namespaces().len() > self.element.bindings {
            self.prefix = Prefix::UNKNOWN;
        }
        let name: QName = kept(self.name_ahead())?.into();
        let open = self.enter_ahead(site, element.open)?;
        self.element.is_wildcard = true;
        self.uses.push(self.default_in_attributes(name.as_name()));
        Ok((open, name))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter_ahead(&mut self, site: Site, open: bool) -> Step<Open<'a>> {
        let StartTag { name, empty, end, .. } = self.ahead.tag;
        let entered = self.descend(name.as_bytes(), site, open)?;
        self.element.end_attribute = self.attributes.len();
        self.element.untaken = self.attributes.len() - self.element.first_attribute;
        self.element.bindings = self.scanner.namespaces().len();
        (self.at, self.after_empty) =
            if empty { (self.text.len(), Some(end)) } else { (end, None) };
        Ok(entered)
    }

    /// Makes an element with no attributes the innermost.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn descend(&mut self, name: &'a [u8], site: Site, open: bool) -> Step<Open<'a>> {
        self.room = self.room.checked_sub(1).ok_or(Stop)?;
        let outer = self.element;
        let drops = open || self.unknown == Unknown::Skip;
        self.element = Element {
            site,
            drops,
            is_wildcard: false,
            first_attribute: outer.end_attribute,
            untaken: 0,
            ..outer
        };
        Ok(Open { name, outer })
    }

    pub(super) fn ascend(&mut self, open: &Open<'a>) -> Step<()> {
        self.at = match self.after_empty.take() {
            Some(end) => end,
            None => self.end_tag(open.name)?,
        };
        if self.element.end_attribute > self.element.first_attribute {
            self.release_attributes()?;
        }
        if self.element.bindings > open.outer.bindings {
            self.scanner.namespaces_mut().truncate(open.outer.bindings);
            self.prefix = Prefix::UNKNOWN;
        }
        self.element = open.outer;
        self.room += 1;
        Ok(())
    }

    /// The offset after the end tag that comes next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end_tag(&mut self, name: &[u8]) -> Step<usize> {
        match plain::after_end_tag(plain::after_space(self.bytes(self.at)), name) {
            Some(rest) => Ok(self.offset(rest)),
            None => self.end_tag_ahead(name),
        }
    }

    #[inline(never)]
    fn end_tag_ahead(&mut self, name: &[u8]) -> Step<usize> {
        require(self.look()? == Next::End)?;
        let rest = plain::after_end_tag(self.bytes(self.ahead.at), name).ok_or(Stop)?;
        Ok(self.offset(rest))
    }
}
