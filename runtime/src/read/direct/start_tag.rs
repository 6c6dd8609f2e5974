//! Reads a start tag, and stacks its attributes.

use std::borrow::Cow;
use std::iter;

use super::Reader;
use super::state::Attribute;
use crate::base::{Step, Stop};
use crate::chars;
use crate::scan::namespaces::Namespace;
use crate::scan::resume::StartTag;
use crate::scan::spelling::Spelling;
use crate::scan::tag::FEW_ATTRIBUTES;
use crate::scan::{plain, search};

// In here, `outer` is the number of namespace declarations that were in force before the tag.
impl<'a> Reader<'a> {
    /// Makes the start tag whose `<` is at `at` the tag ahead.
    #[inline]
    pub(super) fn start_tag(&mut self, at: usize) -> Step<()> {
        let outer = self.scanner.namespaces().len();
        if self.plain_start_tag(at, outer).is_some()
            && !(self.scanner.declares_attributes() && self.doctype_applies(outer))
        {
            return Ok(());
        }
        self.scanned_start_tag(at, outer)
    }

    /// Whether the DOCTYPE may bear on the tag ahead.
    #[inline(never)]
    fn doctype_applies(&self, outer: usize) -> bool {
        let has_space = |it: &Attribute<'_>| it.value.as_ref().is_some_and(|it| it.contains(' '));
        let may_have_space = self.scanner.namespaces().len() > outer
            || self.attributes[self.element.end_attribute..].iter().any(has_space);
        self.scanner.may_alter(self.ahead.tag.name, may_have_space)
    }

    #[inline(never)]
    fn scanned_start_tag(&mut self, at: usize, outer: usize) -> Step<()> {
        self.attributes.truncate(self.element.end_attribute);
        self.scanner.namespaces_mut().truncate(outer);
        let (tag, attributes) = self.scanner.start_tag_at(at).ok_or(Stop)?;
        self.attributes.extend(attributes.map(|given| Attribute::new(given.name, given.value)));
        self.ahead.tag = tag;
        Ok(())
    }

    /// A tag with ASCII names and a few plain attributes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn plain_start_tag(&mut self, at: usize, outer: usize) -> Option<()> {
        let (name, local_start, mut rest) = plain::qname(self.text.get(at + 1..)?)?;
        let (empty, length) = loop {
            rest = match *rest.as_bytes() {
                [b'>', ..] => break (false, 1),
                [b'/', b'>', ..] => break (true, 2),
                [b' ', b'A'..=b'z', ..] => self.plain_attribute(rest.get(1..)?, outer)?,
                [space, ..] if chars::is_space(space) => {
                    let next = self.text.get(self.offset(plain::after_space(rest.as_bytes()))..)?;
                    let is_end = next.starts_with(['>', '/']);
                    if is_end { next } else { self.plain_attribute(next, outer)? }
                }
                _ => return None,
            };
        };
        let namespace = self.resolve(name, local_start)?;
        let (local, end) = (name.get(local_start..)?, self.offset(rest.as_bytes()) + length);
        self.ahead.tag = StartTag { name, local, namespace, empty, end };
        Some(())
    }

    /// Takes the attribute that `text` begins with, and gives the rest.
    #[inline(never)]
    fn plain_attribute(&mut self, text: &'a str, outer: usize) -> Option<&'a str> {
        let (name, local_start, rest) = plain::qname(text)?;
        let [b'=', quote @ (b'"' | b'\''), value @ ..] = rest.as_bytes() else { return None };
        let (value, rest) = rest.get(2..)?.split_at_checked(search::plain_value(value, *quote))?;
        if rest.as_bytes().first() != Some(quote) {
            return None;
        }
        match name.strip_prefix("xmlns") {
            Some(suffix) => self.declare(suffix, value, outer)?,
            None => self.stack(name, local_start, value)?,
        }
        rest.get(1..)
    }

    /// Stacks an attribute, unless it may be a duplicate.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn stack(&mut self, name: &'a str, local_start: usize, value: &'a str) -> Option<()> {
        let earlier = self
            .attributes
            .get(self.element.end_attribute..)
            .filter(|a| a.len() < FEW_ATTRIBUTES)?;
        for attribute in earlier {
            if attribute.has_local_name(name.as_bytes().get(local_start..)?) {
                return None;
            }
        }
        let namespace =
            if local_start == 0 { Namespace::None } else { self.resolve(name, local_start)? };
        // In this way the attribute is built in place, and not copied there.
        self.attributes.extend(iter::once_with(|| {
            let name = Spelling { text: Cow::Borrowed(name), local_start, namespace };
            Attribute::new(name, Cow::Borrowed(value))
        }));
        Some(())
    }

    /// Brings `xmlns` and `suffix` into force, unless an earlier attribute may have that prefix.
    #[inline(never)]
    fn declare(&mut self, suffix: &str, uri: &str, outer: usize) -> Option<()> {
        let prefix = if suffix.is_empty() { suffix } else { suffix.strip_prefix(':')? };
        if self.attributes[self.element.end_attribute..].iter().any(|it| it.name.local_start > 0) {
            return None;
        }
        self.scanner.namespaces_mut().declare(prefix, uri, outer).ok()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn resolve(&self, name: &str, local_start: usize) -> Option<Namespace> {
        let namespaces = self.scanner.namespaces();
        match local_start {
            0 => namespaces.resolve(""),
            _ => namespaces.resolve(name.get(..local_start - 1)?),
        }
    }
}
