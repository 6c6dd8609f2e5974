//! The finitely many classes of names that a grammar tells apart.

use rustc_hash::FxHashMap;

use super::{Element, Label, Node};
use crate::names::{Name, NameSet, QName, same};

/// A class of names: one that the grammar mentions, the rest of a namespace that a wildcard
/// mentions, or all others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(pub u32);

impl Symbol {
    /// The names of all namespaces that no wildcard mentions.
    pub const OTHER: Self = Self(0);
}

/// Sorts names into [`Symbol`]s.
pub struct Alphabet {
    /// A member of each class. Those that stand for many have names that XML does not allow.
    members: Vec<QName>,
    by_local_name: FxHashMap<Box<str>, Vec<(Box<str>, Symbol)>>,
}

/// The one class [`Symbol::OTHER`].
impl Default for Alphabet {
    fn default() -> Self {
        let other = QName::in_namespace("\0", Self::REST);
        Self { members: vec![other], by_local_name: FxHashMap::default() }
    }
}

impl Alphabet {
    /// The local name that stands for the rest of a namespace.
    pub const REST: &str = "*";

    pub(super) fn of(nodes: &[Node]) -> Self {
        let mut alphabet = Self::default();
        for node in nodes {
            match node {
                Node::Element(Element { label: Label::Fixed(name), .. })
                | Node::Attribute(name, ..) => alphabet.add(name.as_name()),
                Node::Element(Element { label: Label::Recorded(set), .. })
                | Node::OtherAttributes(set) => {
                    set.names().for_each(|name| alphabet.add(name.as_name()));
                    set.namespaces().for_each(|ns| alphabet.add(Name::new(ns, "", Self::REST)));
                }
                Node::Nil => alphabet.add(Name::NIL),
                _ => {}
            }
        }
        alphabet
    }

    /// Gives `name` a class of its own, unless it has one.
    pub fn add(&mut self, name: Name<'_>) {
        if self.exact(name.namespace, name.local).is_none() {
            let symbol = Symbol(self.members.len() as u32);
            let namesakes = self.by_local_name.entry(name.local.into()).or_default();
            namesakes.push((name.namespace.into(), symbol));
            self.members.push(name.into());
        }
    }

    #[inline]
    fn exact(&self, namespace: &str, local: &str) -> Option<Symbol> {
        let namesakes = self.by_local_name.get(local)?;
        namesakes.iter().find(|(known, _)| same(known, namespace)).map(|&(_, symbol)| symbol)
    }

    /// The class of `name`.
    #[inline]
    pub fn symbol(&self, name: Name<'_>) -> Symbol {
        self.exact(name.namespace, name.local)
            .or_else(|| self.exact(name.namespace, Self::REST))
            .unwrap_or(Symbol::OTHER)
    }

    /// A member of each class, in the order of the symbols.
    pub fn members(&self) -> &[QName] {
        &self.members
    }

    /// The number of classes.
    pub(crate) fn len(&self) -> usize {
        self.members.len()
    }

    /// The classes that make up `set`, which the grammar mentions.
    pub(crate) fn symbols(&self, set: &NameSet) -> SymbolSet {
        let mut symbols = SymbolSet::default();
        for (index, name) in self.members.iter().enumerate() {
            if set.contains(name.as_name()) {
                symbols.insert(Symbol(index as u32));
            }
        }
        symbols
    }

    /// The name that a class stands for, if it is just one.
    pub(crate) fn name(&self, symbol: Symbol) -> Option<Name<'_>> {
        Some(self.members[symbol.0 as usize].as_name()).filter(|name| name.local != Self::REST)
    }
}

/// A set of [`Symbol`]s.
#[derive(Clone, Debug, Default)]
pub struct SymbolSet(Vec<u64>);

impl SymbolSet {
    /// Whether `symbol` belongs to the set.
    #[inline]
    pub fn contains(&self, symbol: Symbol) -> bool {
        self.0.get(symbol.0 as usize / 64).is_some_and(|word| word >> (symbol.0 % 64) & 1 != 0)
    }

    /// Adds `symbol`.
    pub fn insert(&mut self, symbol: Symbol) {
        let word = symbol.0 as usize / 64;
        self.0.resize(self.0.len().max(word + 1), 0);
        self.0[word] |= 1 << (symbol.0 % 64);
    }

    /// Adds all of `other`.
    pub fn include(&mut self, other: &Self) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word |= other);
    }

    /// The symbols in both sets.
    #[inline]
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a & b).collect())
    }

    /// Whether the sets share a symbol.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(a, b)| a & b != 0)
    }

    /// The symbols, in order.
    pub fn iter(&self) -> impl Iterator<Item = Symbol> {
        (0..).step_by(64).zip(&self.0).flat_map(|(base, &word)| {
            let bits = std::iter::successors(Some(word), |w| Some(w & w.wrapping_sub(1)));
            bits.take_while(|&w| w != 0).map(move |w| Symbol(base + w.trailing_zeros()))
        })
    }
}
