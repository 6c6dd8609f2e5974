//! The plainest spellings of XML's productions.

use crate::chars;
use crate::scan::cursor::ASCII_NAME_CHARS;
use crate::scan::search;

/// Whether two names are equal. They are too short to be worth a call to `memcmp`.
#[inline(always)]
pub(super) fn same(a: &[u8], b: &[u8]) -> bool {
    #[inline(always)]
    fn ends_agree<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        (a.first_chunk::<N>() == b.first_chunk()) & (a.last_chunk::<N>() == b.last_chunk())
    }
    a.len() == b.len()
        && match a.len() {
            4..=8 => ends_agree::<4>(a, b),
            2..4 => ends_agree::<2>(a, b),
            ..2 => a.first() == b.first(),
            9..=16 => ends_agree::<8>(a, b),
            _ => a == b,
        }
}

/// What follows `name` at the start of `bytes`.
#[inline(always)]
pub(super) fn after<'b>(bytes: &'b [u8], name: &[u8]) -> Option<&'b [u8]> {
    let (head, rest) = bytes.split_at_checked(name.len())?;
    same(head, name).then_some(rest)
}

/// What follows `[3] S?`.
#[inline(always)]
pub(super) fn after_space(bytes: &[u8]) -> &[u8] {
    match bytes {
        [..=b' ', ..] => &bytes[search::space(bytes)..],
        _ => bytes,
    }
}

/// What follows `[42] ETag`, if it has this name.
#[inline(always)]
pub(super) fn after_end_tag<'b>(bytes: &'b [u8], name: &[u8]) -> Option<&'b [u8]> {
    match after(bytes.strip_prefix(b"</")?, name)? {
        [b'>', rest @ ..] => Some(rest),
        rest => rest[rest.iter().position(|&byte| !chars::is_space(byte))?..].strip_prefix(b">"),
    }
}

/// The length of the ASCII part of `[NS 7] QName`, and where its local part begins.
#[inline(always)]
pub(super) fn qname(bytes: &[u8]) -> Option<(usize, usize)> {
    let first = ncname(bytes)?;
    match &bytes[first..] {
        [b':', rest @ ..] => Some((first + 1 + ncname(rest)?, first + 1)),
        _ => Some((first, 0)),
    }
}

/// The length of the ASCII part of `[NS 4] NCName`.
#[inline(always)]
fn ncname(bytes: &[u8]) -> Option<usize> {
    let length = bytes.iter().position(|&byte| !ASCII_NAME_CHARS[usize::from(byte)])?;
    // The digits, `-` and `.`, which cannot come first, all sort before the letters.
    (length > 0 && bytes[0] >= b'A').then_some(length)
}
