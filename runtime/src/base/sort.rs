//! One sort for all that is seldom sorted.
//!
//! Each type and order that the standard library sorts by takes about as long to compile as one of our
//! files. This sorts indices, so it is compiled once.

use std::cmp::Ordering;

/// Sorts `items`, and keeps equal ones in their order.
pub fn sort_by<T>(items: &mut [T], compare: fn(&T, &T) -> Ordering) {
    permute(&swaps(items.len(), &|a, b| compare(&items[a], &items[b])), items);
}

/// The same, by a key.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: fn(&T) -> K) {
    permute(&swaps(items.len(), &|a, b| key(&items[a]).cmp(&key(&items[b]))), items);
}

/// `items` in order. Of equal ones the last stays.
pub fn sorted_set<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    permute(&swaps(items.len(), &|a, b| items[a].cmp(&items[b]).then(b.cmp(&a))), &mut items);
    items.dedup();
    items
}

fn permute<T>(swaps: &[usize], items: &mut [T]) {
    for (at, &other) in swaps.iter().enumerate() {
        items.swap(at, other);
    }
}

/// For each index in turn, the one to swap it with.
fn swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    if (1..len).all(|at| compare(at - 1, at).is_le()) {
        return Vec::new();
    }
    let mut order: Vec<_> = (0..len).collect();
    order.sort_by(|&a, &b| compare(a, b));
    for at in 0..len {
        // An item from further left has been swapped away by then.
        while order[at] < at {
            order[at] = order[order[at]];
        }
    }
    order
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_sorts_as_the_standard_library_does() {
        let mut random = fastrand::Rng::with_seed(1);
        for len in 0..200 {
            let mut ours: Vec<_> = (0..len).map(|index| (random.u8(..20), index)).collect();
            let mut theirs = ours.clone();
            super::sort_by(&mut ours, |a, b| a.0.cmp(&b.0));
            theirs.sort_by_key(|it| it.0);
            assert_eq!(ours, theirs);
        }
    }
}
