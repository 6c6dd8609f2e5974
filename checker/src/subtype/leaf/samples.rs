//! For each built-in leaf, texts on either side of every boundary that other leaves draw.

use rustc_hash::FxHashSet;
use xml_types_runtime::leaf::{Base, Bound, Family, LeafType};
use xml_types_runtime::{Bounds, CollectVec, sort_by_key, sorted_set};

use super::keepers::Keepers;
use super::texts::{Leaf, bounds, last_integer, length};
use crate::markup::unused;
use crate::subtype::budget::{Budget, Limited};

/// Single words that `leaf` writes, among them one of each least class of such words.
pub(super) fn words(
    leaf: &LeafType,
    keepers: &Keepers<'_>,
    budget: &mut Budget,
) -> Limited<Vec<String>> {
    let literals = keepers.words();
    budget.spend(20 + 10 * literals.len())?;
    let unlisted = |stem: &str| unused(stem, &|word| literals.contains(word));
    let mut texts = match leaf.base() {
        _ if let Some(listed) = leaf.listed() => listed.texts().to_vec(),
        // Whatever keeps a word that it does not list keeps every word.
        Base::String | Base::CData | Base::Token => vec![unlisted("x")],
        Base::Bool => vec!["true".into(), "false".into()],
        Base::I8 | Base::I16 | Base::I32 | Base::I64 | Base::I128 => integers(keepers, &literals),
        Base::U8 | Base::U16 | Base::U32 | Base::U64 | Base::U128 => integers(keepers, &literals),
        Base::F32 | Base::F64 => {
            // No integer keeps a fraction, and no `f32` keeps ten digits.
            let fractions = [".5", ".1234567891"].map(|digits| fraction(digits, &literals));
            fractions.into_iter().flatten().chain(integers(keepers, &literals)).collect_vec()
        }
        // Only a plainest text is asked of the others.
        Base::Decimal | Base::Integer | Base::Numeral => vec!["0".into(), "1".into()],
        Base::QName | Base::Id | Base::IdRef => vec!["x".into()],
        _ => Vec::new(),
    };
    texts.retain(|text| leaf.writes(text));
    Ok(texts)
}

/// The least number that ends in `digits` and is not among `literals`.
fn fraction(digits: &str, literals: &FxHashSet<&str>) -> Option<String> {
    let mut numbers = (0..=literals.len()).map(|whole| format!("{whole}{digits}"));
    numbers.find(|text| !literals.contains(text.as_str()))
}

/// The integers just beyond zero, each literal and each leaf's range, nearest to zero first.
///
/// Going away from zero, leaves only drop out. Beyond its range a float still keeps some integers,
/// but never two in a row, so two steps from a boundary are enough.
fn integers(keepers: &Keepers<'_>, literals: &FxHashSet<&str>) -> Vec<String> {
    let listed = literals.iter().filter_map(|word| word.trim_start_matches('-').parse().ok());
    let limits = keepers.with_items().filter_map(|leaf| last_integer(leaf.typed()?.base()));
    let boundaries = listed.chain(limits).chain([0]);
    let beyond = |boundary: u128| (0..=2).filter_map(move |steps| boundary.checked_add(steps));
    sorted_set(boundaries.flat_map(beyond).collect_vec())
        .iter()
        .flat_map(|magnitude| [format!("{magnitude}"), format!("-{magnitude}")])
        .collect_vec()
}

/// A text that is made only when it is needed, as it may be long.
pub(super) struct Sample {
    unit: &'static str,
    count: usize,
    end: String,
}

impl Sample {
    /// `text` with white space before it.
    pub(super) fn padded(text: String, count: usize) -> Self {
        Self { unit: " ", count, end: text }
    }

    pub(super) fn len(&self) -> usize {
        self.unit.len().saturating_mul(self.count).saturating_add(self.end.len())
    }

    pub(super) fn text(&self) -> String {
        self.unit.repeat(self.count) + &self.end
    }
}

/// Texts on both sides of each boundary that `leaf` and `keepers` draw in length or in time,
/// shortest first. Some may not be values of `leaf`.
pub(super) fn on_line(leaf: &LeafType, keepers: &Keepers<'_>) -> Vec<Sample> {
    let typed = keepers.with_items().filter_map(Leaf::typed);
    let kin =
        typed.filter(|it| it.base().family() == leaf.base().family()).chain([leaf]).collect_vec();
    let lengths = kin.iter().map(|it| length(it)).chain([Bounds::SOME]);
    let of_length = |count: usize| match leaf.base() {
        Base::Base64 => {
            Sample { unit: "AAAA", count: count / 3, end: ["", "AA==", "AAA="][count % 3].into() }
        }
        Base::Hex => Sample { unit: "00", count, end: String::new() },
        _ => Sample { unit: "x", count, end: String::new() },
    };
    let usual: &[&str] = match leaf.base() {
        Base::Date => &["2000-01-01"],
        Base::Time => &["00:00:00"],
        Base::DateTime => &["2000-01-01T00:00:00"],
        Base::Duration => &["P1D", "P0D", "P1M", "-P1D"],
        Base::QName => &["x", "xml:x"],
        base if matches!(base.family(), Family::String | Family::PrivateName | Family::Binary) => {
            return turning_points(length(leaf), lengths).into_iter().map(of_length).collect_vec();
        }
        _ => &[],
    };
    let mut texts = usual.iter().map(|&text| text.to_owned()).collect_vec();
    texts.extend(kin.into_iter().flat_map(bounds).flat_map(Bound::surroundings));
    sort_by_key(&mut texts, String::len);
    texts.into_iter().map(|end| Sample { unit: "", count: 0, end }).collect_vec()
}

/// The counts within `bounds` that begin a stretch which all of `others` treat alike.
pub(super) fn turning_points(bounds: Bounds, others: impl Iterator<Item = Bounds>) -> Vec<usize> {
    let all = others.chain([bounds]);
    let starts = all.flat_map(|it| [Some(it.min), it.max.and_then(|max| max.checked_add(1))]);
    let counts = starts.flatten().map(|count| count as usize);
    sorted_set(counts.filter(|&count| bounds.contains(count)).collect_vec())
}
