//! Answers the questions of generated code from the compact form.

use crate::base::{Step, Stop, require};
use crate::grammar::{Node, Site, wildcard};
use crate::leaf::{Leaf, PackedSource};
use crate::packing::Unpacker;
use crate::source::{Group, Source, Tag, Values};
use crate::{Bounds, Name, QName};

impl Unpacker<'_> {
    /// Gives the element that was the innermost.
    #[inline]
    fn descend(&mut self, element: Site) -> Step<Option<Site>> {
        self.cursor.depth += 1;
        require(self.cursor.depth <= self.cursor.max_depth)?;
        Ok(self.cursor.element.replace(element))
    }
}

/// Takes one of the items that are `left`, if there is one.
#[inline]
fn take_one(left: &mut usize) -> bool {
    left.checked_sub(1).inspect(|&fewer| *left = fewer).is_some()
}

impl Source for Unpacker<'_> {
    type Open = Option<Site>;
    type Replay = Self;

    #[inline]
    fn open(&mut self, tag: &'static Tag) -> Step<Self::Open> {
        self.descend(tag.site)
    }

    #[inline]
    fn leave(&mut self, outer: Self::Open) -> Step<()> {
        self.cursor.depth -= 1;
        self.cursor.element = outer;
        Ok(())
    }

    fn open_any(&mut self, site: Site) -> Step<(Self::Open, QName)> {
        let name = self.name()?;
        wildcard::check_label(site, &name).map_err(|_| Stop)?;
        Ok((self.descend(site)?, name))
    }

    fn general<T>(&mut self, _: Site, read: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        read(self)
    }

    #[inline]
    fn takes(&mut self, _: Site) -> Step<bool> {
        self.bit()
    }

    #[inline]
    fn repetition<T>(&mut self, bounds: Bounds) -> Step<(Vec<T>, usize)> {
        let count = self.count(bounds)?;
        Ok((self.reserve(count), count))
    }

    #[inline]
    fn again_at(&mut self, left: &mut usize, _: &'static Tag) -> Step<bool> {
        Ok(take_one(left))
    }

    #[inline]
    fn again(&mut self, left: &mut usize, _: Site) -> Step<bool> {
        Ok(take_one(left))
    }

    #[inline]
    fn choose(&mut self, site: Site) -> Step<u32> {
        self.choice(site.grammar()[site.node].operands().len())
    }

    fn member(&mut self, group: &mut Group) -> Step<Option<u32>> {
        let grammar = group.site.grammar();
        while !take_one(&mut group.left) {
            let Some(&member) = grammar[group.site.node].operands().get(group.cursor) else {
                return Ok(None);
            };
            group.cursor += 1;
            group.left = match grammar[member] {
                _ if !grammar.facts(member).has_content() => 1,
                Node::Optional(_) => self.bit()?.into(),
                Node::Repeat(_, bounds) => self.count(bounds)?,
                _ => 1,
            };
        }
        Ok(Some(group.cursor as u32 - 1))
    }

    fn nil(&mut self) -> Step<bool> {
        self.bit()
    }

    #[inline]
    fn has_attribute(&mut self, _: &'static Name<'static>) -> Step<bool> {
        self.bit()
    }

    #[inline]
    fn has_defaulted(&mut self, _: &'static Name<'static>) -> Step<bool> {
        Ok(true)
    }

    fn other_attributes(&mut self, site: Site) -> Step<Vec<(QName, String)>> {
        let attributes = self.items(Bounds::ANY, |mut it| Ok((it.name()?, it.string()?.into())))?;
        wildcard::check_attributes(site, self.cursor.element, &attributes).map_err(|_| Stop)?;
        Ok(attributes)
    }

    #[inline]
    fn leaf<L: Leaf>(&mut self) -> Step<L::Value> {
        L::unpack(self)
    }

    fn value<T>(&mut self, read: impl Fn(&mut Values<'_>) -> Step<T>) -> Step<T> {
        read(&mut Values::packed(self.reborrow()))
    }
}
