//! The blocks of Unicode that XML Schema 1.0 names.

use super::CharSet;

/// On each line a name, and the first and the last code point.
const BLOCKS: &str = include_str!("blocks.txt");

/// The block of `\p{IsName}`.
pub(super) fn named(name: &str) -> Option<CharSet> {
    let character = |hex| char::from_u32(u32::from_str_radix(hex, 16).ok()?);
    let range = |line: &'static str| {
        let (first, last) = line.strip_prefix(name)?.strip_prefix(' ')?.split_once(' ')?;
        character(first).zip(character(last))
    };
    Some(CharSet::of(BLOCKS.lines().filter_map(range))).filter(|set| !set.ranges().is_empty())
}
