//! Reads the two sections.

use super::format::{ITEMS_PER_BYTE, LONGEST_SHARED_NAME, bits_for};
use super::{Sections, Version};
use crate::base::{Step, Stop, require};
use crate::grammar::{Edition, Site, wildcard};
use crate::leaf::PackedSource;
use crate::scan::namespaces::check_reserved;
use crate::{Bounds, Error, ErrorKind, Name, QName, chars};

/// What leaves are unpacked from.
// The cursor is apart from the sections so that `Values` can borrow both for one lifetime.
pub(crate) struct Unpacker<'a> {
    sections: Sections<'a>,
    pub cursor: &'a mut Cursor,
}

/// How far an [`Unpacker`] has come.
pub(crate) struct Cursor {
    text_at: usize,
    data_at: usize,
    /// The bits that are left of a byte, below a one that marks their end.
    bits: u32,
    /// How many more items may be counted.
    budget: usize,
    /// For how many more items memory may be reserved before they are read.
    credit: usize,
    names: Vec<QName>,
    /// Whether each leaf must be one word, as in a list.
    pub wants_words: bool,
    edition: Edition,
    pub element: Option<Site>,
    pub depth: usize,
    pub max_depth: usize,
}

const NO_BITS: u32 = 1;

impl Cursor {
    pub(crate) fn new(sections: Sections<'_>, edition: Edition, max_depth: usize) -> Self {
        Self {
            text_at: 0,
            data_at: 0,
            bits: NO_BITS,
            budget: (sections.text.len() + sections.data.len()).saturating_mul(ITEMS_PER_BYTE),
            credit: sections.data.len(),
            names: Vec::new(),
            wants_words: false,
            edition,
            element: None,
            depth: 0,
            max_depth,
        }
    }

    /// The value, if it was read and has left nothing but the padding that its counts need.
    pub(crate) fn conclude<T>(&self, value: Step<T>, sections: Sections<'_>) -> Result<T, Error> {
        let padding = &sections.data[self.data_at..];
        let is_spent = self.text_at == sections.text.len()
            && (padding.is_empty() || self.budget < ITEMS_PER_BYTE)
            && padding.iter().all(|&byte| byte == 0);
        value.ok().filter(|_| is_spent).ok_or_else(|| self.fault())
    }

    #[cold]
    fn fault(&self) -> Error {
        if self.depth > self.max_depth {
            let message = format!(
                "elements nest more than {} deep; if the bytes are trusted, raise `max_depth`",
                self.max_depth
            );
            return Error::new(ErrorKind::Limit, message);
        }
        let message = format!(
            "the compact form holds no value of its type: it stops fitting by byte {} of its data",
            self.data_at
        );
        Error::new(ErrorKind::Invalid, message)
    }
}

/// The number in LEB128 that `bytes` begin with, and the rest.
#[inline]
pub(crate) fn varint(bytes: &[u8]) -> Option<(u128, &[u8])> {
    match *bytes {
        [low @ ..0x80, ref rest @ ..] => Some((low.into(), rest)),
        [low, high @ ..0x80, ref rest @ ..] => {
            Some((u128::from(low & 0x7F) | u128::from(high) << 7, rest))
        }
        _ => long_varint(bytes),
    }
}

fn long_varint(bytes: &[u8]) -> Option<(u128, &[u8])> {
    let (own, rest) = bytes.split_at(bytes.iter().take(19).position(|&byte| byte < 0x80)? + 1);
    let append =
        |number: u128, byte: &u8| Some(number.checked_mul(0x80)? | u128::from(byte & 0x7F));
    Some((own.iter().rev().try_fold(0, append)?, rest))
}

impl<'a> Unpacker<'a> {
    pub(crate) fn new(sections: Sections<'a>, cursor: &'a mut Cursor) -> Self {
        Self { sections, cursor }
    }

    #[inline]
    pub(crate) fn reborrow(&mut self) -> Unpacker<'_> {
        Unpacker { sections: self.sections, cursor: self.cursor }
    }

    #[inline]
    fn rest(&self) -> &'a [u8] {
        &self.sections.data[self.cursor.data_at..]
    }

    /// Which one `of` so many alternatives.
    #[inline]
    pub(crate) fn choice(&mut self, of: usize) -> Step<u32> {
        let mut index = 0;
        for place in 0..bits_for(of as u32) {
            index |= u32::from(self.bit()?) << place;
        }
        require((index as usize) < of).map(|()| index)
    }

    pub(crate) fn count(&mut self, bounds: Bounds) -> Step<usize> {
        let extra = if bounds.max == Some(bounds.min) { 0 } else { self.number()? };
        self.cursor.budget = self.cursor.budget.checked_sub(extra).ok_or(Stop)?;
        extra.checked_add(bounds.min as usize).filter(|&count| bounds.contains(count)).ok_or(Stop)
    }

    /// Room for `count` items, as far as the length of the input vouches for them.
    #[inline]
    pub(crate) fn reserve<T>(&mut self, count: usize) -> Vec<T> {
        let room = count.min(self.cursor.credit);
        self.cursor.credit -= room;
        Vec::with_capacity(room)
    }

    fn plain_name(&mut self) -> Step<QName> {
        Ok(Name::new(self.string()?, self.string()?, self.string()?).into())
    }

    fn name_with_declarations(&mut self) -> Step<QName> {
        let (count, name) = (self.number::<usize>()?, self.plain_name()?);
        let (mut pairs, mut is_sound) = (Vec::<(&str, &str)>::new(), true);
        for _ in 0..count {
            let (prefix, uri) = (self.string()?, self.string()?);
            is_sound &= (prefix.is_empty() || chars::is_ncname(prefix))
                && check_reserved(prefix, uri).is_ok()
                && pairs.last().is_none_or(|last| last.0 < prefix);
            pairs.push((prefix, uri));
        }
        require(is_sound)?;
        Ok(name.with_declarations(pairs.into_iter()))
    }

    #[inline]
    pub(crate) fn string(&mut self) -> Step<&'a str> {
        let (length, start) = (self.number()?, self.cursor.text_at);
        let text = self.sections.text.get(start..start.saturating_add(length)).ok_or(Stop)?;
        self.cursor.text_at += length;
        Ok(text)
    }

    /// A count, and so many items.
    pub(crate) fn items<T>(
        &mut self,
        bounds: Bounds,
        read: impl Fn(Unpacker<'_>) -> Step<T>,
    ) -> Step<Vec<T>> {
        let count = self.count(bounds)?;
        let mut items = self.reserve(count);
        for _ in 0..count {
            items.push(read(self.reborrow())?);
        }
        Ok(items)
    }
}

impl PackedSource for Unpacker<'_> {
    #[inline]
    fn bit(&mut self) -> Step<bool> {
        if self.cursor.bits == NO_BITS {
            let [byte] = self.array()?;
            self.cursor.bits = NO_BITS << u8::BITS | u32::from(byte);
        }
        let bit = self.cursor.bits & 1 == 1;
        self.cursor.bits >>= 1;
        Ok(bit)
    }

    #[inline]
    fn array<const N: usize>(&mut self) -> Step<[u8; N]> {
        let bytes = *self.rest().first_chunk().ok_or(Stop)?;
        self.cursor.data_at += N;
        Ok(bytes)
    }

    #[inline]
    fn number<N: TryFrom<u128>>(&mut self) -> Step<N> {
        let (number, rest) = varint(self.rest()).ok_or(Stop)?;
        self.cursor.data_at = self.sections.data.len() - rest.len();
        number.try_into().map_err(|_| Stop)
    }

    fn bytes(&mut self) -> Step<&[u8]> {
        let length = self.number()?;
        let bytes = self.rest().get(..length).ok_or(Stop)?;
        self.cursor.data_at += length;
        require(!(self.cursor.wants_words && bytes.is_empty())).map(|()| bytes)
    }

    #[inline]
    fn text(&mut self) -> Step<&str> {
        let text = self.string()?;
        require(!self.cursor.wants_words || chars::is_word(text)).map(|()| text)
    }

    fn has_unchecked_names(&self) -> bool {
        self.cursor.edition == Edition::UncheckedNames
    }

    fn name(&mut self) -> Step<QName> {
        if let Some(index) = self.number::<usize>()?.checked_sub(1) {
            return self.cursor.names.get(index).cloned().ok_or(Stop);
        }
        let start = self.cursor.text_at;
        let mut name = self.plain_name()?;
        if self.sections.version == Version::Two && self.cursor.text_at == start {
            name = self.name_with_declarations()?;
        }
        wildcard::check_name(&name).map_err(|_| Stop)?;
        if self.cursor.text_at - start <= LONGEST_SHARED_NAME {
            self.cursor.names.push(name.clone());
        }
        Ok(name)
    }
}
