//! Finds the encoding of a file from its first bytes and its declaration (appendix F).

use std::borrow::Cow;

use super::Decoder;
use super::decoder::{Evidence, Scheme};
use super::unicode::Order;
use crate::scan::{Brief, USUAL_DECLARATION, is_enc_name};
use crate::{Error, ErrorKind, Position, chars};

/// A declaration after this much white space is still heeded, so that the scanner gets to say that
/// it is misplaced.
const STRAY_SPACE: usize = 64;

/// What the first bytes show.
struct Form {
    /// The bytes in a code unit.
    width: usize,
    order: Order,
    has_mark: bool,
}

impl Decoder {
    /// Whether `head` is enough for [`for_head`](Self::for_head), given that the bytes before
    /// `fresh` were not.
    pub(in crate::read) fn can_tell(head: &[u8], fresh: usize) -> bool {
        let is_long = head.len() > 8 * STRAY_SPACE;
        let unsearched = if is_long && fresh > 8 * STRAY_SPACE { &head[fresh..] } else { head };
        head.len() >= 4
            && (unsearched.contains(&b'>')
                || is_long && !Form::of(head).is_ok_and(|form| form.has_declaration(head)))
    }

    /// The decoder for a file that begins with `head`.
    #[inline]
    pub(in crate::read) fn for_head(head: &[u8]) -> Result<Self, Error> {
        let evidence = match head {
            [b'<', b'A'..=b'z', ..] => Evidence::None,
            _ if head.starts_with(USUAL_DECLARATION.as_bytes()) => {
                Evidence::Declared(Cow::Borrowed("UTF-8"))
            }
            _ => return Self::sniff(head),
        };
        Ok(Self { scheme: Scheme::Utf8, evidence })
    }

    fn sniff(head: &[u8]) -> Result<Self, Error> {
        let refuse = |message, before: &str| {
            Error::new(ErrorKind::Encoding, message).at(Position::START.after(before))
        };
        let form = Form::of(head).map_err(|message| refuse(message.into(), ""))?;
        let declaration: String =
            if form.has_declaration(head) { form.ascii(head).collect() } else { String::new() };
        let Some((start, name)) = declared_name(&declaration) else {
            let is_shown = form.has_mark || form.width > 1;
            let evidence = if is_shown { Evidence::FirstBytes } else { Evidence::None };
            return Ok(Self { scheme: form.scheme(), evidence });
        };
        let name = Brief(name).to_string();
        let scheme = Label::parse(&name).and_then(|label| form.reconcile(label, &name));
        let scheme = scheme.map_err(|message| refuse(message, &declaration[..start]))?;
        Ok(Self { scheme, evidence: Evidence::Declared(name.into()) })
    }
}

impl Form {
    fn of(head: &[u8]) -> Result<Self, &'static str> {
        let (width, order, has_mark) = match head {
            [0xEF, 0xBB, 0xBF, ..] => (1, Order::Big, true),
            [0, 0, 0xFE, 0xFF, ..] => (4, Order::Big, true),
            [0xFF, 0xFE, 0, 0, ..] => (4, Order::Little, true),
            [0xFE, 0xFF, ..] => (2, Order::Big, true),
            [0xFF, 0xFE, ..] => (2, Order::Little, true),
            [0, 0, 0, 1..0x80, ..] => (4, Order::Big, false),
            [1..0x80, 0, 0, 0, ..] => (4, Order::Little, false),
            [0, 1..0x80, ..] => (2, Order::Big, false),
            [1..0x80, 0, ..] => (2, Order::Little, false),
            [0x4C, 0x6F, 0xA7, 0x94, ..] => {
                return Err("the file is in EBCDIC, which is not supported: save it as UTF-8");
            }
            [0x1F, 0x8B, ..] => return Err("the file is compressed with gzip: unpack it first"),
            [b'P', b'K', 3, 4, ..] => return Err("the file is a zip archive: unpack it first"),
            _ => (1, Order::Big, false),
        };
        Ok(Self { width, order, has_mark })
    }

    fn scheme(&self) -> Scheme {
        match self.width {
            1 => Scheme::Utf8,
            2 => Scheme::Utf16(self.order),
            _ => Scheme::Utf32(self.order),
        }
    }

    /// The characters after the mark, up to a `>` or one that is not ASCII.
    fn ascii(&self, head: &[u8]) -> impl Iterator<Item = char> {
        let mark = if self.width == 1 { 3 } else { self.width };
        let units = head[if self.has_mark { mark } else { 0 }..].chunks_exact(self.width);
        units.map_while(|unit| {
            char::from_u32(self.order.unit(unit)).filter(|&c| c.is_ascii() && c != '>')
        })
    }

    fn has_declaration(&self, head: &[u8]) -> bool {
        let start: String = self.ascii(head).take(STRAY_SPACE).collect();
        let start = start.trim_start_matches(|c| chars::is_space(c as u8));
        matches!(start.as_bytes(), [b'<', b'?', b'x', b'm', b'l', next, ..] if chars::is_space(*next))
    }

    /// The scheme of a file in this form that declares `label`.
    fn reconcile(&self, label: Label, name: &str) -> Result<Scheme, String> {
        let actual = match label {
            Label::Wide(width, order)
                if width == self.width && order.is_none_or(|order| order == self.order) =>
            {
                return Ok(self.scheme());
            }
            _ if self.width > 1 => format!("is in {}", self.scheme().family()),
            Label::Narrow(Scheme::Utf8) => return Ok(Scheme::Utf8),
            _ if self.has_mark => "begins with the byte order mark of UTF-8".to_owned(),
            Label::Narrow(scheme) => return Ok(scheme),
            Label::Wide(..) => "is in an 8-bit encoding such as UTF-8".to_owned(),
        };
        Err(format!(
            "the file declares the encoding {name}, but {actual}: \
             correct the declaration, or save the file in that encoding"
        ))
    }
}

/// Where the value of `encoding` begins, and that value. The scanner judges all the rest.
fn declared_name(declaration: &str) -> Option<(usize, &str)> {
    let (_, rest) = declaration.split_once("encoding")?;
    let rest = rest.trim_ascii_start().strip_prefix('=')?.trim_ascii_start();
    let value = rest.strip_prefix(['"', '\''])?;
    let (name, _) = value.split_once(&rest[..1])?;
    is_enc_name(name).then_some((declaration.len() - value.len(), name))
}

/// What a declaration names.
///
/// encoding_rs follows the web, which reads ASCII and Latin-1 as windows-1252. XML takes a name at
/// its word, so those are settled here first.
enum Label {
    /// UTF-16 or UTF-32: the bytes in a code unit, and their order if the name gives it.
    Wide(usize, Option<Order>),
    /// An encoding in which the declaration itself is ASCII.
    Narrow(Scheme),
}

impl Label {
    fn parse(name: &str) -> Result<Self, String> {
        let mut key = name.to_ascii_lowercase();
        key.retain(|c| c.is_ascii_alphanumeric());
        Ok(match &*key {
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
