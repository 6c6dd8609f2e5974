//! A leaf, a literal or a list, as a set of texts.

use std::borrow::Cow;
use std::fmt;

use xml_types_runtime::leaf::{Base, Facet, Family, LeafType};
use xml_types_runtime::{Bounds, chars};

use super::{Keepers, refined, samples};
use crate::subtype::budget::Budget;

/// A set of texts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::subtype) enum Leaf {
    Typed(LeafType),
    Literal(String),
    /// Words, each of one of these leaves.
    List(Vec<Leaf>, Bounds),
    /// In place of a text that may not exist: what would have to be known to tell.
    Doubt(String),
}

/// The lengths that the facets of `leaf` allow.
pub(super) fn length(leaf: &LeafType) -> Bounds {
    let length =
        |facet: &Facet| if let Facet::Length(bounds) = facet { Some(*bounds) } else { None };
    leaf.facets().iter().find_map(length).unwrap_or(Bounds::ANY)
}

/// A plainest text that a leaf writes, other than the empty one.
pub(in crate::subtype) enum Plainest {
    /// A word so many times, with spaces between.
    Text(String, u32),
    Doubt(String),
}

impl Leaf {
    /// Whether the leaf writes, and keeps, the empty text. That of a custom leaf need not be told
    /// from its others, as only `String` keeps any of them.
    pub(in crate::subtype) fn may_be_empty(&self) -> bool {
        self.without_custom().keeps("")
    }

    pub(in crate::subtype) fn plainest(&self) -> Option<Plainest> {
        match self {
            Self::Literal(text) => (!text.is_empty()).then(|| Plainest::Text(text.clone(), 1)),
            Self::Doubt(unknown) => Some(Plainest::Doubt(unknown.clone())),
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
                    doubt @ Plainest::Doubt(_) => doubt,
                })
            }
            Self::Typed(leaf) => samples::plainest(leaf)
                .map(|text| Plainest::Text(text, 1))
                .or_else(|| self.search()),
        }
    }

    /// Whether this is `Id`, with no facets.
    pub(in crate::subtype) fn is_id(&self) -> bool {
        matches!(self, Self::Typed(leaf) if *leaf == Base::Id.into())
    }

    fn search(&self) -> Option<Plainest> {
        match refined::classes(&Keepers::default(), self, &mut Budget::default()) {
            Ok(classes) => classes.first()?.sample.plainest(),
            Err(_) => Some(Plainest::Doubt(format!("whether `{self}` has any values"))),
        }
    }

    /// Whether the samples that are known in advance cover this leaf.
    pub(super) fn is_plain(&self) -> bool {
        match self {
            Self::Typed(leaf) => {
                let family = leaf.base().family();
                matches!(family, Family::String | Family::Bool | Family::Integer | Family::Float)
                    && leaf.facets().is_empty()
            }
            Self::List(items, _) => items.iter().all(Self::is_plain),
            Self::Literal(_) | Self::Doubt(_) => true,
        }
    }

    /// The custom leaf that this is, or has among its items.
    pub(super) fn custom(&self) -> Option<&LeafType> {
        match self {
            Self::Typed(leaf) => Some(leaf).filter(|leaf| leaf.base() == Base::Custom),
            Self::List(items, _) => items.iter().find_map(Self::custom),
            Self::Literal(_) | Self::Doubt(_) => None,
        }
    }

    /// What this is known to keep. Here a custom leaf seems to keep any text.
    pub(super) fn without_custom(&self) -> Cow<'_, Self> {
        let known =
            |items: &[Self]| items.iter().filter(|it| it.custom().is_none()).cloned().collect();
        match self {
            _ if self.custom().is_none() => Cow::Borrowed(self),
            Self::List(items, bounds) => Cow::Owned(Self::List(known(items), *bounds)),
            _ => Cow::Owned(Self::List(Vec::new(), Bounds::SOME)),
        }
    }

    /// What a witness shows for a text of this leaf, which has `custom` in it.
    pub(super) fn placeholder(&self, custom: &LeafType) -> String {
        let count = if let Self::List(_, bounds) = self { bounds.min.clamp(1, 1000) } else { 1 };
        vec![format!("{{{custom}}}"); count as usize].join(" ")
    }

    pub(super) fn writes(&self, text: &str) -> bool {
        match self {
            Self::Typed(leaf) => leaf.writes(text),
            Self::Literal(literal) => text == literal,
            Self::List(items, bounds) => is_list(text, items, *bounds, Self::writes),
            Self::Doubt(_) => false,
        }
    }

    pub(super) fn keeps(&self, text: &str) -> bool {
        match self {
            Self::Typed(leaf) => leaf.keeps(text),
            Self::Literal(literal) => chars::collapse(text) == *literal,
            Self::List(items, bounds) => is_list(text, items, *bounds, Self::keeps),
            Self::Doubt(_) => false,
        }
    }
}

fn is_list(text: &str, items: &[Leaf], bounds: Bounds, has: fn(&Leaf, &str) -> bool) -> bool {
    chars::is_collapsed(text)
        && bounds.contains(chars::words(text).count())
        && chars::words(text).all(|word| items.iter().any(|item| has(item, word)))
}

impl fmt::Display for Leaf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Typed(leaf) => leaf.fmt(f),
            Self::Literal(text) | Self::Doubt(text) => write!(f, "{text:?}"),
            Self::List(items, _) => {
                let items: Vec<_> = items.iter().map(Self::to_string).collect();
                write!(f, "list({})", items.join(" | "))
            }
        }
    }
}
