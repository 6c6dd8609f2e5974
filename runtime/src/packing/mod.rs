//! The two sections of the compact form, piece by piece: bits, numbers, counts, texts and names.

mod format;
pub(crate) mod pack;
pub(crate) mod unpack;

pub(crate) use format::{Sections, Version, bits_for};
pub(crate) use pack::Packer;
pub(crate) use unpack::{Cursor, Unpacker};
