//! The texts that leaves read, for [`Semantics::Documents`].
//!
//! A leaf reads a text in two steps: it changes the white space, and then parses what is left. Where
//! all the leaves at hand collapse it, only collapsed texts are tried. As in [`language`](super::language), the
//! expression for the left side may hold too much, and that for a right side too little.

use xml_types_runtime::leaf::{Base, Bound, Facet, Family, LeafType, Pattern};
use xml_types_runtime::{Bounds, CollectVec};

use super::keepers::Keepers;
use super::language::{COLLAPSED, NUMERAL, Role};
use super::regex::{Re, Regexes, Space};
use super::samples::Sample;
use super::texts::{Leaf, Plainest, Semantics, bounds, implies, length};
use crate::subtype::budget::{Budget, Limited};

/// What a leaf does to white space, from the mildest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum WhiteSpace {
    Preserve,
    Replace,
    Collapse,
}

impl Leaf {
    /// This, or a leaf that writes white space if that is all that this reads.
    pub(in crate::subtype) fn or_blank(self) -> Self {
        let blank = || LeafType::from(Base::String).refined(Facet::Pattern(Pattern::new(r"\s*")?));
        match self.reads(" ") && self.plainest().is_none() {
            true => blank().map_or(self, Self::Typed),
            false => self,
        }
    }

    fn white_space(&self) -> WhiteSpace {
        self.typed().map_or(WhiteSpace::Collapse, white_space)
    }

    pub(super) fn unchecked(&self) -> Vec<&str> {
        fn what(facet: &Facet) -> Option<&str> {
            if let Facet::Unchecked(it) = facet { Some(it) } else { None }
        }
        match self {
            Self::Typed(leaf) => leaf.facets().iter().filter_map(what).collect_vec(),
            Self::List(items, _) => items.iter().flat_map(Self::unchecked).collect_vec(),
            Self::Literal(_) | Self::Undecided(_) => Vec::new(),
        }
    }

    /// Something that this asks of a text and does not check, and that `other` does not ask.
    pub(super) fn unchecked_beyond(&self, other: &Self) -> Option<&str> {
        let given = other.unchecked();
        self.unchecked().into_iter().find(|what| !given.contains(what))
    }
}

fn white_space(leaf: &LeafType) -> WhiteSpace {
    match leaf.base() {
        Base::String | Base::CData => WhiteSpace::Preserve,
        Base::Normalized => WhiteSpace::Replace,
        _ => WhiteSpace::Collapse,
    }
}

/// Whether `keeper` would read all that `writer` does but for its facets, which mean the same.
pub(super) fn is_alike(keeper: &LeafType, writer: &LeafType) -> bool {
    use Family::{Decimal, Integer, PrivateName, String};
    keeper.base() == writer.base()
        || match (keeper.base().family(), writer.base().family()) {
            (String | PrivateName, PrivateName) | (String, String) => {
                white_space(keeper) == white_space(writer)
            }
            (_, Integer) => {
                matches!(keeper.base(), Base::Integer | Base::Numeral) && keeper.facets().is_empty()
            }
            (_, Decimal) => *keeper == Base::Numeral.into(),
            _ => false,
        }
}

/// Whether `keeper` plainly reads all that `writer` does.
pub(super) fn reads_all(keeper: &Leaf, writer: &Leaf, budget: &mut Budget) -> Limited<bool> {
    let is_as_lenient = keeper.white_space() >= writer.white_space();
    Ok(match (keeper, writer) {
        _ if keeper == writer => true,
        _ if keeper.unchecked_beyond(writer).is_some() => false,
        (Leaf::Typed(keeper), _)
            if keeper.base().family() == Family::String && keeper.facets().is_empty() =>
        {
            true
        }
        _ if keeper.custom().or(writer.custom()).is_some() => false,
        (_, Leaf::Literal(text)) => is_as_lenient && keeper.reads(text),
        (_, Leaf::Typed(leaf)) if is_as_lenient && let Some(texts) = only_texts(leaf, keeper) => {
            budget.spend(texts.len())?;
            texts.iter().all(|text| keeper.reads(text))
        }
        (Leaf::Typed(keeper), Leaf::Typed(writer)) => {
            let is_string = |leaf: &LeafType| leaf.base().family() == Family::String;
            // Changing white space makes no text longer.
            let is_shortened = is_as_lenient && is_string(keeper) && is_string(writer);
            let carries_over = |facet: &Facet| {
                is_alike(keeper, writer) || matches!(facet, Facet::Length(Bounds { min: 0, .. }))
            };
            (is_alike(keeper, writer) || is_shortened)
                && keeper.facets().iter().all(|it| carries_over(it) && implies(writer, it))
        }
        (Leaf::List(theirs, room), Leaf::List(ours, bounds)) if room.covers(*bounds) => {
            Keepers::new(Semantics::Documents, theirs).take_all(ours, budget)?
        }
        _ => false,
    })
}

/// The listed values of `leaf`, if `keeper` cannot tell their other spellings from them.
fn only_texts<'l>(leaf: &'l LeafType, keeper: &Leaf) -> Option<&'l [String]> {
    let compares_values =
        matches!(keeper, Leaf::Typed(it) if it.base() == leaf.base() && !it.has_pattern());
    let is_text = matches!(leaf.base().family(), Family::String | Family::PrivateName);
    leaf.listed().filter(|_| is_text || compares_values).map(|listed| listed.texts())
}

/// The listed values of `writer`, and a text with more padding than each of `keepers` has room for.
pub(super) fn samples(writer: &Leaf, keepers: &[(usize, &Leaf)]) -> Vec<Sample> {
    let texts = writer.typed().and_then(LeafType::listed).map_or(&[][..], |it| it.texts()).iter();
    let mut samples = texts.map(|text| Sample::padded(text.clone(), 0)).collect_vec();
    if let Some(Plainest::Text(text, 1)) = writer.plainest() {
        samples.push(Sample::padded(text.clone(), 0));
        for leaf in keepers.iter().filter_map(|(_, keeper)| keeper.typed()) {
            if let Some(most) = length(leaf).max.filter(|_| leaf.measures_space()) {
                let count = (most as usize + 1).saturating_sub(text.chars().count());
                samples.push(Sample::padded(text.clone(), count));
            }
        }
    }
    samples
}

/// The expressions that are run side by side.
pub(super) struct Sides {
    pub writer: Re,
    /// The most characters of the writer, where its expression does not count them.
    pub longest: Option<usize>,
    pub keepers: Vec<(usize, Re)>,
}

impl Regexes {
    pub(super) fn read_sides(&mut self, writer: &Leaf, keepers: &[(usize, &Leaf)]) -> Sides {
        let mut leaves = keepers.iter().map(|it| it.1).chain([writer]);
        let is_collapsed = leaves.all(|it| it.white_space() == WhiteSpace::Collapse);
        let spaced = |this: &mut Self, leaf: &Leaf, re| match leaf.white_space() {
            WhiteSpace::Replace => this.spaced(re, Space::Replaced),
            WhiteSpace::Collapse if !is_collapsed => this.spaced(re, Space::Leading),
            _ => re,
        };
        let accepted = |&(index, keeper): &(usize, &Leaf)| {
            let re = self.parsed(keeper, Some(writer));
            (index, spaced(self, keeper, re))
        };
        let keepers = keepers.iter().map(accepted).collect_vec();
        let (offered, longest) = match writer {
            Leaf::Typed(leaf)
                if (is_collapsed || white_space(leaf) != WhiteSpace::Collapse)
                    && matches!(leaf.base().family(), Family::String | Family::PrivateName) =>
            {
                let (open, most) = (Bounds { max: None, ..length(leaf) }, length(leaf).max);
                (self.typed(leaf, open, Role::Reads), most.map(|most| most as usize))
            }
            _ => (self.parsed(writer, None), None),
        };
        let parts = [offered, if is_collapsed { self.parse(COLLAPSED) } else { Re::ALL }];
        let offered = self.and(&parts);
        Sides { writer: spaced(self, writer, offered), longest, keepers }
    }

    /// At least what `leaf` parses. Or, among the texts that a `writer` reads, at most those.
    fn parsed(&mut self, leaf: &Leaf, writer: Option<&Leaf>) -> Re {
        let role = writer.map_or(Role::Reads, |writer| Role::Keeps(writer.typed()));
        match leaf {
            Leaf::List(items, bounds) => {
                let writer = writer.map(Leaf::only_item);
                let items = items.iter().map(|item| self.parsed(item, writer)).collect_vec();
                let some = self.some_words(&items, *bounds);
                self.or(&[some, if bounds.min == 0 { Re::EMPTY } else { Re::NEVER }])
            }
            _ if writer.is_some_and(|writer| leaf.unchecked_beyond(writer).is_some()) => Re::NEVER,
            Leaf::Typed(leaf) => match leaf.base().family() {
                Family::Float => self.float_read(leaf, role),
                // What a string reads is known exactly.
                Family::String => self.typed(leaf, length(leaf), Role::Reads),
                _ => self.typed(leaf, length(leaf), role),
            },
            Leaf::Literal(text) => self.text(text),
            Leaf::Undecided(_) => Re::NEVER,
        }
    }

    /// A float compares its bounds with a numeral after rounding that.
    fn float_read(&mut self, leaf: &LeafType, role: Role<'_>) -> Re {
        let source = if let Role::Keeps(source) = role { source } else { None };
        let open = bounds(leaf)
            .filter(|it| source.is_none_or(|from| !is_implied(from, leaf, it)))
            .collect_vec();
        let mut plain = vec![self.parse(NUMERAL)];
        for bound in &open {
            let limit = match (role, bound.comparison().is_inclusive()) {
                (Role::Keeps(_), true) | (Role::Reads, false) => bound.text().to_owned(),
                (Role::Keeps(_), false) => neighbour(leaf.base(), bound, Side::Inside),
                _ => neighbour(leaf.base(), bound, Side::Outside),
            };
            plain.push(self.compared(bound.comparison(), &limit));
        }
        let texts = self.numerals(leaf, &plain, open.is_empty() || matches!(role, Role::Reads));
        self.narrowed(texts, leaf, role)
    }
}

enum Side {
    Inside,
    Outside,
}

/// The numeral of the float next to `bound`.
fn neighbour(base: Base, bound: &Bound, side: Side) -> String {
    let is_up = bound.comparison().is_lower() == matches!(side, Side::Inside);
    let narrow = |it: f32| if is_up { it.next_up() } else { it.next_down() }.to_string();
    let wide = |it: f64| if is_up { it.next_up() } else { it.next_down() }.to_string();
    let text = bound.text();
    let text = if base == Base::F32 { text.parse().map(narrow) } else { text.parse().map(wide) };
    text.unwrap_or_default().replace("inf", "INF")
}

/// Whether each numeral that the float `source` reads is within a `bound` of the float `leaf`.
fn is_implied(source: &LeafType, leaf: &LeafType, bound: &Bound) -> bool {
    let bounded = LeafType::from(leaf.base()).refined(Facet::Bound(bound.clone()));
    let is_within = |own: &Bound| {
        own.comparison().is_lower() == bound.comparison().is_lower()
            && bounded
                .as_ref()
                .is_ok_and(|it| it.reads(&neighbour(source.base(), own, Side::Outside)))
    };
    source.base() == leaf.base() && implies(source, &Facet::Bound(bound.clone()))
        || source.base().family() == Family::Float && bounds(source).any(is_within)
}
