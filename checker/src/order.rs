//! A fixed order for what is kept in hash tables.
//!
//! The checker is compiled in every user's build, and each type of `BTreeMap` costs it
//! thousands of lines of code.

use std::hash::Hash;

use rustc_hash::FxHashMap;
use xml_types_runtime::{CollectVec, sorted_set};

/// The entries in the order of their keys.
pub(crate) fn by_key<K: Clone + Hash + Ord, V>(mut map: FxHashMap<K, V>) -> Vec<(K, V)> {
    let mut entries = Vec::with_capacity(map.len());
    for key in sorted_set(map.keys().cloned().collect_vec()) {
        entries.extend(map.remove_entry(&key));
    }
    entries
}
