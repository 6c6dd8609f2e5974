//! A fixed order for what is kept in hash tables.
//!
//! The checker is compiled in every user's build, and each type of `BTreeMap` or of `sort` costs many
//! times the code of a heap.

use std::collections::BinaryHeap;
use std::hash::Hash;

use rustc_hash::FxHashMap;

/// The items in order, each once.
pub(crate) fn sorted<T: Ord>(items: Vec<T>) -> Vec<T> {
    let mut items = BinaryHeap::from(items).into_sorted_vec();
    items.dedup();
    items
}

/// The entries in the order of their keys.
pub(crate) fn by_key<K: Clone + Hash + Ord, V>(mut map: FxHashMap<K, V>) -> Vec<(K, V)> {
    let mut entries = Vec::with_capacity(map.len());
    for key in sorted(map.keys().cloned().collect()) {
        entries.extend(map.remove_entry(&key));
    }
    entries
}
