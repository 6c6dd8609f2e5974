//! The pieces that dates, times and durations are spelled with.

use std::fmt;

use crate::leaf::types::lexical::Lexed;

/// What is left of a text.
pub(super) struct Cursor<'a> {
    rest: &'a [u8],
    /// What to say if the text is malformed.
    pub form: &'static str,
}

impl<'a> Cursor<'a> {
    /// Lets `read` take all of `text`.
    pub(super) fn whole<T>(
        text: &'a str,
        form: &'static str,
        read: impl FnOnce(&mut Self) -> Lexed<T>,
    ) -> Lexed<T> {
        let mut cursor = Self { rest: text.as_bytes(), form };
        let value = read(&mut cursor)?;
        if cursor.rest.is_empty() { Ok(value) } else { Err(form) }
    }

    pub(super) fn eat(&mut self, byte: u8) -> bool {
        self.rest.strip_prefix(&[byte]).map(|rest| self.rest = rest).is_some()
    }

    pub(super) fn expect(&mut self, byte: u8) -> Lexed<()> {
        if self.eat(byte) { Ok(()) } else { Err(self.form) }
    }

    /// All the digits that come next.
    pub(super) fn digits(&mut self) -> &'a [u8] {
        let count = self.rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
        let digits;
        (digits, self.rest) = self.rest.split_at(count);
        digits
    }

    /// Two digits.
    pub(super) fn pair(&mut self) -> Lexed<u8> {
        let &[tens, ones] = self.digits() else { return Err(self.form) };
        Ok((tens - b'0') * 10 + (ones - b'0'))
    }

    /// `separator`, and two digits.
    pub(super) fn pair_after(&mut self, separator: u8) -> Lexed<u8> {
        self.expect(separator)?;
        self.pair()
    }
}

/// The value of `digits`, unless it is too large.
pub(super) fn number(digits: &[u8]) -> Option<u64> {
    digits
        .iter()
        .try_fold(0u64, |sum, digit| sum.checked_mul(10)?.checked_add((digit - b'0').into()))
}

/// Part of a second, and how many digits it is written with.
#[derive(Clone, Copy, Default)]
pub(super) struct Fraction {
    pub nanoseconds: u32,
    pub digits: u8,
}

const DIGITS: u8 = 9;

impl Fraction {
    /// With no more digits than it needs.
    pub(super) fn new(nanoseconds: u32) -> Self {
        let suffice = |&digits: &u8| nanoseconds.is_multiple_of(unit(digits));
        Self { nanoseconds, digits: (0..DIGITS).find(suffice).unwrap_or(DIGITS) }
    }

    /// `.25`, if there is a point.
    pub(super) fn lex(cursor: &mut Cursor<'_>) -> Lexed<Self> {
        if !cursor.eat(b'.') {
            return Ok(Self::default());
        }
        let all = cursor.digits();
        let (held, beyond) = all.split_at(all.len().min(DIGITS.into()));
        if beyond.iter().any(|&digit| digit != b'0') {
            return Err("a second holds 9 digits after the point");
        }
        let count = number(held).filter(|_| !held.is_empty()).ok_or(cursor.form)?;
        let digits = held.len() as u8;
        Ok(Self { nanoseconds: count as u32 * unit(digits), digits })
    }
}

/// The nanoseconds that the last of so many digits counts.
fn unit(digits: u8) -> u32 {
    10u32.pow((DIGITS - digits).into())
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.digits {
            0 => Ok(()),
            digits => write!(f, ".{:01$}", self.nanoseconds / unit(digits), digits.into()),
        }
    }
}

/// Writes `text`, padded if `f` has a width.
pub(super) fn pad(f: &mut fmt::Formatter<'_>, text: fmt::Arguments<'_>) -> fmt::Result {
    if f.width().is_some() { f.pad(&text.to_string()) } else { f.write_fmt(text) }
}
