//! The compact form: a value's choices, counts and leaves. `docs/compact.md` specifies it.
//!
//! All text stands in one section, apart from the rest. So it is checked in one vectorised pass,
//! and each string then costs only its allocation.

mod header;
mod source;
mod visitor;

use crate::grammar::Fingerprint;
use crate::packing::{Cursor, Packer, Unpacker};
use crate::{Error, ErrorKind, ReadOptions, WriteOptions, Xml, constraints, xml};

/// Writes `value` in the compact form: only its choices, counts and leaves, after a short header.
///
/// The bytes are the same on every platform, and every later release reads them.
///
/// # Errors
///
/// If the value holds something that XML or its type forbids, as [`to_string`](crate::to_string).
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

impl WriteOptions {
    /// As [`to_compact`]. Of the options, only `check_ids` applies.
    ///
    /// # Errors
    ///
    /// As [`to_compact`].
    pub fn to_compact<T: Xml>(&self, value: &T) -> Result<Vec<u8>, Error> {
        constraints::check(value, self.ids)?;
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
}

impl ReadOptions {
    /// As [`from_compact`]. Of the options, `max_depth` and `check_ids` apply.
    ///
    /// # Errors
    ///
    /// As [`from_compact`].
    pub fn from_compact<T: Xml>(&self, bytes: &[u8]) -> Result<T, Error> {
        let (fingerprint, sections) = header::unwrap(bytes)?;
        let Some(edition) = fingerprint.edition_of(T::__INFO.site) else {
            let name = std::any::type_name::<T>();
            let message = format!(
                "this is the compact form of another type than `{name}`: \
                 read it as the type that wrote it, and convert that"
            );
            return Err(Error::new(ErrorKind::Invalid, message));
        };
        let mut cursor = Cursor::new(sections, edition, self.settings.max_depth);
        let value = T::__read(&mut Unpacker::new(sections, &mut cursor));
        let value = cursor.conclude(value, sections)?;
        constraints::check(&value, self.ids).map(|()| value)
    }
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
    xml::locate(fault, value, &WriteOptions::new(), None)
}
