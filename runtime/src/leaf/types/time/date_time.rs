//! `DateTime`

use super::date::Day;
use super::lex::Cursor;
use super::moment::zoned_leaf;
use super::time_of_day::Clock;
use super::zone::Zone;
use super::{DAY, Date, Time};
use crate::leaf::types::lexical::Lexed;

/// A date and a time, perhaps in a time zone: XML Schema's `dateTime`, as in `2030-01-31T13:30:00Z`.
///
/// The zone and the digits of the fraction are written back as they were read. Values with a zone
/// compare as instants, so `13:00:00Z` equals `15:00:00+02:00`. One with a zone never equals one
/// without, and the two have no order within 14 hours of each other. `24:00:00` is the start of
/// the next day. The default is `1970-01-01T00:00:00`.
#[derive(Clone, Copy, Default)]
pub struct DateTime {
    pub(super) day: Day,
    pub(super) clock: Clock,
    pub(super) zone: Zone,
}

impl DateTime {
    /// `time` on `date`. The zone is that of `time`, or that of `date` if `time` has none.
    pub fn new(date: Date, time: Time) -> Self {
        let zone = if let Zone::Absent = time.zone { date.zone } else { time.zone };
        Self { day: date.day, clock: time.clock, zone }
    }

    /// The date, with the zone.
    pub fn date(&self) -> Date {
        Date { day: self.day, zone: self.zone }
    }

    /// The time of day, with the zone.
    pub fn time(&self) -> Time {
        Time { clock: self.clock, zone: self.zone }
    }

    pub(in crate::leaf) fn lex(text: &str) -> Lexed<Self> {
        let form = "the form is 2030-01-31T13:30:00, perhaps with .25 and Z or +02:00";
        Cursor::whole(text, form, |cursor| {
            let day = Day::lex(cursor)?;
            cursor.expect(b'T')?;
            let (clock, is_over) = Clock::lex(cursor)?;
            let day = if is_over { Day::numbered(day.number() + 1)? } else { day };
            Ok(Self { day, clock, zone: Zone::lex(cursor)? })
        })
    }

    fn local(&self) -> i128 {
        self.day.number() * DAY + self.clock.nanoseconds()
    }
}

zoned_leaf!(DateTime, "{}T{}", day, clock);
