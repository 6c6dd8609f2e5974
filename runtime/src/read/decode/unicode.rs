//! UTF-8, UTF-16 and UTF-32. Each function says how many bytes make whole characters.

use super::bytes::Malformed;

/// Which byte of a code unit comes first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    Big,
    Little,
}

impl Order {
    /// The value of one code unit.
    #[inline]
    pub(super) fn unit(self, bytes: &[u8]) -> u32 {
        let append = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        match self {
            Self::Big => bytes.iter().fold(0, append),
            Self::Little => bytes.iter().rev().fold(0, append),
        }
    }
}

pub(super) fn utf8(bytes: &[u8], out: &mut String) -> Result<usize, Malformed> {
    // A last character that may be cut is left out, so that the rest is validated only once.
    let mut last_few = bytes.len().saturating_sub(3)..bytes.len();
    let whole = last_few.rfind(|&at| bytes[at] >= 0xC0).unwrap_or(bytes.len());
    let mut taken = simdutf8::basic::from_utf8(&bytes[..whole]).map_or(0, |text| {
        out.push_str(text);
        whole
    });
    if let Some(chunk) = bytes[taken..].utf8_chunks().next() {
        out.push_str(chunk.valid());
        taken += chunk.valid().len();
    }
    match str::from_utf8(&bytes[taken..]).err().and_then(|error| error.error_len()) {
        Some(length) => Err(Malformed::Bytes(bytes[taken..][..length].into())),
        None => Ok(taken),
    }
}

pub(super) fn utf16(bytes: &[u8], order: Order, out: &mut String) -> Result<usize, Malformed> {
    let mut units = bytes.as_chunks::<2>().0;
    let value = |unit: &[u8; 2]| order.unit(unit) as u16;
    if let [whole @ .., last] = units
        && (0xD800..0xDC00).contains(&value(last))
    {
        units = whole;
    }
    out.reserve(units.len());
    for decoded in char::decode_utf16(units.iter().map(value)) {
        out.push(decoded.map_err(|error| {
            let unit = error.unpaired_surrogate();
            let bytes = if order == Order::Big { unit.to_be_bytes() } else { unit.to_le_bytes() };
            Malformed::Bytes(bytes.into())
        })?);
    }
    Ok(units.len() * 2)
}

pub(super) fn utf32(bytes: &[u8], order: Order, out: &mut String) -> Result<usize, Malformed> {
    let units = bytes.as_chunks::<4>().0;
    for unit in units {
        out.push(char::from_u32(order.unit(unit)).ok_or_else(|| Malformed::Bytes(unit.into()))?);
    }
    Ok(units.len() * 4)
}
