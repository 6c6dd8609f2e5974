//! `Time`

use std::fmt;

use super::lex::{Cursor, Fraction};
use super::moment::zoned_leaf;
use super::zone::Zone;
use super::{HOUR, MINUTE, SECOND};
use crate::Error;
use crate::leaf::types::lexical::{Lexed, invalid};

/// A time of day, perhaps in a time zone: XML Schema's `time`, as in `13:30:00` or `13:30:00.25Z`.
///
/// Times compare as if they were on one day, by the rules of [`DateTime`](super::DateTime).
/// `24:00:00` is `00:00:00`, which is also the default.
#[derive(Clone, Copy, Default)]
pub struct Time {
    pub(super) clock: Clock,
    pub(super) zone: Zone,
}

impl Time {
    /// A time with no zone.
    ///
    /// # Errors
    ///
    /// If a field is out of its range. There are no leap seconds.
    pub fn new(hour: u8, minute: u8, second: u8, nanosecond: u32) -> Result<Self, Error> {
        let clock = Clock { hour, minute, second, fraction: Fraction::new(nanosecond) };
        Ok(Self { clock: clock.checked().map_err(invalid)?, zone: Zone::Absent })
    }

    /// The hour, from 0 to 23.
    pub fn hour(&self) -> u8 {
        self.clock.hour
    }

    /// The minute, from 0 to 59.
    pub fn minute(&self) -> u8 {
        self.clock.minute
    }

    /// The second, from 0 to 59.
    pub fn second(&self) -> u8 {
        self.clock.second
    }

    /// The fraction of the second, in nanoseconds.
    pub fn nanosecond(&self) -> u32 {
        self.clock.fraction.nanoseconds
    }

    pub(in crate::leaf) fn lex(text: &str) -> Lexed<Self> {
        Cursor::whole(text, "the form is 13:30:00, perhaps with .25 and Z or +02:00", |cursor| {
            Ok(Self { clock: Clock::lex(cursor)?.0, zone: Zone::lex(cursor)? })
        })
    }

    fn local(&self) -> i128 {
        self.clock.nanoseconds()
    }
}

zoned_leaf!(Time, "{}", clock);

/// What a clock shows.
#[derive(Clone, Copy, Default)]
pub(super) struct Clock {
    hour: u8,
    minute: u8,
    second: u8,
    fraction: Fraction,
}

impl Clock {
    /// So long after midnight, which is less than a day.
    pub(super) fn at(nanoseconds: i128) -> Self {
        Self {
            hour: (nanoseconds / HOUR) as u8,
            minute: (nanoseconds % HOUR / MINUTE) as u8,
            second: (nanoseconds % MINUTE / SECOND) as u8,
            fraction: Fraction::new((nanoseconds % SECOND) as u32),
        }
    }

    pub(super) fn nanoseconds(self) -> i128 {
        let [hour, minute, second] = [self.hour, self.minute, self.second].map(i128::from);
        hour * HOUR + minute * MINUTE + second * SECOND + i128::from(self.fraction.nanoseconds)
    }

    fn checked(self) -> Lexed<Self> {
        match (self.hour, self.minute, self.second, self.fraction.nanoseconds) {
            (..24, ..60, ..60, ..1_000_000_000) => Ok(self),
            _ => Err("a day has no such time"),
        }
    }

    /// Also tells whether it was `24:00:00`, the midnight that ends the day.
    pub(super) fn lex(cursor: &mut Cursor<'_>) -> Lexed<(Self, bool)> {
        let (hour, minute) = (cursor.pair()?, cursor.pair_after(b':')?);
        let (second, fraction) = (cursor.pair_after(b':')?, Fraction::lex(cursor)?);
        let clock = Self { hour, minute, second, fraction };
        match (hour, minute, second, fraction.nanoseconds) {
            (24, 0, 0, 0) => Ok((Self { hour: 0, ..clock }, true)),
            _ => Ok((clock.checked()?, false)),
        }
    }
}

impl fmt::Display for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}:{:02}{}", self.hour, self.minute, self.second, self.fraction)
    }
}
