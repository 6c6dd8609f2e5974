//! What `..` drops. It is checked like all the rest.

use super::Reader;
use crate::base::{Step, Stop, require};
use crate::grammar::Mentions;
use crate::scan::plain;
use crate::scan::spelling::Spelling;
use crate::type_name;

impl Reader<'_> {
    /// What the content of the innermost open element mentions.
    fn mentions(&self) -> &'static Mentions {
        let grammar = self.element.site.grammar();
        grammar.mentions(grammar.content(self.element.site.node))
    }

    #[inline]
    pub(super) fn drops_text(&self) -> bool {
        self.element.drops && !self.mentions().text
    }

    /// Whether the element of the tag ahead is dropped.
    #[inline]
    pub(super) fn drops_child(&mut self) -> bool {
        self.element.drops
            && !self.mentions().children.contains(self.symbol(self.element.site.grammar()))
    }

    #[inline(never)]
    pub(super) fn drops_attribute(&self, name: &Spelling<'_>, value: &str) -> bool {
        let name = name.resolved(self.scanner.namespaces());
        let site = self.element.site;
        let is_own_type = || {
            type_name::given(name, value, self)
                .is_some_and(|name| site.grammar().has_type_name(site.node, &name))
        };
        (self.element.drops || name.is_schema_location() || is_own_type()) && {
            let (mentions, symbol) = (self.mentions(), site.grammar().alphabet().symbol(name));
            !mentions.attributes.contains(symbol) && !mentions.other_attributes.contains(symbol)
        }
    }

    /// The offset after the element of the tag ahead.
    pub(super) fn skip_child(&mut self) -> Step<usize> {
        let mut outer_bindings = self.element.bindings;
        loop {
            require(self.skipped.len() < self.room)?;
            self.truncate_attributes(self.element.end_attribute);
            if self.ahead.tag.empty {
                self.scanner.namespaces_mut().truncate(outer_bindings);
            } else {
                self.skipped.push((self.ahead.tag.name, outer_bindings));
            }
            let at = self.skip_to_start_tag(self.ahead.tag.end)?;
            if self.skipped.is_empty() {
                return Ok(at);
            }
            outer_bindings = self.scanner.namespaces().len();
            self.start_tag(at)?;
        }
    }

    /// Skips text and end tags, up to a start tag or the end of the dropped child.
    fn skip_to_start_tag(&mut self, mut at: usize) -> Step<usize> {
        while let Some(&(name, outer_bindings)) = self.skipped.last() {
            at = self.run(at)?.1;
            if self.is_start_tag(at) {
                break;
            }
            at = self.offset(plain::after_end_tag(self.bytes(at), name.as_bytes()).ok_or(Stop)?);
            self.scanner.namespaces_mut().truncate(outer_bindings);
            self.skipped.pop();
        }
        Ok(at)
    }
}
