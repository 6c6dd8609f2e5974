//! The functions that write.

use std::io;

use crate::writer::Writer;
use crate::{Error, WriteOptions, Xml, constraints, xml};

/// Writes `value` as XML, with no declaration and no added white space.
///
/// # Errors
///
/// If the value holds something that XML or its type forbids, such as U+0001 in a string.
pub fn to_string<T: Xml>(value: &T) -> Result<String, Error> {
    WriteOptions::new().to_string(value)
}

/// Writes `value` as XML, indented by two spaces wherever that does not change what is read back.
///
/// # Errors
///
/// As [`to_string`].
pub fn to_string_pretty<T: Xml>(value: &T) -> Result<String, Error> {
    WriteOptions::new().indent("  ").to_string(value)
}

/// Writes `value` to a stream, as [`to_string`] would spell it. The stream needs no buffer.
///
/// # Errors
///
/// As [`to_string`], and if the stream fails. Part of the document may have been written by then.
pub fn to_writer<W: io::Write, T: Xml>(writer: W, value: &T) -> Result<(), Error> {
    WriteOptions::new().to_writer(writer, value)
}

impl WriteOptions {
    /// As [`to_string`], with these options.
    ///
    /// # Errors
    ///
    /// As [`to_string`].
    pub fn to_string<T: Xml>(&self, value: &T) -> Result<String, Error> {
        self.write(value, None)
    }

    /// As [`to_writer`], with these options.
    ///
    /// # Errors
    ///
    /// As [`to_writer`].
    pub fn to_writer<W: io::Write, T: Xml>(&self, mut writer: W, value: &T) -> Result<(), Error> {
        self.write(value, Some(&mut writer))?;
        writer.flush().map_err(|error| Error::io("write the XML", error))
    }

    fn write<'w, T: Xml>(
        &'w self,
        value: &T,
        stream: Option<&'w mut dyn io::Write>,
    ) -> Result<String, Error> {
        constraints::check(value, self.ids)?;
        let writer = Writer::new(&T::__INFO, self, self.prolog(&T::__INFO)?, stream);
        xml::write(value, writer).map_err(|fault| xml::locate(fault, value, self, None))
    }
}
