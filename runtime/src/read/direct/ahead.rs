//! The second way: finds what comes next, whatever it is.
//!
//! Looking ahead does not move the reader, since a `String` may yet want the white space. The
//! answer is kept until the reader moves, so a run of decisions at one place reads it once.

use super::Reader;
use super::state::{NOWHERE, Next};
use crate::base::{Step, Stop};
use crate::scan::namespaces::Namespace;
use crate::scan::plain;
use crate::scan::resume::StartTag;
use crate::{Name, chars};

impl Reader<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn has_looked(&self) -> bool {
        self.ahead.from == self.at
    }

    /// Where the start tag ahead begins, if it has been found.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn start_ahead(&self) -> Option<usize> {
        (self.has_looked() && self.ahead.next == Next::Start).then_some(self.ahead.at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn look(&mut self) -> Step<Next> {
        if self.has_looked() { Ok(self.ahead.next) } else { self.look_anew() }
    }

    fn look_anew(&mut self) -> Step<Next> {
        self.look_from(plain::after_space(self.bytes(self.at)))
    }

    /// Looks at `rest`, which follows the white space here. Most often it is text or a tag.
    pub(super) fn look_from(&mut self, rest: &[u8]) -> Step<Next> {
        let at = self.offset(rest);
        let next = match rest {
            [b'<', b'/', ..] => Next::End,
            _ if self.element.drops => return self.look_further(),
            [] | [b'<', b'!' | b'?', ..] | [b'&', ..] => return self.look_further(),
            [b'<', ..] => {
                self.forget();
                self.start_tag(at)?;
                Next::Start
            }
            _ => Next::Text,
        };
        self.remember(next, at, at > self.at);
        Ok(next)
    }

    #[inline(never)]
    fn look_further(&mut self) -> Step<Next> {
        let (mut at, mut spaced) = (self.at, false);
        let next = loop {
            let rest = plain::after_space(self.bytes(at));
            spaced |= self.offset(rest) > at;
            at = self.offset(rest);
            at = match rest {
                [] | [b'<', b'/', ..] => break Next::End,
                [b'<', b'!', b'-', ..] | [b'<', b'?', ..] => {
                    self.scanner.comment_or_pi_at(at).ok_or(Stop)?
                }
                // A CDATA section or a reference may stand for white space, or for nothing.
                [b'<', b'!', ..] | [b'&', ..] => {
                    let (text, end) = self.run(at)?;
                    if !chars::is_blank(&text) && !self.drops_text() {
                        break Next::Text;
                    }
                    spaced |= !text.is_empty();
                    end
                }
                [b'<', ..] => match self.child(at)? {
                    Some(after_dropped) => after_dropped,
                    None => break Next::Start,
                },
                _ if self.drops_text() => self.run(at)?.1,
                _ => break Next::Text,
            };
        };
        self.remember(next, at, spaced);
        Ok(next)
    }

    /// Reads the start tag at `at`. If the child is dropped, skips it and says where it ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn child(&mut self, at: usize) -> Step<Option<usize>> {
        self.forget();
        self.start_tag(at)?;
        if self.drops_child() { self.skip_child().map(Some) } else { Ok(None) }
    }

    #[inline]
    pub(super) fn remember(&mut self, next: Next, at: usize, spaced: bool) {
        let ahead = &mut self.ahead;
        (ahead.from, ahead.next, ahead.at, ahead.spaced) = (self.at, next, at, spaced);
    }

    /// Takes back all that came of reading the tag ahead.
    #[inline]
    pub(super) fn forget(&mut self) {
        (self.ahead.from, self.ahead.symbol) = (NOWHERE, None);
        self.truncate_attributes(self.element.end_attribute);
        self.scanner.namespaces_mut().truncate(self.element.bindings);
    }

    /// The name of the tag ahead.
    #[inline]
    pub(super) fn name_ahead(&self) -> Name<'_> {
        let StartTag { name, local, namespace, .. } = self.ahead.tag;
        let prefix = &name[..(name.len() - local.len()).saturating_sub(1)];
        Name::new(self.scanner.namespaces().uri(namespace), prefix, local)
    }

    /// Whether the next thing is a start tag with this name.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn sees(&mut self, name: &Name<'static>) -> Step<bool> {
        Ok(self.look()? == Next::Start
            && plain::same(self.ahead.tag.local.as_bytes(), name.local.as_bytes())
            && self.is_bound_to(self.ahead.tag.namespace, name.namespace))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_bound_to(&self, binding: Namespace, uri: &'static str) -> bool {
        (binding == self.prefix.binding && self.prefix.stands_for(uri))
            || self.scanner.namespaces().is(binding, uri)
    }
}
