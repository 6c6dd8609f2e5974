//! Encodings of one byte a character, and the ways in which bytes fail to be text.

/// Why decoding stops.
pub(super) enum Malformed {
    /// These bytes stand for no character.
    Bytes(Vec<u8>),
    /// The file ends inside a character.
    Unfinished,
}

/// Decodes ASCII, and gives each other byte to `upper`.
pub(super) fn single_bytes(
    bytes: &[u8],
    upper: impl Fn(u8) -> Option<char>,
    out: &mut String,
) -> Result<usize, Malformed> {
    out.reserve(bytes.len());
    for block in bytes.chunks(64) {
        if block.is_ascii() {
            out.push_str(str::from_utf8(block).unwrap_or_default());
            continue;
        }
        for &byte in block {
            let c = if byte.is_ascii() { Some(byte.into()) } else { upper(byte) };
            out.push(c.ok_or_else(|| Malformed::Bytes(vec![byte]))?);
        }
    }
    Ok(bytes.len())
}
