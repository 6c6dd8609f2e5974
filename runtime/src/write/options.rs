//! The functions that write.

use std::io;

use super::Writer;
use crate::{Error, ErrorKind, Xml};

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

/// How to write XML.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct WriteOptions {
    indent: Option<String>,
}

impl WriteOptions {
    /// The options of [`to_string`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Puts each element on its own line, with `unit` once for each element around it. Content
    /// that takes text is left as it is.
    pub fn indent(mut self, unit: impl Into<String>) -> Self {
        self.indent = Some(unit.into());
        self
    }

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
        if self.indent.as_deref().is_some_and(|unit| !crate::chars::is_blank(unit)) {
            return Err(Error::new(ErrorKind::Unwritable, "the indent must be white space"));
        }
        let run = |mut writer: Writer<'_>| {
            T::__write_attributes(value, &mut writer);
            T::__write(value, &mut writer);
            writer.finish()
        };
        run(Writer::new(&T::__INFO, self.indent.as_deref(), stream)).map_err(|fault| {
            if fault.kind() == ErrorKind::Io {
                return fault;
            }
            // Only a run that fails pays for keeping the path.
            let mut sink = io::sink();
            let tracking = Writer::new(&T::__INFO, None, Some(&mut sink));
            run(Writer { path: Some(Box::default()), ..tracking }).err().unwrap_or(fault)
        })
    }
}
