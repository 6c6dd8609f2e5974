//! `Duration`

use std::cmp::Ordering;
use std::fmt;
use std::ops::Neg;

use super::lex::{self, Cursor, Fraction};
use super::{DAY, HOUR, MINUTE, SECOND, by_value, calendar};
use crate::leaf::types::lexical::{Lexed, lexical};

/// A length of time: XML Schema's `duration`, as in `P1Y2M3DT4H5M6.7S` or `-PT90M`.
///
/// It is written back in the units that it was read in, and compares by value: `PT90M` equals
/// `PT1H30M`. Months differ in length, so `P1M` and `P30D` have no order. The default is `PT0S`.
#[derive(Clone, Copy, Default)]
pub struct Duration {
    is_negative: bool,
    /// From years to seconds.
    counts: [u64; 6],
    /// The units that were spelled, even with a count of 0.
    shown: [bool; 6],
    fraction: Fraction,
}

const LETTERS: [u8; 6] = *b"YMDHMS";
/// The indices of two units.
const HOURS: usize = 3;
const SECONDS: usize = 5;

macro_rules! counts {
    ($($unit:ident = $index:literal),*) => {$(
        #[doc = concat!("The ", stringify!($unit), " as they are written, without the sign.")]
        pub fn $unit(&self) -> u64 {
            self.counts[$index]
        }
    )*};
}

impl Duration {
    /// So many years, months, days, hours, minutes and seconds, and a fraction of a second.
    pub(super) fn new(is_negative: bool, counts: [u64; 6], nanoseconds: u32) -> Self {
        let (mut shown, fraction) = (counts.map(|count| count > 0), Fraction::new(nanoseconds));
        shown[SECONDS] |= nanoseconds > 0;
        Self { is_negative, counts, shown, fraction }.with_one_zero()
    }

    fn with_one_zero(self) -> Self {
        let is_zero = self.counts == [0; 6] && self.fraction.nanoseconds == 0;
        Self { is_negative: self.is_negative && !is_zero, ..self }
    }

    /// Whether it is less than zero.
    pub fn is_negative(&self) -> bool {
        self.is_negative
    }

    counts!(years = 0, months = 1, days = 2, hours = 3, minutes = 4, seconds = 5);

    /// The fraction of the seconds, in nanoseconds and without the sign.
    pub fn subsec_nanos(&self) -> u32 {
        self.fraction.nanoseconds
    }

    pub(in crate::leaf) fn lex(text: &str) -> Lexed<Self> {
        Cursor::whole(text, "the form is P1Y2M3DT4H5M6.7S, with any of its parts", |cursor| {
            let mut this = Self { is_negative: cursor.eat(b'-'), ..Self::default() };
            cursor.expect(b'P')?;
            let mut is_whole = this.lex_counts(cursor, 0..HOURS)?;
            if cursor.eat(b'T') {
                is_whole = this.lex_counts(cursor, HOURS..LETTERS.len())?;
            }
            if is_whole { Ok(this.with_one_zero()) } else { Err(cursor.form) }
        })
    }

    /// Reads any of `units`, in order. Tells whether there was one.
    fn lex_counts(
        &mut self,
        cursor: &mut Cursor<'_>,
        mut units: std::ops::Range<usize>,
    ) -> Lexed<bool> {
        let first = units.start;
        while let digits @ [_, ..] = cursor.digits() {
            let fraction = Fraction::lex(cursor)?;
            let unit = units.find(|&unit| cursor.eat(LETTERS[unit]));
            let unit =
                unit.filter(|&it| it == SECONDS || fraction.digits == 0).ok_or(cursor.form)?;
            self.counts[unit] = lex::number(digits).ok_or("each part holds 19 digits")?;
            (self.shown[unit], self.fraction) = (true, fraction);
        }
        Ok(units.start > first)
    }

    pub(in crate::leaf) fn length(&self) -> Length {
        let sign = if self.is_negative { -1 } else { 1 };
        let [years, months, days, hours, minutes, seconds] = self.counts.map(i128::from);
        let whole = days * DAY + hours * HOUR + minutes * MINUTE + seconds * SECOND;
        let nanoseconds = whole + i128::from(self.fraction.nanoseconds);
        Length { months: sign * (years * 12 + months), nanoseconds: sign * nanoseconds }
    }
}

by_value!(Duration, length);

lexical!(Duration);

impl Neg for Duration {
    type Output = Self;

    fn neg(self) -> Self {
        Self { is_negative: !self.is_negative, ..self }.with_one_zero()
    }
}

impl fmt::Display for Duration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut shown = self.shown;
        shown[SECONDS] |= shown == [false; 6];
        let parts = fmt::from_fn(|f| {
            (0..LETTERS.len()).filter(|&unit| shown[unit]).try_for_each(|unit| {
                let begins_time = unit >= HOURS && !shown[HOURS..unit].contains(&true);
                let fraction = if unit == SECONDS { self.fraction } else { Fraction::default() };
                let (count, letter) = (self.counts[unit], char::from(LETTERS[unit]));
                write!(f, "{}{count}{fraction}{letter}", if begins_time { "T" } else { "" })
            })
        });
        lex::pad(f, format_args!("{}P{parts}", if self.is_negative { "-" } else { "" }))
    }
}

/// The value of a [`Duration`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Length {
    pub(super) months: i128,
    pub(super) nanoseconds: i128,
}

impl Length {
    /// Where this ends if it begins with a month.
    fn end(self, (year, month): (i128, i128)) -> Option<i128> {
        let month = year * 12 + month - 1 + self.months;
        let day = calendar::day_number(month.div_euclid(12), month.rem_euclid(12) as u8 + 1, 1);
        Some(day.ok()? * DAY + self.nanoseconds)
    }

    /// Durations at and around this one.
    pub(in crate::leaf) fn surroundings(self) -> Vec<String> {
        let spell = |(months, nanoseconds): (i128, i128)| {
            let [months, rest] = [months, nanoseconds].map(i128::abs);
            let counts = [0, months, rest / DAY, 0, 0, rest % DAY / SECOND].map(|it| it as u64);
            Duration::new(self.months < 0 || nanoseconds < 0, counts, (rest % SECOND) as u32)
        };
        let shifts = [-DAY, -SECOND, -1, 0, 1, SECOND, DAY];
        let in_days = self.nanoseconds + self.months * 30 * DAY;
        let near = shifts.map(|shift| (self.months, self.nanoseconds + shift));
        let far = [(self.months - 1, 0), (self.months + 1, 0), (0, in_days)];
        near.into_iter().chain(far).map(|parts| spell(parts).to_string()).collect()
    }
}

/// One is less than another if it ends sooner from each of XML Schema's four starting points.
impl PartialOrd for Length {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        if self.months == other.months {
            return self.nanoseconds.partial_cmp(&other.nanoseconds);
        }
        let starts = [(1696, 9), (1697, 2), (1903, 3), (1903, 7)];
        let [first, rest @ ..] = starts.map(|start| self.end(start).cmp(&other.end(start)));
        (first.is_ne() && rest == [first; 3]).then_some(first)
    }
}
