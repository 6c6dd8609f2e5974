//! The compact form: a value's choices, counts and leaves. `docs/compact.md` specifies it.
//!
//! All text stands in one section, apart from the rest. So it is checked in one vectorised pass,
//! and each string then costs only its allocation.

mod fingerprint;
mod header;
mod pack;
mod source;
mod unpack;
mod version;

pub(crate) use fingerprint::Fingerprint;
pub use pack::Packer;
pub use unpack::Unpacker;

use self::unpack::Cursor;
use crate::ids::Ids;
use crate::read::ReadOptions;
use crate::write::{self, WriteOptions};
use crate::{Error, ErrorKind, Xml, rules};

/// How many items each byte of the two sections pays for, beyond the least counts. An item may take
/// no bits, and a few bytes must not be able to ask for years of work.
const ITEMS_PER_BYTE: usize = 64;

/// A longer name is spelled out each time, so that one byte cannot ask for much memory.
const LONGEST_SHARED_NAME: usize = 256;

/// Writes `value` in the compact form: only its choices, counts and leaves, after a short header.
///
/// The bytes are the same on every platform, and every later release reads them.
///
/// # Errors
///
/// If the value holds something that XML or its type forbids, as [`to_string`](write::to_string).
pub fn to_compact<T: Xml>(value: &T) -> Result<Vec<u8>, Error> {
    WriteOptions::new().to_compact(value)
}

/// Reads what [`to_compact`] has written.
///
/// # Errors
///
/// If the bytes are not the compact form, or are damaged or cut short ([`ErrorKind::Syntax`]); are
/// those of another type ([`ErrorKind::Invalid`]); or nest too deeply ([`ErrorKind::Limit`]).
pub fn from_compact<T: Xml>(bytes: &[u8]) -> Result<T, Error> {
    ReadOptions::new().from_compact(bytes)
}

pub(crate) fn encode<T: Xml>(value: &T, ids: Ids) -> Result<Vec<u8>, Error> {
    rules::check(value, ids)?;
    let mut packer = Packer::default();
    T::__walk(value, &mut packer);
    let version = packer.version;
    match packer.finish() {
        Some((text, data)) => {
            Ok(header::wrap(version, Fingerprint::of(T::__INFO.site), &text, &data))
        }
        None => Err(explain(value)),
    }
}

pub(crate) fn decode<T: Xml>(bytes: &[u8], max_depth: usize, ids: Ids) -> Result<T, Error> {
    let (fingerprint, sections) = header::unwrap(bytes)?;
    if !fingerprint.is_of(T::__INFO.site) {
        let name = std::any::type_name::<T>();
        let message = format!(
            "this is the compact form of another type than `{name}`: \
             read it as the type that wrote it, and convert that"
        );
        return Err(Error::new(ErrorKind::Invalid, message));
    }
    let mut cursor = Cursor::new(sections, max_depth);
    let value = T::__read(&mut Unpacker::new(sections, &mut cursor));
    let value = cursor.conclude(value, sections)?;
    rules::check(&value, ids).map(|()| value)
}

/// Has the text writer say what is wrong with `value`, and where.
#[cold]
fn explain<T: Xml>(value: &T) -> Error {
    let site = T::__INFO.site;
    let fault = Error::new(ErrorKind::Invalid, "the value holds what XML or its type forbids");
    // The writer would refuse loose attributes themselves.
    if site.grammar().facts(site.node).attributes {
        return fault;
    }
    write::locate(fault, value, &WriteOptions::new())
}
