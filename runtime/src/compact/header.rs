//! What stands before the two sections.

use crate::grammar::Fingerprint;
use crate::packing::{Sections, Version, pack, unpack};
use crate::scan::search;
use crate::{Error, ErrorKind};

const MAGIC: [u8; 2] = *b"XT";

/// Where the bytes begin that the checksum covers.
const CHECKED: usize = 7;

pub(super) fn wrap(version: Version, fingerprint: Fingerprint, text: &str, data: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(32 + text.len() + data.len());
    bytes.extend(MAGIC);
    bytes.push(version as u8);
    bytes.resize(CHECKED, 0);
    bytes.extend(fingerprint.0.to_le_bytes());
    pack::varint(&mut bytes, text.len() as u64);
    bytes.extend_from_slice(text.as_bytes());
    bytes.extend_from_slice(data);
    let (head, checked) = bytes.split_at_mut(CHECKED);
    head[CHECKED - 4..].copy_from_slice(&version.checksum(checked).to_le_bytes());
    bytes
}

pub(super) fn unwrap(bytes: &[u8]) -> Result<(Fingerprint, Sections<'_>), Error> {
    let fault = |message: &str| Error::new(ErrorKind::Syntax, message);
    let cut_short = || fault("the compact form is cut short");
    let (version, rest) = match bytes.strip_prefix(&MAGIC) {
        None if bytes.is_empty() => return Err(fault("there are no bytes to read")),
        None if bytes.trim_ascii_start().starts_with(b"<") => {
            return Err(fault("this is XML text, not the compact form: read it with `from_slice`"));
        }
        None if MAGIC.starts_with(bytes) => return Err(cut_short()),
        None => return Err(fault("this is not the compact form, which begins with \"XT\"")),
        Some([]) => return Err(cut_short()),
        Some([1, rest @ ..]) => (Version::One, rest),
        Some([2, rest @ ..]) => (Version::Two, rest),
        Some([version, ..]) => {
            return Err(fault(&format!(
                "this compact form is of version {version}, and this release reads 1 and 2: \
                 it is damaged, or needs a later xml-types"
            )));
        }
    };
    let (checksum, checked) = rest.split_first_chunk().ok_or_else(cut_short)?;
    let (fingerprint, rest) = checked.split_first_chunk().ok_or_else(cut_short)?;
    if version.checksum(checked) != u32::from_le_bytes(*checksum) {
        return Err(fault(&format!(
            "the compact form is damaged or cut short: its checksum is wrong for version {}",
            version as u8
        )));
    }
    let sections =
        split(version, rest).ok_or_else(|| fault("the text of the compact form is damaged"))?;
    Ok((Fingerprint(u64::from_le_bytes(*fingerprint)), sections))
}

fn split(version: Version, bytes: &[u8]) -> Option<Sections<'_>> {
    let (length, rest) = unpack::varint(bytes)?;
    let (text, data) = rest.split_at_checked(length.try_into().ok()?)?;
    let text = simdutf8::basic::from_utf8(text).ok()?;
    search::illegal_char(text).is_none().then_some(Sections { version, text, data })
}
