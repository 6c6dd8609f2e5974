//! Keeps text as text.

use crate::chars;

/// Where text is going, which decides how it is escaped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Escaping {
    Content,
    Attribute,
}

const IN_CONTENT: u8 = 1;
const IN_ATTRIBUTE: u8 = 2;

/// Whether the character that `b` begins may need a closer look in some place. 0xEF begins U+FEFF,
/// U+FFFE and U+FFFF.
#[inline(always)]
const fn is_special(b: u8) -> bool {
    (b < b' ') | (b == b'<') | (b == b'>') | (b == b'&') | (b == b'"') | (b == 0xEF)
}

/// For each byte, the places where the character that it begins may need a closer look.
static SPECIAL: [u8; 256] = {
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] = match byte as u8 {
            b'"' | b'\t' | b'\n' => IN_ATTRIBUTE,
            other if is_special(other) => IN_CONTENT | IN_ATTRIBUTE,
            _ => 0,
        };
        byte += 1;
    }
    table
};

/// Appends `text` so that it reads back the same, or gives the character that XML cannot hold.
#[inline]
pub(super) fn escape(out: &mut String, text: &str, escaping: Escaping) -> Result<(), char> {
    let mask = if escaping == Escaping::Content { IN_CONTENT } else { IN_ATTRIBUTE };
    let is_plain = match text.len() {
        ..16 => text.bytes().fold(0, |found, byte| found | SPECIAL[usize::from(byte)]) & mask == 0,
        _ => is_plain_anywhere(text.as_bytes()),
    };
    if is_plain {
        out.push_str(text);
        return Ok(());
    }
    escape_special(out, text, mask)
}

/// Whether no byte is special in any place. The compiler makes vector instructions of this, and the
/// last block overlaps the others, so that there is no loop over what is left.
fn is_plain_anywhere(bytes: &[u8]) -> bool {
    let is_plain =
        |block: &[u8; 16]| !block.iter().fold(false, |any, &byte| any | is_special(byte));
    bytes.as_chunks().0.iter().all(is_plain) && bytes.last_chunk().is_some_and(is_plain)
}

fn escape_special(out: &mut String, mut text: &str, mask: u8) -> Result<(), char> {
    while let Some(at) = text.bytes().position(|byte| SPECIAL[usize::from(byte)] & mask != 0) {
        out.push_str(&text[..at]);
        let mut rest = text[at..].chars();
        match rest.next().unwrap_or_default() {
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '&' => out.push_str("&amp;"),
            '"' => out.push_str("&quot;"),
            '\t' => out.push_str("&#9;"),
            '\n' => out.push_str("&#10;"),
            '\r' => out.push_str("&#13;"),
            // At the start of a fragment it would be taken for a byte order mark.
            '\u{FEFF}' if out.is_empty() => out.push_str("&#xFEFF;"),
            c if chars::is_char(c) => out.push(c),
            c => return Err(c),
        }
        text = rest.as_str();
    }
    out.push_str(text);
    Ok(())
}

/// Appends `text` as CDATA, in several sections where one cannot hold it.
pub(super) fn cdata(out: &mut String, text: &str) -> Result<(), char> {
    if let Some(c) = text.chars().find(|&c| !chars::is_char(c)) {
        return Err(c);
    }
    for (index, line) in text.split('\r').enumerate() {
        if index > 0 {
            out.push_str("&#13;");
        }
        if !line.is_empty() {
            out.extend(["<![CDATA[", &line.replace("]]>", "]]]]><![CDATA[>"), "]]>"]);
        }
    }
    Ok(())
}
