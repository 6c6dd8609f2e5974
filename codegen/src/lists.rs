//! Plain loops in place of iterator adapters, each use of which costs a user's build far more.

/// What `each` gives for the items, one after another.
pub(crate) fn concat_map<T, U>(
    items: impl IntoIterator<Item = T>,
    mut each: impl FnMut(T) -> Vec<U>,
) -> Vec<U> {
    let mut all = Vec::new();
    for item in items {
        all.append(&mut each(item));
    }
    all
}

/// What `each` gives for the items, unless it fails for one.
pub(crate) fn try_map<T, U>(
    items: impl IntoIterator<Item = T>,
    mut each: impl FnMut(T) -> Option<U>,
) -> Option<Vec<U>> {
    let mut all = Vec::new();
    for item in items {
        all.push(each(item)?);
    }
    Some(all)
}

/// As [`concat_map`], unless `each` fails for an item.
pub(crate) fn try_concat<T, U>(
    items: impl IntoIterator<Item = T>,
    each: impl FnMut(T) -> Option<Vec<U>>,
) -> Option<Vec<U>> {
    Some(concat_map(try_map(items, each)?, std::convert::identity))
}
