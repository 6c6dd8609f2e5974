//! The character classes of XML 1.0 (fifth edition).

use std::borrow::Cow;

/// `[2] Char`
#[inline]
pub const fn is_char(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

/// `[3] S`
#[inline]
pub const fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

/// `[4] NameStartChar`, without the colon, which namespaces reserve.
pub const fn is_name_start(c: char) -> bool {
    matches!(c,
        'A'..='Z' | '_' | 'a'..='z' | '\u{C0}'..='\u{D6}' | '\u{D8}'..='\u{F6}'
        | '\u{F8}'..='\u{2FF}' | '\u{370}'..='\u{37D}' | '\u{37F}'..='\u{1FFF}'
        | '\u{200C}'..='\u{200D}' | '\u{2070}'..='\u{218F}' | '\u{2C00}'..='\u{2FEF}'
        | '\u{3001}'..='\u{D7FF}' | '\u{F900}'..='\u{FDCF}' | '\u{FDF0}'..='\u{FFFD}'
        | '\u{10000}'..='\u{EFFFF}')
}

/// `[4a] NameChar`, without the colon.
pub const fn is_name_char(c: char) -> bool {
    is_name_start(c)
        || matches!(c, '-' | '.' | '0'..='9' | '\u{B7}' | '\u{300}'..='\u{36F}' | '\u{203F}'..='\u{2040}')
}

/// Whether `text` is a name with no colon.
pub fn is_ncname(text: &str) -> bool {
    let mut chars = text.chars();
    chars.next().is_some_and(is_name_start) && chars.all(is_name_char)
}

/// Whether `text` is empty or only white space.
#[inline]
pub fn is_blank(text: &str) -> bool {
    text.bytes().all(is_space)
}

/// Whether `text` could be an item of a list.
pub(crate) fn is_word(text: &str) -> bool {
    !text.is_empty() && !text.bytes().any(is_space)
}

/// `text` without white space at either end.
#[inline]
pub fn trim(text: &str) -> &str {
    // The form feed, which this also trims, cannot occur in XML.
    text.trim_ascii()
}

/// The parts of `text` between white space.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split_ascii_whitespace()
}

/// Whether [`collapse`] would leave `text` as it is.
pub fn is_collapsed(text: &str) -> bool {
    let mut after_space = true;
    for byte in text.bytes() {
        if is_space(byte) && (after_space || byte != b' ') {
            return false;
        }
        after_space = byte == b' ';
    }
    text.is_empty() || !after_space
}

/// The words of `text` with one space between them: XML Schema's `collapse`.
pub fn collapse(text: &str) -> Cow<'_, str> {
    let text = trim(text);
    if is_collapsed(text) {
        Cow::Borrowed(text)
    } else {
        Cow::Owned(words(text).collect::<Vec<_>>().join(" "))
    }
}
