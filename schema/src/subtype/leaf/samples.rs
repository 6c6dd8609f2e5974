//! For each built-in leaf, texts on either side of every boundary that other leaves draw.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;
use xml_types_runtime::Bounds;
use xml_types_runtime::leaf::{Base, LeafType};

use super::{Keepers, Leaf, lists};
use crate::subtype::alphabet::unused;
use crate::subtype::budget::{Budget, Limited};

/// Texts that `leaf` writes, among them one of each least class of `keepers`.
pub(super) fn of(
    leaf: &LeafType,
    keepers: &Keepers<'_>,
    budget: &mut Budget,
) -> Limited<Vec<String>> {
    let mut texts = words(leaf, keepers, budget)?;
    if let Base::String | Base::CData | Base::Token = leaf.base() {
        // Only text keeps a space at the start.
        texts.push(format!(" {}", texts[0]));
        texts.extend(lists::samples(&[Leaf::Typed(leaf.clone())], Bounds::SOME, keepers, budget)?);
        texts.retain(|text| leaf.writes(text));
    }
    Ok(texts)
}

/// A plainest text that `leaf` writes, other than the empty one.
pub(super) fn plainest(leaf: &LeafType) -> Option<String> {
    let words = words(leaf, &Keepers::default(), &mut Budget::default()).ok()?;
    words.into_iter().min_by_key(String::len)
}

/// As [`of`], for the texts that are one word.
pub(super) fn words(
    leaf: &LeafType,
    keepers: &Keepers<'_>,
    budget: &mut Budget,
) -> Limited<Vec<String>> {
    let literals = keepers.words();
    budget.spend(20 + 10 * literals.len())?;
    let unlisted = |stem: &str| unused(stem, |word| literals.contains(word));
    let mut texts = match leaf.base() {
        // Whatever keeps a word that it does not list keeps every word.
        Base::String | Base::CData | Base::Token => vec![unlisted("x")],
        Base::Bool => vec!["true".into(), "false".into()],
        Base::I8 | Base::I16 | Base::I32 | Base::I64 | Base::I128 => integers(keepers, &literals),
        Base::U8 | Base::U16 | Base::U32 | Base::U64 | Base::U128 => integers(keepers, &literals),
        Base::F32 | Base::F64 => {
            // No integer keeps a fraction, and no `f32` keeps ten digits.
            let fractions = [".5", ".1234567891"].map(|digits| fraction(digits, &literals));
            fractions.into_iter().flatten().chain(integers(keepers, &literals)).collect()
        }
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
    let limits = keepers.with_items().filter_map(|leaf| match leaf {
        Leaf::Typed(leaf) => last_integer(leaf.base()),
        _ => None,
    });
    let boundaries = listed.chain(limits).chain([0]);
    let beyond = |boundary: u128| (0..=2).filter_map(move |steps| boundary.checked_add(steps));
    let magnitudes: BTreeSet<_> = boundaries.flat_map(beyond).collect();
    magnitudes
        .iter()
        .flat_map(|magnitude| [format!("{magnitude}"), format!("-{magnitude}")])
        .collect()
}

/// The number up to which `base` keeps every natural number, if there is a last.
fn last_integer(base: Base) -> Option<u128> {
    let ones = |bits: u32| Some(u128::MAX >> (u128::BITS - bits));
    match base {
        Base::String | Base::CData | Base::Token => None,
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
    }
}
