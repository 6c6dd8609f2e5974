//! The namespace declarations that the writer has in force.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::{Name, XML_NAMESPACE, chars, sorted_set};

type Text = Cow<'static, str>;

/// Up to this many declarations are searched, which is faster than hashing and allocates nothing.
const FEW: usize = 8;

#[derive(Default)]
pub(crate) struct Namespaces {
    bindings: Vec<Binding>,
    /// For the bindings beyond the first few, the index of the innermost of each prefix.
    by_prefix: HashMap<String, usize>,
    /// The depth of the innermost binding, or 0.
    pub depth: usize,
    invented: usize,
}

struct Binding {
    prefix: Text,
    namespace: Text,
    depth: usize,
    /// What `by_prefix` had for the prefix before.
    hidden: Option<usize>,
}

impl Namespaces {
    /// What `prefix` stands for. The default namespace is `""` until one is declared.
    pub(crate) fn get(&self, prefix: &str) -> Option<&str> {
        self.bound(prefix).or(match prefix {
            "" => Some(""),
            "xml" => Some(XML_NAMESPACE),
            _ => None,
        })
    }

    /// What `prefix` has been declared for.
    #[inline]
    pub(super) fn bound(&self, prefix: &str) -> Option<&str> {
        let later = self.by_prefix.get(prefix).map(|&index| &self.bindings[index]);
        let first_few = || self.bindings.iter().take(FEW).rfind(|binding| binding.prefix == prefix);
        later.or_else(first_few).map(|binding| &*binding.namespace)
    }

    /// The prefixes and their namespaces, in order of the prefixes.
    pub(super) fn into_sorted(self) -> Vec<(String, String)> {
        let pairs = self.bindings.into_iter().map(|it| (it.prefix.into(), it.namespace.into()));
        sorted_set(pairs.collect())
    }

    /// A prefix for `namespace`, among the outermost and the innermost declarations. Missing one
    /// costs only another declaration, while searching all would take quadratic time.
    pub(super) fn prefix_for(&self, namespace: &str) -> Option<&str> {
        if namespace == XML_NAMESPACE {
            return Some("xml");
        }
        let fits = |it: &&Binding| it.namespace == namespace && !it.prefix.is_empty();
        let nearby = self.bindings.iter().take(4 * FEW).chain(self.bindings.iter().rev().take(FEW));
        nearby.filter(fits).map(|it| &*it.prefix).find(|it| self.get(it) == Some(namespace))
    }

    /// A prefix that stands for nothing.
    pub(super) fn invent(&mut self) -> String {
        loop {
            self.invented += 1;
            let prefix = format!("ns{}", self.invented);
            if self.get(&prefix).is_none() {
                return prefix;
            }
        }
    }

    pub(crate) fn bind(&mut self, prefix: Text, namespace: Text, depth: usize) {
        let index = self.bindings.len();
        let hidden =
            if index < FEW { None } else { self.by_prefix.insert((*prefix).into(), index) };
        self.bindings.push(Binding { prefix, namespace, depth, hidden });
        self.depth = depth;
    }

    /// Drops the bindings of the element at `depth`.
    pub(crate) fn leave(&mut self, depth: usize) {
        while let Some(binding) = self.bindings.pop_if(|binding| binding.depth == depth) {
            match binding.hidden {
                Some(index) => self.by_prefix.insert(binding.prefix.into_owned(), index),
                None if self.by_prefix.is_empty() => None,
                None => self.by_prefix.remove(&*binding.prefix),
            };
        }
        self.depth = self.bindings.last().map_or(0, |binding| binding.depth);
        self.invented = self.invented.min(self.bindings.len());
    }
}

/// Whether the name has a prefix that could be declared for its namespace.
pub(crate) fn is_usable_prefix(name: Name<'_>) -> bool {
    !name.namespace.is_empty()
        && chars::is_ncname(name.prefix)
        && name.prefix != "xmlns"
        && (name.prefix == "xml") == (name.namespace == XML_NAMESPACE)
}
