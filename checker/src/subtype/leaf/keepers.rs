//! The leaves of the right sides, and which of them take a text.

use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_runtime::{Bounds, chars};

use super::texts::{Leaf, Semantics};

/// The texts that the same leaves keep.
pub(in crate::subtype) struct Class {
    /// A plainest one, as a literal that is not empty, or else undecided.
    pub sample: Leaf,
    /// The indices of the leaves, in order.
    pub keepers: Vec<usize>,
}

/// Some leaves of the right sides.
#[derive(Default)]
pub(in crate::subtype) struct Keepers<'a> {
    pub(super) semantics: Semantics,
    pub(super) all: Vec<&'a Leaf>,
    /// Enumerations can be long, so literals are looked up and not tried in turn.
    pub(super) literals: FxHashMap<&'a str, Vec<usize>>,
    pub(super) others: Vec<(usize, &'a Leaf)>,
}

impl<'a> Keepers<'a> {
    pub(in crate::subtype) fn new(
        semantics: Semantics,
        leaves: impl IntoIterator<Item = &'a Leaf>,
    ) -> Self {
        let mut this = Self { semantics, ..Self::default() };
        for (index, leaf) in leaves.into_iter().enumerate() {
            this.all.push(leaf);
            match leaf {
                Leaf::Literal(text) => this.literals.entry(text).or_default().push(index),
                _ => this.others.push((index, leaf)),
            }
        }
        this
    }

    /// Whether these are sure to refuse some text, unless one of them is free text.
    pub(in crate::subtype) fn are_plain(&self) -> bool {
        self.others.iter().all(|(_, leaf)| leaf.is_plain())
    }

    /// The indices of the leaves that keep `text`.
    pub(super) fn of(&self, text: &str) -> Vec<usize> {
        let mut found = self.literals.get(&*chars::collapse(text)).cloned().unwrap_or_default();
        let takes = if self.semantics == Semantics::Values { Leaf::keeps } else { Leaf::reads };
        found.extend(self.others.iter().filter(|it| takes(it.1, text)).map(|&(it, _)| it));
        found.sort_unstable();
        found
    }

    /// The items and the bounds of each list.
    pub(super) fn lists(&self) -> impl Iterator<Item = (&'a [Leaf], Bounds)> {
        self.others.iter().filter_map(|(_, leaf)| match leaf {
            Leaf::List(items, bounds) => Some((&items[..], *bounds)),
            _ => None,
        })
    }

    /// The leaves that are not literals, and the items of those that are lists.
    pub(super) fn with_items(&self) -> impl Iterator<Item = &'a Leaf> {
        self.others.iter().map(|&(_, leaf)| leaf).chain(self.lists().flat_map(|(items, _)| items))
    }

    /// The words of all literals, those in lists too.
    pub(super) fn words(&self) -> FxHashSet<&'a str> {
        let items = self.with_items().filter_map(|leaf| match leaf {
            Leaf::Literal(text) => Some(text.as_str()),
            _ => None,
        });
        self.literals.keys().copied().chain(items).flat_map(chars::words).collect()
    }
}
