//! The finitely many classes of texts that some leaves tell apart.
//!
//! The left side gives the texts that it *writes*, and a right side takes those that it *keeps*.
//! All that the search asks is [`Keepers::classes`]. The answer comes from trying sample texts on
//! the runtime's own leaves, so a witness is never wrong. Comparing leaves in pairs would miss
//! `u8 <: i8 | u16`. Plain strings, numbers and lists of them have few boundaries, at which the
//! samples are known in advance; [`refined`] finds those of all other leaves. With
//! [`Semantics::Documents`] both sides have the texts that they *read*, which [`reading`] describes.

mod language;
mod lists;
mod numerals;
mod product;
mod reading;
mod refined;
mod regex;
mod samples;
mod texts;

use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_runtime::leaf::LeafType;
use xml_types_runtime::{Bounds, chars};

use super::Semantics;
use super::budget::{Budget, Limited};
use texts::length;
pub(super) use texts::{Leaf, Plainest};

/// Whether `right` reads every text that `left` writes, and keeps its value.
pub fn leaf_fits(left: &LeafType, right: &LeafType) -> bool {
    let (left, right) = (Leaf::Typed(left.clone()), Leaf::Typed(right.clone()));
    let classes = Keepers::new(Semantics::Values, [&right]).classes(&left, &mut Budget::default());
    (right.may_be_empty() || !left.may_be_empty())
        && classes.is_ok_and(|classes| classes.iter().all(|class| !class.keepers.is_empty()))
}

/// The texts that the same leaves keep.
pub(super) struct Class {
    /// A plainest one, as a literal that is not empty, or else a doubt.
    pub sample: Leaf,
    /// The indices of the leaves, in order.
    pub keepers: Vec<usize>,
}

/// Some leaves of the right sides.
#[derive(Default)]
pub(super) struct Keepers<'a> {
    semantics: Semantics,
    all: Vec<&'a Leaf>,
    /// Enumerations can be long, so literals are looked up and not tried in turn.
    literals: FxHashMap<&'a str, Vec<usize>>,
    others: Vec<(usize, &'a Leaf)>,
}

impl<'a> Keepers<'a> {
    pub(super) fn new(semantics: Semantics, leaves: impl IntoIterator<Item = &'a Leaf>) -> Self {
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

    /// The classes of the texts that `writer` writes, plainest first. For each such text but the
    /// empty one, there is a class that no more of the leaves keep.
    pub(super) fn classes(&self, writer: &Leaf, budget: &mut Budget) -> Limited<Vec<Class>> {
        let is_read = self.semantics == Semantics::Documents;
        let is_certain = |leaf: &Leaf| {
            leaf.custom().is_none() && !(is_read && (leaf.measures_space() || leaf.has_unchecked()))
        };
        let is_known =
            matches!(writer, Leaf::Literal(_)) && self.others.iter().all(|it| is_certain(it.1));
        if !(is_known || !is_read && writer.is_plain() && self.are_plain()) {
            return refined::classes(self, writer, budget);
        }
        let mut texts = match writer {
            Leaf::Doubt(_) => Vec::new(),
            Leaf::Typed(leaf) => samples::of(leaf, self, budget)?,
            Leaf::Literal(text) => vec![text.clone()],
            Leaf::List(items, bounds) => lists::samples(items, *bounds, self, budget)?,
        };
        texts.retain(|text| !text.is_empty());
        texts.sort_by_key(String::len);
        let (mut classes, mut seen) = (Vec::new(), FxHashSet::default());
        for text in texts {
            budget.spend((1 + self.others.len()) * (2 + text.len() / 4))?;
            let keepers = self.of(&text);
            if seen.insert(keepers.clone()) {
                classes.push(Class { sample: Leaf::Literal(text), keepers });
            }
        }
        Ok(classes)
    }

    /// Whether these are sure to refuse some text, unless one of them is free text.
    pub(super) fn are_plain(&self) -> bool {
        self.others.iter().all(|(_, leaf)| leaf.is_plain())
    }

    /// The indices of the leaves that keep `text`.
    fn of(&self, text: &str) -> Vec<usize> {
        let mut found = self.literals.get(&*chars::collapse(text)).cloned().unwrap_or_default();
        found.extend(
            self.others.iter().filter(|it| self.semantics.takes(it.1, text)).map(|&(it, _)| it),
        );
        found.sort_unstable();
        found
    }

    /// The items and the bounds of each list.
    fn lists(&self) -> impl Iterator<Item = (&'a [Leaf], Bounds)> {
        self.others.iter().filter_map(|(_, leaf)| match leaf {
            Leaf::List(items, bounds) => Some((&items[..], *bounds)),
            _ => None,
        })
    }

    /// The leaves that are not literals, and the items of those that are lists.
    fn with_items(&self) -> impl Iterator<Item = &'a Leaf> {
        self.others.iter().map(|&(_, leaf)| leaf).chain(self.lists().flat_map(|(items, _)| items))
    }

    /// The words of all literals, those in lists too.
    fn words(&self) -> FxHashSet<&'a str> {
        let items = self.with_items().filter_map(|leaf| match leaf {
            Leaf::Literal(text) => Some(text.as_str()),
            _ => None,
        });
        self.literals.keys().copied().chain(items).flat_map(chars::words).collect()
    }
}
