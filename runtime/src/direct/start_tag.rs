//! Reads a start tag, and stacks its attributes.

use std::borrow::Cow;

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
        if !self.scanner.declares_attributes() && self.plain_start_tag(at).is_some() {
            return Ok(());
        }
        self.scanned_start_tag(at, first)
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
    fn plain_start_tag(&mut self, at: usize) -> Option<()> {
        let (name, local_start) = self.plain_name(at + 1)?;
        let first = self.attributes.len();
        let mut at = at + 1 + name.len();
        let (empty, end) = loop {
            at = match *self.bytes(at) {
                [b'>', ..] => break (false, at + 1),
                [b'/', b'>', ..] => break (true, at + 2),
                [space, b'A'..=b'z', ..] if chars::is_space(space) => {
                    self.plain_attribute(at + 1, first)?
                }
                [space, ..] if chars::is_space(space) => at + 1,
                _ => return None,
            };
        };
        let namespace = self.resolve(name, local_start)?;
        self.ahead.tag = StartTag { name, local: name.get(local_start..)?, namespace, empty, end };
        Some(())
    }

    /// Stacks the attribute at `at`, whose tag's attributes begin at `first`, and says where it ends.
    #[inline(always)]
    fn plain_attribute(&mut self, at: usize, first: usize) -> Option<usize> {
        let (name, local_start) = self.plain_name(at)?;
        let [b'=', quote @ (b'"' | b'\''), rest @ ..] = self.bytes(at + name.len()) else {
            return None;
        };
        let length = search::plain_value(rest, *quote);
        let (earlier, local) = (&self.attributes[first..], &name.as_bytes()[local_start..]);
        if rest.get(length) != Some(quote)
            || name.starts_with("xmlns")
            || earlier.len() == FEW_ATTRIBUTES
            || earlier.iter().any(|attribute| attribute.has_local_name(local))
        {
            return None;
        }
        let namespace =
            if local_start == 0 { Namespace::None } else { self.resolve(name, local_start)? };
        let start = self.offset(rest);
        let value = Cow::Borrowed(self.text.get(start..start + length)?);
        let name = Spelling { text: Cow::Borrowed(name), local_start, namespace };
        self.attributes.push(Attribute::new(name, value));
        Some(start + length + 1)
    }

    #[inline(always)]
    fn plain_name(&self, at: usize) -> Option<(&'a str, usize)> {
        let (length, local_start) = plain::qname(self.bytes(at))?;
        Some((self.text.get(at..at + length)?, local_start))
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
