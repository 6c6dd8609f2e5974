//! Reads a start tag, and stacks its attributes.

use std::borrow::Cow;
use std::iter;

use super::attributes::Attribute;
use super::{Reader, plain};
use crate::chars;
use crate::scan::namespaces::Namespace;
use crate::scan::resume::StartTag;
use crate::scan::search;
use crate::scan::tag::{FEW_ATTRIBUTES, Spelling};
use crate::source::{Step, Stop};

impl<'a> Reader<'a> {
    /// Makes the start tag whose `<` is at `at` the tag ahead.
    #[inline]
    pub(super) fn start_tag(&mut self, at: usize) -> Step<()> {
        let first = self.attributes.len();
        if self.plain_start_tag(at).is_some()
            && !(self.scanner.declares_attributes() && self.doctype_applies(first))
        {
            return Ok(());
        }
        self.scanned_start_tag(at, first)
    }

    /// Whether the DOCTYPE may bear on the tag ahead.
    #[inline(never)]
    fn doctype_applies(&self, first_attribute: usize) -> bool {
        let has_space = self.attributes[first_attribute..].iter().any(Attribute::has_space);
        self.scanner.may_alter(self.ahead.tag.name, has_space)
    }

    #[inline(never)]
    fn scanned_start_tag(&mut self, at: usize, first_attribute: usize) -> Step<()> {
        self.attributes.truncate(first_attribute);
        let (tag, attributes) = self.scanner.start_tag_at(at).ok_or(Stop)?;
        self.attributes.extend(attributes.map(|given| Attribute::new(given.name, given.value)));
        self.ahead.tag = tag;
        Ok(())
    }

    /// A tag with ASCII names and a few plain attributes, of which none declares a namespace.
    #[inline(always)]
    fn plain_start_tag(&mut self, at: usize) -> Option<()> {
        let (name, local_start, mut rest) = plain::qname(self.text.get(at + 1..)?)?;
        let first = self.attributes.len();
        let (empty, length) = loop {
            rest = match *rest.as_bytes() {
                [b'>', ..] => break (false, 1),
                [b'/', b'>', ..] => break (true, 2),
                [b' ', b'A'..=b'z', ..] => self.plain_attribute(rest.get(1..)?, first)?,
                [space, ..] if chars::is_space(space) => {
                    let next = self.text.get(self.offset(plain::after_space(rest.as_bytes()))..)?;
                    let is_end = next.starts_with(['>', '/']);
                    if is_end { next } else { self.plain_attribute(next, first)? }
                }
                _ => return None,
            };
        };
        let namespace = self.resolve(name, local_start)?;
        let (local, end) = (name.get(local_start..)?, self.offset(rest.as_bytes()) + length);
        self.ahead.tag = StartTag { name, local, namespace, empty, end };
        Some(())
    }

    /// Stacks the attribute that `text` begins with, and gives the rest. Its tag's attributes begin
    /// at `first`.
    #[inline(never)]
    fn plain_attribute(&mut self, text: &'a str, first: usize) -> Option<&'a str> {
        let (name, local_start, rest) = plain::qname(text)?;
        let [b'=', quote @ (b'"' | b'\''), value @ ..] = rest.as_bytes() else { return None };
        let (value, rest) = rest.get(2..)?.split_at_checked(search::plain_value(value, *quote))?;
        let (earlier, local) = (self.attributes.get(first..)?, name.as_bytes().get(local_start..)?);
        if rest.as_bytes().first() != Some(quote)
            || name.starts_with("xmlns")
            || earlier.len() == FEW_ATTRIBUTES
        {
            return None;
        }
        for attribute in earlier {
            if attribute.has_local_name(local) {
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
        rest.get(1..)
    }

    #[inline(always)]
    fn resolve(&self, name: &str, local_start: usize) -> Option<Namespace> {
        let namespaces = self.scanner.namespaces();
        match local_start {
            0 => namespaces.resolve(""),
            _ => namespaces.resolve(name.get(..local_start - 1)?),
        }
    }
}
