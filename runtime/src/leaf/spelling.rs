//! Finds a spelling that a pattern allows.
//!
//! A pattern is on the text, and a value does not hold its text: `u8 where pattern "[0-9]{3}"`
//! reads `007`, and has to write it again.

use super::{Base, Facet, Family, LeafType};

/// The most zeros that are put at either end of a number.
const ZEROS: usize = 40;

/// Whether `text` matches every pattern of `leaf`.
pub(super) fn fits(leaf: &LeafType, text: &str) -> bool {
    leaf.facets().iter().all(|facet| match facet {
        Facet::Pattern(pattern) => pattern.matches(text),
        _ => true,
    })
}

/// Another spelling that the patterns of `leaf` allow, where they refuse the `usual` one.
pub(super) fn unusual(leaf: &LeafType, usual: &str) -> Option<String> {
    if fits(leaf, usual) {
        return None;
    }
    let fits = |text: &String| fits(leaf, text) && leaf.base().parse(text, &()).is_some();
    match leaf.base().family() {
        Family::Bool => Some(u8::from(usual == "true").to_string()).filter(fits),
        Family::Binary if leaf.base() == Base::Hex => Some(usual.to_lowercase()).filter(fits),
        Family::Integer => padded(usual, 0).find(fits),
        Family::Float | Family::Decimal => padded(usual, ZEROS).find(fits),
        _ => None,
    }
}

/// The numeral with more and more zeros around it, with and without a `+`.
fn padded(numeral: &str, most_after: usize) -> impl Iterator<Item = String> {
    let (signs, digits): (&[_], _) =
        numeral.strip_prefix('-').map_or((&["", "+"], numeral), |digits| (&["-"], digits));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let fraction = fraction.trim_end_matches('0');
    let paddings = (0..=ZEROS)
        .flat_map(move |all| (0..=all.min(most_after)).map(move |after| (all - after, after)));
    paddings.flat_map(move |(before, after)| {
        let point = if fraction.len() + after > 0 { "." } else { "" };
        signs.iter().map(move |sign| {
            [sign, &*"0".repeat(before), whole, point, fraction, &"0".repeat(after)].concat()
        })
    })
}
