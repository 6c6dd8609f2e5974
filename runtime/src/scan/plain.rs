//! The plainest spellings of XML's productions, for those who read past the scanner.

use super::cursor::ASCII_NAME_CHARS;
use crate::chars;

/// Whether two names are equal. They are too short to be worth a call to `memcmp`.
#[inline(always)]
pub(crate) fn same(a: &[u8], b: &[u8]) -> bool {
    #[inline(always)]
    fn ends_agree<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        (a.first_chunk::<N>() == b.first_chunk()) & (a.last_chunk::<N>() == b.last_chunk())
    }
    a.len() == b.len()
        && match a.len() {
            4..=8 => ends_agree::<4>(a, b),
            2..4 => ends_agree::<2>(a, b),
            ..2 => a.first() == b.first(),
            _ => {
                let mut words = a.as_chunks::<8>().0.iter().zip(b.as_chunks::<8>().0);
                words.all(|(a, b)| a == b) && a.last_chunk::<8>() == b.last_chunk()
            }
        }
}

/// What follows `name` at the start of `bytes`.
#[inline(always)]
pub(crate) fn after<'b>(bytes: &'b [u8], name: &[u8]) -> Option<&'b [u8]> {
    let (head, rest) = bytes.split_at_checked(name.len())?;
    same(head, name).then_some(rest)
}

/// What follows `[3] S?`.
///
/// Indentation is regular, so these branches are predicted and the processor runs on. It would
/// have to wait for the result of a vector search.
#[inline(always)]
pub(crate) fn after_space(mut bytes: &[u8]) -> &[u8] {
    if let [b'\n', rest @ ..] = bytes {
        bytes = rest;
        while let Some(rest) = bytes.strip_prefix(b"    ") {
            bytes = rest;
        }
        bytes = bytes.strip_prefix(b"  ").unwrap_or(bytes);
    }
    while let [byte, rest @ ..] = bytes
        && chars::is_space(*byte)
    {
        bytes = rest;
    }
    bytes
}

/// What follows `[42] ETag`, if it has this name.
#[inline(always)]
pub(crate) fn after_end_tag<'b>(bytes: &'b [u8], name: &[u8]) -> Option<&'b [u8]> {
    match after(bytes.strip_prefix(b"</")?, name)? {
        [b'>', rest @ ..] => Some(rest),
        rest => {
            std::hint::cold_path();
            after_space(rest).strip_prefix(b">")
        }
    }
}

/// The ASCII part of `[NS 7] QName`, where its local part begins, and what follows it.
#[inline(always)]
pub(crate) fn qname(text: &str) -> Option<(&str, usize, &str)> {
    let first = ncname(text.as_bytes())?;
    let (length, local_start) = match &text.as_bytes()[first..] {
        [b':', rest @ ..] => (first + 1 + ncname(rest)?, first + 1),
        _ => (first, 0),
    };
    let (name, rest) = text.split_at_checked(length)?;
    Some((name, local_start, rest))
}

/// The length of the ASCII part of `[NS 4] NCName`.
#[inline(always)]
fn ncname(bytes: &[u8]) -> Option<usize> {
    let length = bytes.iter().position(|&byte| !ASCII_NAME_CHARS[usize::from(byte)])?;
    // The digits, `-` and `.`, which cannot come first, all sort before the letters.
    (length > 0 && bytes[0] >= b'A').then_some(length)
}
