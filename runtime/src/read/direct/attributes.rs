//! Hands out the attributes of the innermost open element.

use std::borrow::Cow;
use std::mem;
use std::ops::Range;

use super::Reader;
use super::reader::kept;
use super::state::Attribute;
use crate::base::{Step, require};
use crate::grammar::{Site, wildcard};
use crate::names::Uses;
use crate::{Name, QName};

impl<'a> Reader<'a> {
    #[inline]
    fn own_attributes(&self) -> Range<usize> {
        self.element.first_attribute..self.element.end_attribute
    }

    /// The attribute with this name, if it is there and has not been taken.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[expect(clippy::manual_find, reason = "`find` is not inlined here")]
    pub(super) fn find_attribute(&mut self, name: &Name<'_>) -> Option<&mut Attribute<'a>> {
        let (own, namespaces) = (self.own_attributes(), self.scanner.namespaces());
        for attribute in &mut self.attributes[own] {
            if attribute.value.is_some()
                && attribute.has_local_name(name.local.as_bytes())
                && namespaces.is(attribute.name.namespace, name.namespace)
            {
                return Some(attribute);
            }
        }
        None
    }

    #[inline]
    pub(super) fn take_attribute(&mut self, name: &Name<'_>) -> Option<Cow<'a, str>> {
        let value = self.find_attribute(name)?.value.take();
        self.element.untaken -= 1;
        value
    }

    /// The default namespace, if the value of some attribute could be a name in it.
    pub(super) fn default_in_attributes(&self, element: Name<'_>) -> Uses {
        let mut uses = Uses::default();
        for value in self.attributes[self.own_attributes()].iter().flat_map(|it| &it.value) {
            uses.add_attribute(element, value, self);
        }
        uses
    }

    /// Takes what the `@~*` at `site` covers.
    pub(super) fn take_other_attributes(&mut self, site: Site) -> Step<Vec<(QName, String)>> {
        let mut taken = Vec::new();
        for index in self.own_attributes() {
            let name = self.attributes[index].name.resolved(self.scanner.namespaces());

            // The wildcard may be of another grammar than the element.
            let grammar = site.grammar();
            let covered = &grammar.mentions(site.node).other_attributes;
            if covered.contains(grammar.alphabet().symbol(name))
                && !wildcard::mentions(self.element.site, name)
            {
                let value = self.attributes[index].value.as_deref().unwrap_or_default();
                let name = Uses::of_attribute(kept(name)?, value, self);
                let value = mem::take(&mut self.attributes[index].value);
                taken.extend(value.map(|value| (name, value.into_owned())));
            }
        }
        self.element.untaken -= taken.len();
        Ok(taken)
    }

    /// Unstacks the attributes of an element that ends. Those not taken must be ones that it drops.
    pub(super) fn release_attributes(&mut self) -> Step<()> {
        for attribute in &self.attributes[self.own_attributes()] {
            let is_dropped = |value| self.drops_attribute(&attribute.name, value);
            require(attribute.value.as_deref().is_none_or(is_dropped))?;
        }
        self.attributes.truncate(self.element.first_attribute);
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn truncate_attributes(&mut self, len: usize) {
        if self.attributes.len() > len {
            std::hint::cold_path();
            self.attributes.truncate(len);
        }
    }
}
