//! Gives a whole value to a writer.

use std::io;

use super::{Xml, shared_prefixes};
use crate::writer::{Watch, WriteOptions, Writer};
use crate::{Error, ErrorKind};

/// What is left in the buffer once `value` is written.
pub(crate) fn write<T: Xml>(value: &T, mut writer: Writer<'_>) -> Result<String, Error> {
    writer.shared_prefixes = shared_prefixes(value);
    T::__write_attributes(value, &mut writer);
    T::__write(value, &mut writer);
    writer.flush();
    writer.fault.map_or(Ok(writer.out), Err)
}

/// Finds the path of a fault by writing `value` again, so that only a run that fails pays for it.
#[cold]
pub(crate) fn locate<T: Xml>(
    fault: Error,
    value: &T,
    options: &WriteOptions,
    watch: Option<Watch<'_>>,
) -> Error {
    if fault.kind() == ErrorKind::Io {
        return fault;
    }
    let mut sink = io::sink();
    let mut writer = Writer::new(&T::__INFO, options, String::new(), Some(&mut sink));
    (writer.path, writer.watch) = (Some(Box::default()), watch);
    write(value, writer).err().unwrap_or(fault)
}
