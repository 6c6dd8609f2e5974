//! The part of a stream that is held as text.

use std::{io, mem};

use crate::read::decode::Decoder;
use crate::scan::skim::long_markup;
use crate::{Error, ErrorKind};

/// How much is asked for at once: at first, once the stream has proved long, and at most.
const FIRST_READ: usize = 4 << 10;
const USUAL_READ: usize = 128 << 10;
const LONG_READ: usize = 4 << 20;

/// Offsets are in bytes of the whole stream, once decoded.
#[derive(Default)]
pub(super) struct Window {
    text: String,
    base: u64,
    /// The buffer for reads, whose first `undecoded` bytes are left from the last.
    bytes: Vec<u8>,
    undecoded: usize,
    read_size: usize,
    /// Missing until enough has been read to tell the encoding, which is at most `max_head` bytes.
    decoder: Option<Decoder>,
    max_head: usize,
    /// What follows the text, if no more of it does.
    end: Option<Result<(), Error>>,
}

impl Window {
    pub(super) fn new(max_head: usize) -> Self {
        Self { read_size: FIRST_READ, max_head, ..Self::default() }
    }

    pub(super) fn end(&self) -> u64 {
        self.base + self.text.len() as u64
    }

    /// The text from `start` and before `bound`, and whether the stream ends with it.
    pub(super) fn view(&self, start: u64, bound: u64) -> (&str, bool) {
        let end = self.text.floor_char_boundary((bound.min(self.end()) - self.base) as usize);
        let is_last = end == self.text.len() && matches!(self.end, Some(Ok(())));
        (&self.text[(start - self.base) as usize..end], is_last)
    }

    /// Drops the text before `offset`.
    pub(super) fn release(&mut self, offset: u64) {
        self.text.drain(..(offset - self.base) as usize);
        self.base = offset;
        if self.text.len() < LONG_READ {
            self.text.shrink_to(2 * LONG_READ);
        }
    }

    /// Reads so much at once that few records of this size are cut.
    pub(super) fn expect_records_of(&mut self, size: u64) {
        let enough = size.saturating_mul(16).min(LONG_READ as u64) as usize;
        self.read_size = self.read_size.max(enough);
    }

    /// Reads once. A fault is kept until the text before it has been used.
    pub(super) fn fill(&mut self, input: &mut dyn io::Read) -> Result<(), Error> {
        match self.end.take() {
            Some(end) => self.end = Some(Ok(end?)),
            None => self.end = self.read(input).map(|is_last| is_last.then_some(())).transpose(),
        }
        Ok(())
    }

    /// Says whether the stream has ended.
    fn read(&mut self, input: &mut dyn io::Read) -> Result<bool, Error> {
        let old = self.undecoded;
        if self.bytes.len() < old + self.read_size {
            let left = mem::replace(&mut self.bytes, vec![0; 2 * old + self.read_size]);
            self.bytes[..old].copy_from_slice(&left[..old]);
        }
        let count = match input.read(&mut self.bytes[old..]) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => return Ok(false),
            count => count.map_err(|error| Error::io("read the XML", error))?,
        };
        if count >= self.read_size {
            self.read_size = self.read_size.max(USUAL_READ);
        }
        self.undecoded += count;
        let (bytes, is_last) = (&self.bytes[..self.undecoded], count == 0);
        let decoder = match &mut self.decoder {
            Some(decoder) => decoder,
            None if is_last || Decoder::can_tell(bytes, old) => {
                self.decoder.insert(Decoder::for_head(bytes)?)
            }
            None if bytes.len() <= self.max_head => return Ok(false),
            None => return Err(Error::new(ErrorKind::Limit, long_markup(self.max_head))),
        };
        let taken = decoder.decode(bytes, is_last, &mut self.text)?;
        self.bytes.copy_within(taken..self.undecoded, 0);
        self.undecoded -= taken;
        Ok(is_last)
    }
}
