//! Turns bytes into text, all at once or piece by piece.
//!
//! A byte order mark is kept, as U+FEFF, for the scanner to skip. Nothing is guessed and nothing
//! is replaced: a file must be what its mark and its declaration say.

mod bytes;
mod decoder;
#[cfg(feature = "legacy-encodings")]
mod legacy;
mod sniff;
mod unicode;

use std::borrow::Cow;

pub(super) use self::decoder::Decoder;
use self::decoder::Scheme;

use crate::scan::BYTE_ORDER_MARK;
use crate::{Error, Position};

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
        Err(error) => {
            Err(error
                .at(Position::START.after(text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&text))))
        }
    }
}
