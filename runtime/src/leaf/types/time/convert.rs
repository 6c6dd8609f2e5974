//! Conversions to and from the types of Jiff and the standard library.

use jiff::tz::{Offset, TimeZone};
use jiff::{SignedDuration, Span, Timestamp, ZonedDateTime, civil};

use super::date::Day;
use super::time_of_day::Clock;
use super::zone::Zone;
use super::{Date, DateTime, Duration, SECOND, Time};
use crate::Error;
use crate::leaf::types::lexical::invalid;

#[cold]
fn unfit(value: impl std::fmt::Display, target: &str, reason: impl std::fmt::Display) -> Error {
    invalid(format!("{value} does not fit a `{target}`: {reason}"))
}

impl From<civil::Date> for Date {
    fn from(date: civil::Date) -> Self {
        let day =
            Day { year: date.year().into(), month: date.month() as u8, day: date.day() as u8 };
        Self { day, zone: Zone::Absent }
    }
}

/// The day as it is written, whatever its zone. Jiff calls 1 BCE the year 0.
impl TryFrom<Date> for civil::Date {
    type Error = Error;

    fn try_from(date: Date) -> Result<Self, Error> {
        let Day { year, month, day } = date.day;
        let known = year.try_into().ok().and_then(|y| Self::new(y, month as i8, day as i8).ok());
        known.ok_or_else(|| unfit(date, "jiff::civil::Date", "its years have four digits"))
    }
}

impl From<civil::Time> for Time {
    fn from(time: civil::Time) -> Self {
        let clock = Clock::at(time.duration_since(civil::Time::midnight()).as_nanos());
        Self { clock, zone: Zone::Absent }
    }
}

/// The time as it is written, whatever its zone.
impl From<Time> for civil::Time {
    fn from(time: Time) -> Self {
        Self::midnight() + SignedDuration::from_nanos(time.clock.nanoseconds() as i64)
    }
}

impl From<civil::DateTime> for DateTime {
    fn from(moment: civil::DateTime) -> Self {
        Self::new(moment.date().into(), moment.time().into())
    }
}

/// The date and the time as they are written, whatever their zone.
impl TryFrom<DateTime> for civil::DateTime {
    type Error = Error;

    fn try_from(moment: DateTime) -> Result<Self, Error> {
        Ok(Self::from_parts(moment.date().try_into()?, moment.time().into()))
    }
}

/// The instant in UTC.
impl From<Timestamp> for DateTime {
    fn from(instant: Timestamp) -> Self {
        Self { zone: Zone::Utc, ..Offset::UTC.to_datetime(instant).into() }
    }
}

/// Fails where there is no zone.
impl TryFrom<DateTime> for Timestamp {
    type Error = Error;

    fn try_from(moment: DateTime) -> Result<Self, Error> {
        ZonedDateTime::try_from(moment).map(|zoned| zoned.timestamp())
    }
}

/// Keeps the offset, and not the name of the zone.
impl TryFrom<&ZonedDateTime> for DateTime {
    type Error = Error;

    fn try_from(zoned: &ZonedDateTime) -> Result<Self, Error> {
        let seconds = zoned.offset().seconds();
        if seconds % 60 != 0 {
            return Err(unfit(zoned, "DateTime", "an offset is whole minutes"));
        }
        Self::from(zoned.datetime()).with_offset_minutes(Some((seconds / 60) as i16))
    }
}

/// Fails where there is no zone.
impl TryFrom<DateTime> for ZonedDateTime {
    type Error = Error;

    fn try_from(moment: DateTime) -> Result<Self, Error> {
        let minutes = moment.offset_minutes();
        let minutes = minutes.ok_or_else(|| invalid(format!("{moment} has no time zone")))?;
        let local = civil::DateTime::try_from(moment)?;
        let offset = Offset::from_seconds(i32::from(minutes) * 60);
        let zoned = offset.and_then(|offset| local.to_zoned_datetime(TimeZone::fixed(offset)));
        zoned.map_err(|error| unfit(moment, "jiff::ZonedDateTime", error))
    }
}

/// In hours, minutes and seconds.
impl From<std::time::Duration> for Duration {
    fn from(duration: std::time::Duration) -> Self {
        let all = duration.as_secs();
        Self::new(false, [0, 0, 0, all / 3600, all / 60 % 60, all % 60], duration.subsec_nanos())
    }
}

/// A day is 24 hours. Fails for a negative duration, and for months and years.
impl TryFrom<Duration> for std::time::Duration {
    type Error = Error;

    fn try_from(duration: Duration) -> Result<Self, Error> {
        let signed = SignedDuration::try_from(duration)?;
        signed.try_into().map_err(|_| unfit(duration, "std::time::Duration", "it is negative"))
    }
}

/// In hours, minutes and seconds.
impl From<SignedDuration> for Duration {
    fn from(duration: SignedDuration) -> Self {
        let magnitude = Self::from(duration.unsigned_abs());
        if duration.is_negative() { -magnitude } else { magnitude }
    }
}

/// A day is 24 hours. Fails for months and years.
impl TryFrom<Duration> for SignedDuration {
    type Error = Error;

    fn try_from(duration: Duration) -> Result<Self, Error> {
        let length = duration.length();
        if length.months != 0 {
            return Err(invalid(format!("{duration} has no fixed length, as months differ")));
        }
        let seconds = i64::try_from(length.nanoseconds / SECOND)
            .map_err(|_| invalid(format!("{duration} is longer than 2^63 seconds")))?;
        Ok(Self::new(seconds, (length.nanoseconds % SECOND) as i32))
    }
}

/// A week becomes seven days.
impl From<Span> for Duration {
    fn from(signed: Span) -> Self {
        let span = signed.abs();
        let nanoseconds = i128::from(span.get_seconds()) * SECOND
            + i128::from(span.get_milliseconds()) * 1_000_000
            + i128::from(span.get_microseconds()) * 1_000
            + i128::from(span.get_nanoseconds());
        let counts = [
            span.get_years() as u64,
            span.get_months() as u64,
            span.get_weeks() as u64 * 7 + span.get_days() as u64,
            span.get_hours() as u64,
            span.get_minutes() as u64,
            (nanoseconds / SECOND) as u64,
        ];
        Self::new(signed.is_negative(), counts, (nanoseconds % SECOND) as u32)
    }
}

/// Unit for unit.
impl TryFrom<Duration> for Span {
    type Error = Error;

    fn try_from(duration: Duration) -> Result<Self, Error> {
        // No unit of a span goes that far, so Jiff names the limit.
        let count = |count: u64| i64::try_from(count).unwrap_or(i64::MAX);
        let build = || {
            Self::new()
                .try_years(count(duration.years()))?
                .try_months(count(duration.months()))?
                .try_days(count(duration.days()))?
                .try_hours(count(duration.hours()))?
                .try_minutes(count(duration.minutes()))?
                .try_seconds(count(duration.seconds()))?
                .try_nanoseconds(duration.subsec_nanos())
        };
        let span = build().map_err(|error| unfit(duration, "jiff::Span", error))?;
        Ok(if duration.is_negative() { -span } else { span })
    }
}
