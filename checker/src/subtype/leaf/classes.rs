//! Finds the classes of the texts of a leaf, and its plainest text.

use rustc_hash::FxHashSet;
use xml_types_runtime::leaf::{Base, LeafType};
use xml_types_runtime::{Bounds, chars, sort_by_key};

use super::keepers::{Class, Keepers};
use super::texts::{Leaf, Plainest, Semantics};
use super::{lists, refined, samples};
use crate::subtype::budget::{Budget, Limited};

/// Whether `right` reads every text that `left` writes, and keeps its value.
pub fn leaf_fits(left: &LeafType, right: &LeafType) -> bool {
    let (left, right) = (Leaf::Typed(left.clone()), Leaf::Typed(right.clone()));
    let classes = Keepers::new(Semantics::Values, [&right]).classes(&left, &mut Budget::default());
    (right.may_be_empty() || !left.may_be_empty())
        && classes.is_ok_and(|classes| classes.iter().all(|class| !class.keepers.is_empty()))
}

impl Keepers<'_> {
    /// The classes of the texts that `writer` writes, plainest first. For each such text but the
    /// empty one, there is a class that no more of the leaves keep.
    pub(in crate::subtype) fn classes(
        &self,
        writer: &Leaf,
        budget: &mut Budget,
    ) -> Limited<Vec<Class>> {
        let is_read = self.semantics == Semantics::Documents;
        let is_certain = |leaf: &Leaf| {
            let measures_space = || leaf.typed().is_some_and(LeafType::measures_space);
            leaf.custom().is_none()
                && !(is_read && (measures_space() || !leaf.unchecked().is_empty()))
        };
        let is_known =
            matches!(writer, Leaf::Literal(_)) && self.others.iter().all(|it| is_certain(it.1));
        if !(is_known || !is_read && writer.is_plain() && self.are_plain()) {
            return refined::classes(self, writer, budget);
        }
        let mut texts = match writer {
            Leaf::Undecided(_) => Vec::new(),
            Leaf::Typed(leaf) => samples_of(leaf, self, budget)?,
            Leaf::Literal(text) => vec![text.clone()],
            Leaf::List(items, bounds) => lists::samples(items, *bounds, self, budget)?,
        };
        texts.retain(|text| !text.is_empty());
        sort_by_key(&mut texts, String::len);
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

    /// Whether some keeper takes each text of each of `writers`.
    pub(super) fn take_all(&self, writers: &[Leaf], budget: &mut Budget) -> Limited<bool> {
        for writer in writers {
            if self.classes(writer, budget)?.iter().any(|class| class.keepers.is_empty()) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Leaf {
    pub(in crate::subtype) fn plainest(&self) -> Option<Plainest> {
        match self {
            Self::Literal(text) => (!text.is_empty()).then(|| Plainest::Text(text.clone(), 1)),
            Self::Undecided(unknown) => Some(Plainest::Undecided(unknown.clone())),
            Self::List(_, Bounds { max: Some(0), .. }) => None,
            Self::List(items, bounds) => {
                let word = |item: &Self| match item.plainest()? {
                    Plainest::Text(text, _) if !chars::words(&text).eq([&*text]) => {
                        Self::List(vec![item.clone()], Bounds::ONCE).search()
                    }
                    word => Some(word),
                };
                let size = |word: &Plainest| {
                    if let Plainest::Text(it, _) = word { it.len() } else { usize::MAX }
                };
                Some(match items.iter().filter_map(word).min_by_key(size)? {
                    Plainest::Text(word, _) => Plainest::Text(word, bounds.min.max(1)),
                    undecided @ Plainest::Undecided(_) => undecided,
                })
            }
            Self::Typed(leaf) => {
                let usual = samples::words(leaf, &Keepers::default(), &mut Budget::default());
                let word = usual.unwrap_or_default().into_iter().min_by_key(String::len);
                word.map(|word| Plainest::Text(word, 1)).or_else(|| self.search())
            }
        }
    }

    fn search(&self) -> Option<Plainest> {
        match refined::classes(&Keepers::default(), self, &mut Budget::default()) {
            Ok(classes) => classes.first()?.sample.plainest(),
            Err(_) => Some(Plainest::Undecided(format!("whether `{self}` has any values"))),
        }
    }
}

/// Texts that `leaf` writes, among them one of each least class of `keepers`.
fn samples_of(leaf: &LeafType, keepers: &Keepers<'_>, budget: &mut Budget) -> Limited<Vec<String>> {
    let mut texts = samples::words(leaf, keepers, budget)?;
    if let Base::String | Base::CData | Base::Token = leaf.base() {
        // Only text keeps a space at the start.
        texts.push(format!(" {}", texts[0]));
        texts.extend(lists::samples(&[Leaf::Typed(leaf.clone())], Bounds::SOME, keepers, budget)?);
        texts.retain(|text| leaf.writes(text));
    }
    Ok(texts)
}
