//! The namespace declarations that the writer has in force.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::{Name, XML_NAMESPACE, chars};

type Text = Cow<'static, str>;

/// Up to this many declarations are searched, which is faster than hashing and allocates nothing.
const FEW: usize = 8;

#[derive(Default)]
pub(crate) struct Namespaces {
    bindings: Vec<Binding>,
    /// For the bindings beyond the first few, their indices by prefix, innermost last.
    by_prefix: HashMap<Text, Vec<usize>>,
    /// The depth of the innermost binding, or 0.
    pub depth: usize,
    invented: usize,
}

struct Binding {
    prefix: Text,
    namespace: Text,
    depth: usize,
}

impl Namespaces {
    /// What `prefix` stands for. The default namespace is `""` until one is declared.
    pub(crate) fn get(&self, prefix: &str) -> Option<&str> {
        let later = self.by_prefix.get(prefix).and_then(|indices| indices.last());
        let first_few = || self.bindings.iter().take(FEW).rfind(|binding| binding.prefix == prefix);
        match later.map(|&index| &self.bindings[index]).or_else(first_few) {
            Some(binding) => Some(&binding.namespace),
            None if prefix.is_empty() => Some(""),
            None => (prefix == "xml").then_some(XML_NAMESPACE),
        }
    }

    /// A prefix for `namespace`, among the outermost and the innermost declarations. Missing one
    /// costs only another declaration, while searching all would take quadratic time.
    pub(super) fn prefix_for(&self, namespace: &str) -> Option<&str> {
        if namespace == XML_NAMESPACE {
            return Some("xml");
        }
        let nearby = self.bindings.iter().take(4 * FEW).chain(self.bindings.iter().rev().take(FEW));
        nearby
            .filter(|binding| !binding.prefix.is_empty() && binding.namespace == namespace)
            .map(|binding| &*binding.prefix)
            .find(|prefix| self.get(prefix) == Some(namespace))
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
        if self.bindings.len() >= FEW {
            self.by_prefix.entry(prefix.clone()).or_default().push(self.bindings.len());
        }
        self.bindings.push(Binding { prefix, namespace, depth });
        self.depth = depth;
    }

    /// Drops the bindings of the element at `depth`.
    pub(crate) fn leave(&mut self, depth: usize) {
        while let Some(binding) = self.bindings.pop_if(|binding| binding.depth == depth) {
            if let Some(indices) = self.by_prefix.get_mut(&binding.prefix) {
                indices.pop();
                if indices.is_empty() {
                    self.by_prefix.remove(&binding.prefix);
                }
            }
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
