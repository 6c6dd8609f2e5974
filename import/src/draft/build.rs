//! Constructors that simplify, and so keep a pattern's documents and its being well-formed.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};
use xml_types_runtime::{Bounds, CollectVec};

use super::Pattern;

pub(crate) fn sequence(items: Vec<Pattern>) -> Pattern {
    let mut flat: Vec<Pattern> = Vec::new();
    for item in flattened(items, sequence_items) {
        match (flat.last(), item) {
            (_, Pattern::Never) => return Pattern::Never,
            (Some(last), Pattern::Text) if absorbs_text(last) => {}
            (Some(Pattern::Text), item) if absorbs_text(&item) => {
                flat.pop();
                flat.push(item);
            }
            (_, item) => flat.push(item),
        }
    }
    joined(flat, Pattern::Empty, Pattern::Sequence)
}

/// Whether text beside `pattern` adds nothing to it.
fn absorbs_text(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Repeat(item, Bounds::ANY) => {
            matches!(&**item, Pattern::Choice(all) if all.contains(&Pattern::Text))
        }
        _ => matches!(pattern, Pattern::Text | Pattern::Any),
    }
}

pub(crate) fn sequence_items(pattern: Pattern) -> Vec<Pattern> {
    match pattern {
        Pattern::Sequence(items) => flattened(items, sequence_items),
        Pattern::Empty => Vec::new(),
        other => vec![other],
    }
}

pub(crate) fn interleave(members: Vec<Pattern>) -> Pattern {
    let mut flat = Vec::new();
    for member in members {
        match member {
            Pattern::Never => return Pattern::Never,
            Pattern::Empty => {}
            Pattern::Interleave(inner) => flat.extend(inner),
            other => flat.push(other),
        }
    }
    joined(flat, Pattern::Empty, Pattern::Interleave)
}

pub(crate) fn choice(all: Vec<Pattern>) -> Pattern {
    let mut flat = flattened(all, alternatives);
    drop_repeats(&mut flat);

    let mut take = |unit: Pattern| flat.extract_if(.., |it| *it == unit).count() > 0;
    let (is_optional, is_nillable) = (take(Pattern::Empty), take(Pattern::Nil));
    let bounds = if is_optional { Bounds::OPTIONAL } else { Bounds::ONCE };
    match repeat(joined(flat, Pattern::Never, Pattern::Choice), bounds) {
        whole if !is_nillable => whole,
        Pattern::Choice(flat) => Pattern::Choice([flat, vec![Pattern::Nil]].concat()),
        only => Pattern::Choice(vec![only, Pattern::Nil]),
    }
}

pub(crate) fn alternatives(pattern: Pattern) -> Vec<Pattern> {
    match pattern {
        Pattern::Choice(all) => flattened(all, alternatives),
        Pattern::Never => Vec::new(),
        other => vec![other],
    }
}

pub(crate) fn repeat(item: Pattern, bounds: Bounds) -> Pattern {
    match item {
        _ if bounds.max.is_some_and(|max| max < bounds.min) => Pattern::Never,
        _ if bounds.max == Some(0) => Pattern::Empty,
        Pattern::Never if bounds.min == 0 => Pattern::Empty,
        Pattern::Never | Pattern::Empty | Pattern::Text | Pattern::Any => item,
        Pattern::Repeat(inner, own) => match product(own, bounds) {
            Some(both) => repeat(*inner, both),
            None => Pattern::Repeat(inner, own).repeat(bounds),
        },
        _ if bounds == Bounds::OPTIONAL && has_default(&item) => item,
        _ => item.repeat(bounds),
    }
}

/// The counts that `outer` rounds of `inner` rounds come to, if they have no gaps.
pub(crate) fn product(inner: Bounds, outer: Bounds) -> Option<Bounds> {
    let max = match (inner.max, outer.max) {
        (Some(0), _) | (_, Some(0)) => Some(0),
        (Some(a), Some(b)) => Some(a.checked_mul(b)?),
        _ => None,
    };
    let min = inner.min.checked_mul(outer.min)?;
    (inner.min <= 1 || outer.max == Some(outer.min)).then_some(Bounds { min, max })
}

pub(crate) fn has_default(pattern: &Pattern) -> bool {
    matches!(bare(pattern), Pattern::Attribute(attribute) if attribute.default.is_some())
}

/// `pattern` without the names around it.
pub(crate) fn bare(pattern: &Pattern) -> &Pattern {
    if let Pattern::Named(_, inner) = pattern { bare(inner) } else { pattern }
}

/// `pattern` around what `change` makes of its children.
pub(crate) fn map(mut pattern: Pattern, change: &mut dyn FnMut(Pattern) -> Pattern) -> Pattern {
    pattern.children_mut().iter_mut().for_each(|child| *child = change(std::mem::take(child)));
    match pattern {
        Pattern::Sequence(items) => sequence(items),
        Pattern::Choice(alternatives) => choice(alternatives),
        Pattern::Interleave(members) => interleave(members),
        Pattern::Repeat(item, bounds) => repeat(*item, bounds),
        Pattern::Named(_, inner) if *inner == Pattern::Never => Pattern::Never,
        other => other,
    }
}

/// `all` joined, or the only one of them, or else `unit`.
pub(crate) fn joined(
    mut all: Vec<Pattern>,
    unit: Pattern,
    join: fn(Vec<Pattern>) -> Pattern,
) -> Pattern {
    if all.len() > 1 { join(all) } else { all.pop().unwrap_or(unit) }
}

/// The `parts` of each of `all`.
pub(crate) fn flattened(all: Vec<Pattern>, parts: fn(Pattern) -> Vec<Pattern>) -> Vec<Pattern> {
    all.into_iter().flat_map(parts).collect_vec()
}

/// Keeps the first of equal `items`. One type of table serves for all, so it is compiled once.
pub(crate) fn drop_repeats<T: Hash + Eq>(items: &mut Vec<T>) {
    let mut by_hash = FxHashMap::<u64, Vec<usize>>::default();
    for item in std::mem::take(items) {
        let alike = by_hash.entry(FxBuildHasher.hash_one(&item)).or_default();
        if !alike.iter().any(|&index| items[index] == item) {
            alike.push(items.len());
            items.push(item);
        }
    }
}
