//! `Date`

use std::fmt;

use super::lex::{self, Cursor};
use super::moment::zoned_leaf;
use super::zone::Zone;
use super::{DAY, calendar};
use crate::Error;
use crate::leaf::types::lexical::{Lexed, invalid};

/// A day, perhaps in a time zone: XML Schema's `date`, as in `2030-01-31` or `2030-01-31+02:00`.
///
/// Dates compare by the moment at which they begin. One with a zone never equals one without, and
/// the two have no order where the missing zone could change it. The default is `1970-01-01`.
#[derive(Clone, Copy, Default)]
pub struct Date {
    pub(super) day: Day,
    pub(super) zone: Zone,
}

impl Date {
    /// A date with no zone. There is no year 0: -1 is 1 BCE.
    ///
    /// # Errors
    ///
    /// If there is no such day, or the year has more than nine digits.
    pub fn new(year: i32, month: u8, day: u8) -> Result<Self, Error> {
        Ok(Self { day: Day::new(year, month, day).map_err(invalid)?, zone: Zone::Absent })
    }

    /// The year as it is written: -1 is 1 BCE.
    pub fn year(&self) -> i32 {
        self.day.written_year()
    }

    /// The month, from 1 to 12.
    pub fn month(&self) -> u8 {
        self.day.month
    }

    /// The day of the month, from 1.
    pub fn day(&self) -> u8 {
        self.day.day
    }

    pub(in crate::leaf) fn lex(text: &str) -> Lexed<Self> {
        Cursor::whole(text, "the form is 2030-01-31, perhaps with Z or +02:00", |cursor| {
            Ok(Self { day: Day::lex(cursor)?, zone: Zone::lex(cursor)? })
        })
    }

    fn local(&self) -> i128 {
        self.day.number() * DAY
    }
}

zoned_leaf!(Date, "{}", day);

/// A day that the calendar has.
#[derive(Clone, Copy)]
pub(super) struct Day {
    /// The year before 1 is 0.
    pub year: i32,
    pub month: u8,
    pub day: u8,
}

const YEAR_LIMIT: &str = "a year holds 9 digits";

impl Day {
    fn new(written_year: i32, month: u8, day: u8) -> Lexed<Self> {
        let year = match written_year {
            0 => return Err("there is no year 0: 1 BCE is -0001"),
            ..-999_999_999 | 1_000_000_000.. => return Err(YEAR_LIMIT),
            ..0 => written_year + 1,
            1.. => written_year,
        };
        // Most days are in every month, and are spared the calendar.
        if !matches!((month, day), (1..=12, 1..=28)) {
            calendar::day_number(year.into(), month, day)?;
        }
        Ok(Self { year, month, day })
    }

    pub(super) fn numbered(number: i128) -> Lexed<Self> {
        let (year, month, day) = calendar::day(number);
        Self::new(i32::try_from(year - i128::from(year < 1)).map_err(|_| YEAR_LIMIT)?, month, day)
    }

    pub(super) fn number(self) -> i128 {
        calendar::day_number(self.year.into(), self.month, self.day).expect("it was checked")
    }

    fn written_year(self) -> i32 {
        self.year - i32::from(self.year < 1)
    }

    pub(super) fn lex(cursor: &mut Cursor<'_>) -> Lexed<Self> {
        let sign = if cursor.eat(b'-') { -1 } else { 1 };
        let year @ ([_, _, _, _] | [b'1'..=b'9', _, _, _, _, ..]) = cursor.digits() else {
            return Err(cursor.form);
        };
        let (month, day) = (cursor.pair_after(b'-')?, cursor.pair_after(b'-')?);
        let year = lex::number(year).and_then(|year| i32::try_from(year).ok()).ok_or(YEAR_LIMIT)?;
        Self::new(sign * year, month, day)
    }
}

impl Default for Day {
    fn default() -> Self {
        Self { year: 1970, month: 1, day: 1 }
    }
}

impl fmt::Display for Day {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sign, year) = (if self.year < 1 { "-" } else { "" }, self.written_year().abs());
        write!(f, "{sign}{year:04}-{:02}-{:02}", self.month, self.day)
    }
}
