//! The fast path: a [`Source`](crate::source::Source) that reads straight from the text.
//!
//! The type says which tag comes next, so the reader compares it as a literal, skips indentation,
//! and hands each text to its leaf as a slice. Building the value from events would be simpler,
//! but making the events alone costs more than all of this.
//!
//! Each step tries three ways, and the first that applies decides:
//!
//! 1. `literal`: the expected tag with no attributes, after white space alone.
//! 2. `ahead`: whatever comes next is read once, and remembered for the decisions that follow.
//! 3. The [`Scanner`], for one production that is not plain: a text or a tag with a reference
//!    in it, say. So each rule of XML beyond the plain case is written once.
//!
//! The reader only ever says [`Stop`]. It does so for all that is wrong, for markup inside an
//! entity, and for a value that dropped children split. The caller then reads the text again with
//! the matcher.

mod ahead;
mod attributes;
mod dropped;
mod elements;
mod literal;
mod reader;
mod source;
mod start_tag;
mod state;
mod symbols;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use self::reader::Reader;
use self::state::Next;

use crate::Xml;
use crate::base::{Step, Stop, require};
use crate::matcher::Unknown;
use crate::scan::{Root, Scanner, Settings};
use crate::source::TypeInfo;

/// Reads all of `text`: a document if `T` is one element, and otherwise a fragment.
pub fn read<T: Xml>(text: &str, settings: &Settings, unknown: Unknown) -> Step<T> {
    read_as(T::__INFO, text, settings, unknown, T::__read)
}

#[inline]
fn read_as<'a, T>(
    info: TypeInfo,
    text: &'a str,
    settings: &'a Settings,
    unknown: Unknown,
    read: impl FnOnce(&mut Reader<'a>) -> Step<T>,
) -> Step<T> {
    require(info.direct)?;
    let root = if info.single { Root::Element } else { Root::Fragment };
    let scanner = Scanner::new(text, settings, root).map_err(|_| Stop)?;
    let mut reader = Reader::new(scanner, info, unknown);
    let value = read(&mut reader)?;
    require(match root {
        Root::Element => reader.scanner.is_epilog(reader.at),
        Root::Fragment => reader.look()? == Next::End && reader.ahead.at == text.len(),
    })?;
    Ok(value)
}
