//! Decodes one file, in the encoding that it is found to have.

use std::borrow::Cow;

use super::bytes::{Malformed, single_bytes};
use super::unicode::{self, Order};
use crate::{Error, ErrorKind};

/// The encoding of one file, and how far it has got.
pub(in crate::read) struct Decoder {
    pub(super) scheme: Scheme,
    pub(super) evidence: Evidence,
}

pub(super) enum Scheme {
    Utf8,
    Utf16(Order),
    Utf32(Order),
    Ascii,
    Latin1,
    #[cfg(feature = "legacy-encodings")]
    Legacy(super::legacy::Legacy),
}

/// Why a file is taken to be in its encoding.
pub(super) enum Evidence {
    /// Nothing says otherwise.
    None,
    /// A byte order mark, or zeros among the first bytes.
    FirstBytes,
    Declared(Cow<'static, str>),
}

impl Decoder {
    /// Appends the text of `bytes` to `out`, and says how many it took. The rest begin a character,
    /// and must be given again. After an error, `out` ends where the fault is.
    pub(in crate::read) fn decode(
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
        let spelled = bytes.iter().fold(String::new(), |all, byte| format!("{all} 0x{byte:02X}"));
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
        let message = format!("the {noun}{spelled} {verb} not {name}, {remedy}");
        Error::new(ErrorKind::Encoding, message)
    }
}

impl Scheme {
    /// The name of a scheme that the first bytes can show.
    pub(super) fn family(&self) -> &'static str {
        match self {
            Self::Utf16(Order::Big) => "UTF-16BE",
            Self::Utf16(Order::Little) => "UTF-16LE",
            Self::Utf32(Order::Big) => "UTF-32BE",
            Self::Utf32(Order::Little) => "UTF-32LE",
            _ => "UTF-8",
        }
    }
}
