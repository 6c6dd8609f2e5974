//! The names of encodings.
//!
//! encoding_rs follows the web, which reads ASCII and Latin-1 as windows-1252. XML takes a name at
//! its word, so those are settled here first.

use super::decoder::Scheme;
use super::unicode::Order;

/// What a declaration names.
pub(super) enum Label {
    /// UTF-16 or UTF-32: the bytes in a code unit, and their order if the name gives it.
    Wide(usize, Option<Order>),
    /// An encoding in which the declaration itself is ASCII.
    Narrow(Scheme),
}

impl Label {
    pub(super) fn parse(name: &str) -> Result<Self, String> {
        let key = name.bytes().filter(u8::is_ascii_alphanumeric).map(char::from);
        Ok(match &*key.map(|c| c.to_ascii_lowercase()).collect::<String>() {
            "utf8" | "utf8sig" | "csutf8" | "unicode11utf8" | "unicode20utf8"
            | "xunicode20utf8" => Self::Narrow(Scheme::Utf8),
            "utf16" | "csutf16" | "ucs2" | "iso10646ucs2" | "unicode" | "csunicode" => {
                Self::Wide(2, None)
            }
            "utf16be" | "unicodefffe" => Self::Wide(2, Some(Order::Big)),
            "utf16le" | "unicodefeff" => Self::Wide(2, Some(Order::Little)),
            "utf32" | "csutf32" | "ucs4" | "iso10646ucs4" => Self::Wide(4, None),
            "utf32be" => Self::Wide(4, Some(Order::Big)),
            "utf32le" => Self::Wide(4, Some(Order::Little)),
            "usascii" | "ascii" | "us" | "csascii" | "ansix341968" | "ansix341986" | "iso646us"
            | "isoir6" | "ibm367" | "cp367" => Self::Narrow(Scheme::Ascii),
            "iso88591" | "latin1" | "l1" | "csisolatin1" | "isoir100" | "ibm819" | "cp819" => {
                Self::Narrow(Scheme::Latin1)
            }
            _ => Self::Narrow(legacy(name)?),
        })
    }
}

#[cfg(feature = "legacy-encodings")]
fn legacy(name: &str) -> Result<Scheme, String> {
    let known = super::legacy::Legacy::for_label(name).map(Scheme::Legacy);
    known.ok_or_else(|| format!("the encoding {name} is not supported: save the file as UTF-8"))
}

#[cfg(not(feature = "legacy-encodings"))]
fn legacy(name: &str) -> Result<Scheme, String> {
    Err(format!(
        "the encoding {name} is not supported without the `legacy-encodings` feature of xml-types"
    ))
}
