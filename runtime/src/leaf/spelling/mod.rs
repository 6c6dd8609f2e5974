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

use super::{Family, LeafType, float};

/// The [`unusual`] spelling, unless only rounding makes it the value. No other leaf would keep that.
pub(super) fn exact(leaf: &LeafType, usual: &str) -> Option<String> {
    let is_float = leaf.base().family() == Family::Float;
    unusual(leaf, usual).filter(|text| !is_float || float::same_number(text, usual))
}

/// Another spelling that the patterns of `leaf` allow, where they refuse the `usual` one.
#[cfg(feature = "regex")]
pub(super) fn unusual(leaf: &LeafType, usual: &str) -> Option<String> {
    use super::Base;

    if leaf.patterns().all(|pattern| pattern.matches(usual)) {
        return None;
    }
    let search = search::Search::new(leaf, usual);
    let start = search.start();
    let letters = || usual.char_indices().map(|(at, c)| &usual[at..at + c.len_utf8()]);
    match leaf.base().family() {
        Family::Bool => start.then(if usual == "true" { "1" } else { "0" }).best(),
        Family::Integer | Family::Decimal | Family::Float => {
            numbers::spell(&start, leaf.base(), usual)
        }
        Family::Moment => times::moment(&start, leaf.base(), usual).best(),
        Family::Duration => times::duration(&start, usual).best(),
        Family::Binary if leaf.base() == Base::Hex => {
            letters().fold(start, |texts, it| texts.one_of(&(it.to_lowercase() + it))).best()
        }
        Family::Binary => letters().fold(start, |texts, it| texts.perhaps(" ").then(it)).best(),
        Family::String | Family::QName | Family::PrivateName | Family::Custom => None,
    }
}

/// With no patterns, the usual spelling always does.
#[cfg(not(feature = "regex"))]
pub(super) fn unusual(_: &LeafType, _: &str) -> Option<String> {
    None
}
