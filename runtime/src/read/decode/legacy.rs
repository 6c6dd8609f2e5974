//! The encodings that encoding_rs knows.

use encoding_rs::{DecoderResult, Encoding, KOI8_U, WINDOWS_874, WINDOWS_1254, X_USER_DEFINED};

use super::bytes::{Malformed, single_bytes};

/// The most bytes that a malformed sequence and those read after it can take.
const LOOKBACK: usize = 8;

pub(super) enum Legacy {
    /// The characters of the bytes from 0x80.
    Table(Box<[Option<char>; 128]>),
    /// A decoder, and the last bytes that it was given, which a message may need.
    Multibyte(Box<encoding_rs::Decoder>, Vec<u8>),
}

/// The name that the web has for one that only IANA's registry, Java or Python has.
fn standard_name(label: &str) -> Option<String> {
    let key = label.replace(['-', '_'], "");
    if let Some(part) = ["iso8859", "csiso8859"].iter().find_map(|it| key.strip_prefix(it))
        && part.parse::<u8>().is_ok()
    {
        return Some(format!("iso-8859-{part}"));
    }
    let page = ["cp", "ms", "windows", "cswindows"].iter().find_map(|it| key.strip_prefix(it));
    Some(match (&*key, page.and_then(|page| page.parse::<u16>().ok())) {
        ("latin7" | "l7", _) => "iso-8859-13".into(),
        ("latin8" | "l8" | "isoceltic" | "isoir199", _) => "iso-8859-14".into(),
        ("latin9", _) => "iso-8859-15".into(),
        ("latin10" | "l10" | "isoir226", _) => "iso-8859-16".into(),
        ("eucjp", _) => "euc-jp".into(),
        ("euckr", _) | (_, Some(949)) => "euc-kr".into(),
        ("koi8r", _) => "koi8-r".into(),
        ("koi8u", _) => "koi8-u".into(),
        ("shiftjis", _) | (_, Some(932)) => "shift_jis".into(),
        ("tis620", _) => "tis-620".into(),
        ("macroman", _) => "macintosh".into(),
        (_, Some(936)) => "gbk".into(),
        (_, Some(950)) => "big5".into(),
        (_, Some(page @ (874 | 1250..=1258))) => format!("windows-{page}"),
        _ => return None,
    })
}

impl Legacy {
    pub(super) fn for_label(label: &str) -> Option<Self> {
        let label = label.to_ascii_lowercase();
        let label = standard_name(&label).unwrap_or(label);
        let find = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
        let encoding = (find(&label).or_else(|| find(&label.replace('_', "-"))))
            .or_else(|| find(&label.replace(['_', '-'], "")))?;
        if !encoding.is_single_byte() {
            let decoder = encoding.new_decoder_without_bom_handling();
            return Some(Self::Multibyte(Box::new(decoder), Vec::new()));
        }
        let table = || std::array::from_fn(|index| upper(encoding, &label, 0x80 + index as u8));
        (encoding != X_USER_DEFINED).then(|| Self::Table(Box::new(table())))
    }

    pub(super) fn decode(
        &mut self,
        bytes: &[u8],
        is_last: bool,
        out: &mut String,
    ) -> Result<usize, Malformed> {
        let (decoder, recent) = match self {
            Self::Table(table) => {
                return single_bytes(bytes, |byte| table[usize::from(byte - 0x80)], out);
            }
            Self::Multibyte(decoder, recent) => (decoder, recent),
        };
        // Decoding into `out` itself would touch all of its spare capacity at each call.
        let mut piece = "\0".repeat((bytes.len() * 3 + 16).min(1 << 14));
        let mut rest = bytes;
        loop {
            let (result, read, written) =
                decoder.decode_to_str_without_replacement(rest, &mut piece, false);
            out.push_str(&piece[..written]);
            recent.extend(&rest[read.saturating_sub(LOOKBACK)..read]);
            recent.drain(..recent.len().saturating_sub(LOOKBACK));
            rest = &rest[read..];
            match result {
                DecoderResult::OutputFull => {}
                DecoderResult::InputEmpty => break,
                DecoderResult::Malformed(length, after) => {
                    let end = recent.len().saturating_sub(after.into());
                    let start = end.saturating_sub(length.into());
                    return Err(Malformed::Bytes(recent[start..end].into()));
                }
            }
        }
        if is_last {
            let (result, ..) = decoder.decode_to_str_without_replacement(&[], &mut piece, true);
            if result != DecoderResult::InputEmpty {
                return Err(Malformed::Unfinished);
            }
        }
        Ok(bytes.len())
    }
}

/// The character of a byte from 0x80. The web reads some labels as a neighbouring encoding, and
/// this undoes the differences.
fn upper(encoding: &'static Encoding, label: &str, byte: u8) -> Option<char> {
    let is_iso = encoding == WINDOWS_1254 && !label.ends_with("1254")
        || encoding == WINDOWS_874 && !label.ends_with("874");
    match byte {
        ..0xA0 if is_iso => Some(byte.into()),
        0xAE if encoding == KOI8_U && label == "koi8-u" => Some('╝'),
        0xBE if encoding == KOI8_U && label == "koi8-u" => Some('╬'),
        _ => encoding.decode_without_bom_handling_and_without_replacement(&[byte])?.chars().next(),
    }
}
