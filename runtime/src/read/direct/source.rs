//! Answers the questions of generated code.
//!
//! What is generic here is a thin shell over functions that the runtime compiles once.

use super::Reader;
use super::elements::Open;
use super::state::Next;
use crate::base::{Step, Stop, require};
use crate::grammar::Site;
use crate::leaf::Leaf;
use crate::read::general;
use crate::scan::plain;
use crate::source::{Group, Replay, Source, Tag, Values};
use crate::{Name, QName};

impl<'a> Source for Reader<'a> {
    type Open = Open<'a>;
    type Replay = Replay<'a>;

    #[inline]
    fn open(&mut self, tag: &'static Tag) -> Step<Open<'a>> {
        self.enter(tag)
    }

    #[inline]
    fn leave(&mut self, open: Open<'a>) -> Step<()> {
        self.ascend(&open)
    }

    #[inline]
    fn open_any(&mut self, site: Site) -> Step<(Open<'a>, QName)> {
        self.enter_any(site)
    }

    #[inline]
    fn close_any(&mut self, open: Open<'a>, name: QName) -> Step<QName> {
        self.ascend(&open)?;
        Ok(self.uses.pop().unwrap_or_default().given_to(name))
    }

    #[inline(never)]
    fn leaf_element<L: Leaf>(&mut self, tag: &'static Tag) -> Step<L::Value> {
        if let Some(text) = self.plain_element(tag) {
            return L::parse(text, self).ok_or(Stop);
        }
        let open = self.enter(tag)?;
        let value = self.leaf::<L>()?;
        self.ascend(&open).map(|()| value)
    }

    fn general<T>(&mut self, site: Site, read: impl FnOnce(&mut Replay<'a>) -> Step<T>) -> Step<T> {
        read(&mut self.match_element(site)?)
    }

    fn at(&mut self, tag: &'static Tag) -> Step<bool> {
        if self.has_looked() {
            return self.sees(&tag.name);
        }
        let rest = plain::after_space(self.bytes(self.at));
        if rest.starts_with(b"</") {
            return Ok(false);
        } else if let Some((_, [b'>', ..])) = self.expected_name(rest, tag) {
            self.at = self.offset(rest);
            return Ok(true);
        }
        self.look_from(rest)?;
        self.sees(&tag.name)
    }

    fn takes(&mut self, site: Site) -> Step<bool> {
        let grammar = site.grammar();
        let first = grammar.first(site.node);
        Ok(match self.look()? {
            _ if first.text && self.ahead.spaced => true,
            Next::Text => first.text,
            Next::Start => first.labels.contains(self.symbol(grammar)),
            Next::End => false,
        })
    }

    fn choose(&mut self, site: Site) -> Step<u32> {
        let grammar = site.grammar();
        let table = grammar.lookahead(site.node);
        let alternative = match self.look()? {
            _ if table.text.is_some() && self.ahead.spaced => table.text,
            Next::Text => table.text,
            Next::Start => table.element(self.symbol(grammar)),
            Next::End => None,
        };
        alternative.or(table.empty).ok_or(Stop)
    }

    fn member(&mut self, group: &mut Group) -> Step<Option<u32>> {
        if let Some(member) = group.next_of_attributes() {
            return Ok(Some(member));
        }
        let grammar = group.site.grammar();
        Ok(match self.look()? {
            Next::Start => grammar.lookahead(group.site.node).element(self.symbol(grammar)),
            Next::Text | Next::End => None,
        })
    }

    #[inline]
    fn has_attribute(&mut self, name: &'static Name<'static>) -> Step<bool> {
        Ok(self.element.untaken > 0 && self.has_untaken(name))
    }

    fn attribute<T>(
        &mut self,
        name: &'static Name<'static>,
        read: impl Fn(&mut Values<'_>) -> Step<T>,
    ) -> Step<T> {
        let text = self.take_attribute(name).ok_or(Stop)?;
        // No document may spell the literal for a type's name. It takes the matcher to find that.
        require(*name != Name::TYPE || !text.contains('{'))?;
        Values::read(&text, self, read)
    }

    #[inline(never)]
    fn leaf_attribute<L: Leaf>(&mut self, name: &'static Name<'static>) -> Step<L::Value> {
        L::take(self.take_attribute(name).ok_or(Stop)?, self).ok_or(Stop)
    }

    /// An element of XHTML may have twenty attributes, and most have none.
    #[inline]
    fn optional_attribute<L: Leaf>(
        &mut self,
        name: &'static Name<'static>,
    ) -> Step<Option<L::Value>> {
        if self.element.untaken == 0 { Ok(None) } else { self.leaf_attribute_if_any::<L>(name) }
    }

    fn other_attributes(&mut self, site: Site) -> Step<Vec<(QName, String)>> {
        self.take_other_attributes(site)
    }

    #[inline(never)]
    fn leaf<L: Leaf>(&mut self) -> Step<L::Value> {
        L::take(self.take_text()?, self).ok_or(Stop)
    }

    fn value<T>(&mut self, read: impl Fn(&mut Values<'_>) -> Step<T>) -> Step<T> {
        Values::read(&self.take_text()?, self, read)
    }
}

impl<'a> Reader<'a> {
    fn has_untaken(&mut self, name: &Name<'_>) -> bool {
        self.find_attribute(name).is_some()
    }

    #[inline(never)]
    fn leaf_attribute_if_any<L: Leaf>(&mut self, name: &Name<'_>) -> Step<Option<L::Value>> {
        self.take_attribute(name).map(|value| L::take(value, self).ok_or(Stop)).transpose()
    }

    /// Has the matcher take the element that comes next.
    fn match_element(&mut self, site: Site) -> Step<Replay<'a>> {
        require(self.look()? == Next::Start)?;
        self.forget();
        self.scanner.seek(self.ahead.at, self.room);
        let replay = general::element(&mut self.scanner, site, self.unknown)?;
        self.at = self.scanner.place();
        Ok(replay)
    }
}
