//! Finds a spelling that a pattern allows.
//!
//! A pattern is on the text, and a value does not hold its text: `u8 where pattern "[0-9]{3}"`
//! reads `007`, and has to write it again. The spellings of a value are a regular language, so they
//! are run through the patterns all at once. Trying them in turn lost, as they are endless.

#[cfg(feature = "regex")]
mod numbers;
#[cfg(feature = "regex")]
mod search;
#[cfg(feature = "regex")]
mod times;

use super::types::float;
use super::{Base, Facet, Family};

/// The [`unusual`] spelling, unless only rounding makes it the value. No other leaf would keep that.
pub(super) fn exact(base: Base, facets: &[Facet], usual: &str) -> Option<String> {
    let is_float = base.family() == Family::Float;
    unusual(base, facets, usual).filter(|text| !is_float || float::same_number(text, usual))
}

/// Another spelling that the patterns among `facets` allow, where they refuse the `usual` one.
#[cfg(feature = "regex")]
pub(super) fn unusual(base: Base, facets: &[Facet], usual: &str) -> Option<String> {
    if facets.iter().filter_map(Facet::pattern).all(|pattern| pattern.matches(usual)) {
        return None;
    }
    let search = search::Search::new(base, facets, usual);
    let start = search.start();
    let letters = || usual.char_indices().map(|(at, c)| &usual[at..at + c.len_utf8()]);
    match base.family() {
        Family::Bool => start.then(if usual == "true" { "1" } else { "0" }).best(),
        Family::Integer | Family::Decimal | Family::Float => numbers::spell(&start, base, usual),
        Family::Moment => times::moment(&start, base, usual).best(),
        Family::Duration => times::duration(&start, usual).best(),
        Family::Binary if base == Base::Hex => {
            letters().fold(start, |texts, it| texts.one_of(&(it.to_lowercase() + it))).best()
        }
        Family::Binary => letters().fold(start, |texts, it| texts.perhaps(" ").then(it)).best(),
        Family::String | Family::QName | Family::PrivateName | Family::Custom => None,
    }
}

/// With no patterns, the usual spelling always does.
#[cfg(not(feature = "regex"))]
pub(super) fn unusual(_: Base, _: &[Facet], _: &str) -> Option<String> {
    None
}
