//! Finds the prefixes that several elements would each declare, so that the root does it once.
//!
//! A stream cannot go back to the root's tag, so the value is walked before it is written.

use std::collections::BTreeMap;

use super::Visitor;
use crate::grammar::Site;
use crate::source::Tag;
use crate::writer::{Namespaces, is_usable_prefix};
use crate::{QName, Xml};

/// The prefixes and namespaces that the root of `value` had better declare.
#[inline]
pub(crate) fn shared_prefixes<T: Xml>(value: &T) -> Vec<(String, String)> {
    if !const { T::__HAS_WILDCARDS && T::__INFO.single } {
        return Vec::new();
    }
    let mut census = Census::default();
    T::__walk(value, &mut census);
    let shared = census.counts.into_iter().filter_map(|(prefix, count)| match count {
        Count::Many(namespace) => Some((prefix.to_owned(), namespace.to_owned())),
        Count::One(_) | Count::Contested => None,
    });
    shared.collect()
}

#[derive(Default)]
struct Census<'v> {
    depth: usize,
    in_force: Namespaces,
    counts: BTreeMap<&'v str, Count<'v>>,
}

/// How often a prefix would be declared, and for which namespace.
#[derive(Clone, Copy)]
enum Count<'v> {
    One(&'v str),
    Many(&'v str),
    /// It stands for several.
    Contested,
}

impl<'v> Census<'v> {
    fn name(&mut self, name: &'v QName) {
        let name = name.as_name();
        let own = is_usable_prefix(name).then_some((name.prefix, name.namespace));
        for (prefix, namespace) in own.into_iter().chain(name.declarations.iter()) {
            if prefix.is_empty() || self.in_force.get(prefix) == Some(namespace) {
                continue;
            }
            self.in_force.bind(prefix.to_owned().into(), namespace.to_owned().into(), self.depth);
            let count = match self.counts.get(prefix) {
                None => Count::One(namespace),
                Some(&(Count::One(it) | Count::Many(it))) if it == namespace => Count::Many(it),
                Some(_) => Count::Contested,
            };
            self.counts.insert(prefix, count);
        }
    }
}

impl<'v> Visitor<'v> for Census<'v> {
    #[inline]
    fn enter(&mut self, _: &'static Tag) {
        self.depth += 1;
    }

    fn enter_any(&mut self, _: Site, name: &'v QName) {
        self.depth += 1;
        self.name(name);
    }

    #[inline]
    fn leave(&mut self) {
        if self.in_force.depth == self.depth {
            self.in_force.leave(self.depth);
        }
        self.depth -= 1;
    }

    fn other_attributes(&mut self, _: Site, attributes: &'v [(QName, String)]) {
        attributes.iter().for_each(|(name, _)| self.name(name));
    }
}
