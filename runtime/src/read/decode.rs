//! Turns bytes into text.

use std::borrow::Cow;

use crate::{Error, ErrorKind, Position};

pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    str::from_utf8(bytes).map(Cow::Borrowed).map_err(|error| {
        let (before, after) = bytes.split_at(error.valid_up_to());
        let message = format!("the byte 0x{:02X} is not UTF-8", after[0]);
        let position = Position::START.after(&String::from_utf8_lossy(before));
        Error::new(ErrorKind::Encoding, message).at(position)
    })
}
