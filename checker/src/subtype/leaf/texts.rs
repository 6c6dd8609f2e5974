//! A leaf, a literal or a list, as a set of texts.

use std::borrow::Cow;
use std::fmt;

use xml_types_runtime::leaf::{Base, Bound, Facet, Family, LeafType};
use xml_types_runtime::{Bounds, CollectVec, chars};

/// Which texts the left side of a check has, and what the right side must do with them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Semantics {
    /// Those that it writes, each to be kept as a value. This is `<:`.
    #[default]
    Values,
    /// All that it reads, however they are spelled and padded, each to be read.
    Documents,
}

/// A set of texts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::subtype) enum Leaf {
    Typed(LeafType),
    Literal(String),
    /// Words, each of one of these leaves.
    List(Vec<Leaf>, Bounds),
    /// In place of a text that may not exist: what would have to be known to tell.
    Undecided(String),
}

/// The lengths that the facets of `leaf` allow.
pub(super) fn length(leaf: &LeafType) -> Bounds {
    let length =
        |facet: &Facet| if let Facet::Length(bounds) = facet { Some(*bounds) } else { None };
    leaf.facets().iter().find_map(length).unwrap_or(Bounds::ANY)
}

/// The bounds among the facets of `leaf`.
pub(super) fn bounds(leaf: &LeafType) -> impl Iterator<Item = &Bound> {
    leaf.facets().iter().filter_map(|it| if let Facet::Bound(it) = it { Some(it) } else { None })
}

/// A plainest text that a leaf writes, other than the empty one.
pub(in crate::subtype) enum Plainest {
    /// A word so many times, with spaces between.
    Text(String, u32),
    Undecided(String),
}

impl Leaf {
    pub(super) fn typed(&self) -> Option<&LeafType> {
        if let Self::Typed(leaf) = self { Some(leaf) } else { None }
    }

    /// The item of a list that has one kind of them, whose words are all of that kind. Or else this.
    pub(super) fn only_item(&self) -> &Self {
        if let Self::List(items, _) = self
            && let [only] = &items[..]
        {
            only
        } else {
            self
        }
    }

    /// Whether the leaf writes, and keeps, the empty text. That of a custom leaf need not be told
    /// from its others, as only `String` keeps any of them.
    pub(in crate::subtype) fn may_be_empty(&self) -> bool {
        self.without_custom().keeps("")
    }

    /// Whether this is `Id`, with no facets.
    pub(in crate::subtype) fn is_id(&self) -> bool {
        matches!(self, Self::Typed(leaf) if *leaf == Base::Id.into())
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
            Self::Literal(_) | Self::Undecided(_) => true,
        }
    }

    /// The custom leaf that this is, or has among its items.
    pub(super) fn custom(&self) -> Option<&LeafType> {
        match self {
            Self::Typed(leaf) => Some(leaf).filter(|leaf| leaf.base() == Base::Custom),
            Self::List(items, _) => items.iter().find_map(Self::custom),
            Self::Literal(_) | Self::Undecided(_) => None,
        }
    }

    /// What this is known to keep. Here a custom leaf seems to keep any text.
    pub(super) fn without_custom(&self) -> Cow<'_, Self> {
        let known =
            |items: &[Self]| items.iter().filter(|it| it.custom().is_none()).cloned().collect_vec();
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
            Self::Undecided(_) => false,
        }
    }

    pub(super) fn reads(&self, text: &str) -> bool {
        match self {
            Self::Typed(leaf) => leaf.reads(text),
            Self::List(items, bounds) => {
                is_list(&chars::collapse(text), items, *bounds, Self::reads)
            }
            Self::Literal(_) | Self::Undecided(_) => self.keeps(text),
        }
    }

    pub(super) fn keeps(&self, text: &str) -> bool {
        match self {
            Self::Typed(leaf) => leaf.keeps(text),
            Self::Literal(literal) => chars::collapse(text) == *literal,
            Self::List(items, bounds) => is_list(text, items, *bounds, Self::keeps),
            Self::Undecided(_) => false,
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
            Self::Literal(text) | Self::Undecided(text) => write!(f, "{text:?}"),
            Self::List(items, _) => {
                let items = items.iter().map(Self::to_string).collect_vec();
                write!(f, "list({})", items.join(" | "))
            }
        }
    }
}

/// The number up to which `base` keeps every natural number, if there is a last.
pub(super) fn last_integer(base: Base) -> Option<u128> {
    let ones = |bits: u32| Some(u128::MAX >> (u128::BITS - bits));
    match base {
        Base::Bool => ones(1),
        Base::I8 => ones(7),
        Base::U8 => ones(8),
        Base::I16 => ones(15),
        Base::U16 => ones(16),
        Base::I32 => ones(31),
        Base::U32 => ones(32),
        Base::I64 => ones(63),
        Base::U64 => ones(64),
        Base::I128 => ones(127),
        Base::U128 => ones(128),
        Base::F32 => Some(1 << f32::MANTISSA_DIGITS),
        Base::F64 => Some(1 << f64::MANTISSA_DIGITS),
        _ => None,
    }
}

/// Whether one of the facets of `leaf` plainly makes `facet` hold.
pub(super) fn implies(leaf: &LeafType, facet: &Facet) -> bool {
    leaf.facets().iter().any(|own| own.implies(facet))
}
