//! Finds where plain text ends.

/// Whether `byte` may begin a character that XML forbids, or is white space other than a space.
/// U+FFFE and U+FFFF begin with 0xEF.
#[inline(always)]
fn is_suspect(byte: u8) -> bool {
    (byte < b' ') | (byte == 0xEF)
}

/// How many bytes at the start of `bytes` are character data that stands for itself.
#[inline(always)]
pub(crate) fn plain_text(bytes: &[u8]) -> usize {
    length_before(bytes, |byte| {
        (is_suspect(byte) & (byte != b'\n') & (byte != b'\t'))
            | (byte == b'<')
            | (byte == b'&')
            | (byte == b']')
    })
}

/// How many bytes at the start of `bytes` stand for themselves in a value that ends at `quote`.
#[inline]
pub(crate) fn plain_value(bytes: &[u8], quote: u8) -> usize {
    length_before(bytes, |byte| {
        is_suspect(byte) | (byte == b'<') | (byte == b'&') | (byte == quote)
    })
}

/// Where `end` first is in `text`. It is mostly near, so a searcher would not repay its making.
pub(super) fn find(text: &str, end: &str) -> Option<usize> {
    let (bytes, end) = (text.as_bytes(), end.as_bytes());
    memchr::memchr_iter(end[0], bytes).find(|&at| bytes[at..].starts_with(end))
}

/// Where the first character that is no `[2] Char` begins.
pub(crate) fn illegal_char(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = 0;
    loop {
        at += length_before(&bytes[at..], |byte| {
            is_suspect(byte) & (byte != b'\n') & (byte != b'\t') & (byte != b'\r')
        });
        match bytes[at..] {
            [] => return None,
            [..b' ', ..] | [0xEF, 0xBF, 0xBE | 0xBF, ..] => return Some(at),
            _ => at += 1,
        }
    }
}

/// The compiler turns this very shape into vector instructions, and few of its variants.
#[inline(always)]
fn length_before(bytes: &[u8], ends: impl Fn(u8) -> bool) -> usize {
    let mut rest = bytes;
    while let Some((block, after)) = rest.split_first_chunk::<16>() {
        let (mut hits, mut any) = ([0; 16], false);
        for index in 0..16 {
            let hit = ends(block[index]);
            hits[index] = u8::from(hit).wrapping_neg();
            any |= hit;
        }
        if any {
            return bytes.len() - rest.len()
                + u128::from_le_bytes(hits).trailing_zeros() as usize / 8;
        }
        rest = after;
    }
    std::hint::cold_path();
    bytes.len() - rest.len() + rest.iter().take_while(|&&byte| !ends(byte)).count()
}
