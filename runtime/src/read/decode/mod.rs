//! Turns bytes into text, all at once or piece by piece.
//!
//! A byte order mark is kept, as U+FEFF, for the scanner to skip. Nothing is guessed and nothing
//! is replaced: a file must be what its mark and its declaration say.

mod label;
#[cfg(feature = "legacy-encodings")]
mod legacy;
mod sniff;
mod unicode;

use std::borrow::Cow;

use self::unicode::Order;
use crate::scan::BYTE_ORDER_MARK;
use crate::{Error, ErrorKind, Position};

/// The text of a whole file.
///
/// # Errors
///
/// The first bytes that are not of its encoding.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    let mut decoder = Decoder::for_head(bytes)?;
    if matches!(decoder.scheme, Scheme::Utf8)
        && let Ok(text) = simdutf8::basic::from_utf8(bytes)
    {
        return Ok(Cow::Borrowed(text));
    }
    let mut text = String::new();
    match decoder.decode(bytes, true, &mut text) {
        Ok(_) => Ok(Cow::Owned(text)),
        Err(error) => Err(error.at(position_after(&text))),
    }
}

fn position_after(text: &str) -> Position {
    Position::START.after(text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text))
}

/// The encoding of one file, and how far it has got.
pub(super) struct Decoder {
    scheme: Scheme,
    evidence: Evidence,
}

enum Scheme {
    Utf8,
    Utf16(Order),
    Utf32(Order),
    Ascii,
    Latin1,
    #[cfg(feature = "legacy-encodings")]
    Legacy(legacy::Legacy),
}

/// Why a file is taken to be in its encoding.
enum Evidence {
    /// Nothing says otherwise.
    None,
    /// A byte order mark, or zeros among the first bytes.
    FirstBytes,
    Declared(Cow<'static, str>),
}

/// Why decoding stops.
enum Malformed {
    /// These bytes stand for no character.
    Bytes(Vec<u8>),
    /// The file ends inside a character.
    Unfinished,
}

impl Decoder {
    /// Appends the text of `bytes` to `out`, and says how many it took. The rest begin a character,
    /// and must be given again. After an error, `out` ends where the fault is.
    pub(super) fn decode(
        &mut self,
        bytes: &[u8],
        is_last: bool,
        out: &mut String,
    ) -> Result<usize, Error> {
        let taken = match &mut self.scheme {
            Scheme::Utf8 => unicode::utf8(bytes, out),
            Scheme::Utf16(order) => unicode::utf16(bytes, *order, out),
            Scheme::Utf32(order) => unicode::utf32(bytes, *order, out),
            Scheme::Ascii => single_bytes(bytes, |_| None, out),
            Scheme::Latin1 => single_bytes(bytes, |byte| Some(byte.into()), out),
            #[cfg(feature = "legacy-encodings")]
            Scheme::Legacy(legacy) => legacy.decode(bytes, is_last, out),
        };
        match taken {
            Ok(taken) if is_last && taken < bytes.len() => Err(self.refuse(Malformed::Unfinished)),
            taken => taken.map_err(|malformed| self.refuse(malformed)),
        }
    }

    #[cold]
    fn refuse(&self, malformed: Malformed) -> Error {
        let name = match &self.evidence {
            Evidence::Declared(label) => label,
            _ => self.scheme.family(),
        };
        let Malformed::Bytes(bytes) = malformed else {
            let message = format!("the file ends in the middle of a {name} character");
            return Error::new(ErrorKind::Encoding, message);
        };
        let spelled: Vec<_> = bytes.iter().map(|byte| format!("0x{byte:02X}")).collect();
        let (noun, verb) = if bytes.len() == 1 { ("byte", "is") } else { ("bytes", "are") };
        let remedy = match self.evidence {
            Evidence::None => {
                "and the file declares no other encoding: save it as UTF-8, or begin it with one, \
                 as in <?xml version=\"1.0\" encoding=\"windows-1252\"?>"
            }
            Evidence::FirstBytes => "though the file begins in that encoding",
            Evidence::Declared(_) => {
                "which the file declares: save it in that encoding, or declare the one that it has"
            }
        };
        let message = format!("the {noun} {} {verb} not {name}, {remedy}", spelled.join(" "));
        Error::new(ErrorKind::Encoding, message)
    }
}

impl Scheme {
    /// The name of a scheme that the first bytes can show.
    fn family(&self) -> &'static str {
        match self {
            Self::Utf16(Order::Big) => "UTF-16BE",
            Self::Utf16(Order::Little) => "UTF-16LE",
            Self::Utf32(Order::Big) => "UTF-32BE",
            Self::Utf32(Order::Little) => "UTF-32LE",
            _ => "UTF-8",
        }
    }
}

/// Decodes ASCII, and gives each other byte to `upper`.
fn single_bytes(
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
