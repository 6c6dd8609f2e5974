//! The first way: compares the text with the tag that the type expects.

use super::Reader;
use crate::scan::{plain, search};
use crate::source::Tag;

impl<'a> Reader<'a> {
    /// The offset of `rest`, which is the end of the text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn offset(&self, rest: &[u8]) -> usize {
        self.text.len() - rest.len()
    }

    /// The name and what follows it, if `bytes` begin with `<` and a spelling of the name of `tag`.
    /// The name in the text may go on, and the tag's attributes may give it another meaning.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn expected_name(&self, bytes: &'a [u8], tag: &Tag) -> Option<(&'a [u8], &'a [u8])> {
        let name = bytes.strip_prefix(b"<")?;
        let local = match self.prefix.text {
            [] => name,
            prefix => plain::after(name, prefix)?,
        };
        let rest = plain::after(local, tag.name.local.as_bytes())?;
        self.prefix.stands_for(tag.name.namespace).then(|| (&name[..name.len() - rest.len()], rest))
    }

    /// The name and the content, if the start tag of `tag` comes next and has no attributes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn bare_start_tag(&self, tag: &Tag) -> Option<(&'a [u8], &'a [u8])> {
        let rest = match self.start_ahead() {
            Some(at) => self.bytes(at),
            None => plain::after_space(self.bytes(self.at)),
        };
        let (name, rest) = self.expected_name(rest, tag)?;
        Some((name, rest.strip_prefix(b">")?))
    }

    /// Takes the element that comes next, if it is a `tag` with plain text and nothing else.
    pub(super) fn plain_element(&mut self, tag: &Tag) -> Option<&'a str> {
        let (name, content) = self.bare_start_tag(tag).filter(|_| self.room > 0)?;
        let length = search::plain_text(content);
        let rest = plain::after_end_tag(content.get(length..)?, name)?;
        let start = self.offset(content);
        let text = self.text.get(start..start + length)?;
        self.at = self.offset(rest);
        Some(text)
    }
}
