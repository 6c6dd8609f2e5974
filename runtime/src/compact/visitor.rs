//! Packs a value while generated code walks over it.

use std::mem;

use crate::grammar::{Site, wildcard};
use crate::leaf::{Leaf, PackedSink};
use crate::packing::{Packer, bits_for};
use crate::source::Tag;
use crate::xml::Visitor;
use crate::{Bounds, QName};

impl<'v> Visitor<'v> for Packer {
    #[inline]
    fn leaf<L: Leaf>(&mut self, value: &L::Value) {
        L::pack(value, self);
    }

    #[inline]
    fn choice(&mut self, index: u32, of: u32) {
        (0..bits_for(of)).for_each(|place| self.bit(index >> place & 1 == 1));
    }

    #[inline]
    fn count(&mut self, count: usize, bounds: Bounds) {
        self.require(bounds.contains(count));
        if bounds.max != Some(bounds.min) {
            self.extra_items(count.saturating_sub(bounds.min as usize));
        }
    }

    #[inline]
    fn enter(&mut self, tag: &'static Tag) {
        self.elements.push(tag.site);
    }

    fn enter_any(&mut self, site: Site, name: &QName) {
        self.require(wildcard::check_label(site, name).is_ok());
        self.name(name);
        self.elements.push(site);
    }

    #[inline]
    fn leave(&mut self) {
        self.elements.pop();
    }

    #[inline]
    fn leaf_element<L: Leaf>(&mut self, _: &'static Tag, value: &L::Value) {
        L::pack(value, self);
    }

    fn other_attributes(&mut self, site: Site, attributes: &[(QName, String)]) {
        let element = self.elements.last().copied();
        self.require(wildcard::check_attributes(site, element, attributes).is_ok());
        self.count(attributes.len(), Bounds::ANY);
        for (name, value) in attributes {
            self.name(name);
            self.string(value);
        }
    }

    fn list<T>(&mut self, items: &'v [T], bounds: Bounds, walk: impl Fn(&mut Self, &'v T)) {
        let outer = mem::replace(&mut self.wants_words, true);
        self.items(items, bounds).iter().for_each(|item| walk(self, item));
        self.wants_words = outer;
    }
}
