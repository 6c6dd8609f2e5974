//! Writes the two sections.

use std::collections::HashMap;
use std::fmt::{self, Write};

use super::Version;
use super::format::{ITEMS_PER_BYTE, LONGEST_SHARED_NAME};
use crate::grammar::{Site, wildcard};
use crate::leaf::PackedSink;
use crate::scan::search;
use crate::{Name, QName, chars};

/// What leaves are packed into.
#[derive(Default)]
pub(crate) struct Packer {
    text: String,
    data: Vec<u8>,
    /// The byte of `data` that takes bits, and how many more it takes.
    bit_byte: usize,
    spare_bits: u32,
    /// The sum of the counts that have been written.
    counted: usize,
    /// The number of each shared name, by its parts.
    names: HashMap<String, usize>,
    key: String,
    /// The open elements.
    pub elements: Vec<Site>,
    /// Whether each leaf must be one word, as in a list.
    pub wants_words: bool,
    is_refused: bool,
    pub version: Version,
}

/// Appends `number` in LEB128.
#[inline]
pub(crate) fn varint(out: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        out.push(number as u8 | 0x80);
        number >>= 7;
    }
    out.push(number as u8);
}

impl Packer {
    /// The text and the data, unless the value breaks a rule.
    pub(crate) fn finish(mut self) -> Option<(String, Vec<u8>)> {
        let least = self.counted.div_ceil(ITEMS_PER_BYTE).saturating_sub(self.text.len());
        self.data.resize(self.data.len().max(least), 0);
        let is_sound = !self.is_refused && search::illegal_char(&self.text).is_none();
        is_sound.then_some((self.text, self.data))
    }

    /// Packs how many items there are beyond a least count.
    #[inline]
    pub(crate) fn extra_items(&mut self, extra: usize) {
        self.counted = self.counted.saturating_add(extra);
        varint(&mut self.data, extra as u64);
    }

    #[inline]
    pub(crate) fn string(&mut self, text: &str) {
        varint(&mut self.data, text.len() as u64);
        self.text.push_str(text);
    }
}

impl PackedSink for Packer {
    #[inline]
    fn require(&mut self, condition: bool) {
        self.is_refused |= !condition;
    }

    #[inline]
    fn bit(&mut self, bit: bool) {
        if self.spare_bits == 0 {
            (self.bit_byte, self.spare_bits) = (self.data.len(), u8::BITS);
            self.data.push(0);
        }
        self.data[self.bit_byte] |= u8::from(bit) << (u8::BITS - self.spare_bits);
        self.spare_bits -= 1;
    }

    #[inline]
    fn array<const N: usize>(&mut self, bytes: [u8; N]) {
        self.data.extend_from_slice(&bytes);
    }

    #[inline]
    fn number(&mut self, mut number: u128) {
        while number > u64::MAX.into() {
            self.data.push(number as u8 | 0x80);
            number >>= 7;
        }
        varint(&mut self.data, number as u64);
    }

    fn bytes(&mut self, bytes: &[u8]) {
        self.require(!(self.wants_words && bytes.is_empty()));
        varint(&mut self.data, bytes.len() as u64);
        self.data.extend_from_slice(bytes);
    }

    #[inline]
    fn text(&mut self, text: &str) {
        self.require(!self.wants_words || chars::is_word(text));
        self.string(text);
    }

    fn display(&mut self, value: &dyn fmt::Display) {
        let start = self.text.len();
        let is_shown = write!(self.text, "{value}").is_ok();
        self.require(is_shown && (!self.wants_words || chars::is_word(&self.text[start..])));
        varint(&mut self.data, (self.text.len() - start) as u64);
    }

    fn name(&mut self, name: &QName) {
        let Name { namespace, prefix, local, declarations } = name.as_name();
        self.key.clear();
        // A name with U+0000 in it is refused, so no two that matter have one key.
        self.key.extend([namespace, "\0", prefix, "\0", local, "\0"]);
        declarations.iter().for_each(|(prefix, uri)| self.key.extend([prefix, "\0", uri, "\0"]));
        if let Some(&number) = self.names.get(&self.key) {
            return varint(&mut self.data, number as u64);
        }
        self.require(wildcard::check_name(name).is_ok());
        varint(&mut self.data, 0);
        if !declarations.is_empty() {
            // No name is empty, so this tells the longer form from the first.
            [""; 3].iter().for_each(|part| self.string(part));
            varint(&mut self.data, declarations.iter().count() as u64);
            self.version = Version::Two;
        }
        let start = self.text.len();
        [namespace, prefix, local].iter().for_each(|part| self.string(part));
        for (prefix, uri) in declarations.iter() {
            self.string(prefix);
            self.string(uri);
        }
        if self.text.len() - start <= LONGEST_SHARED_NAME {
            self.names.insert(self.key.clone(), self.names.len() + 1);
        }
    }
}
