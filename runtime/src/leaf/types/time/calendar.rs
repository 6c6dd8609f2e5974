//! The Gregorian calendar for any year. It repeats every 400 years, and Jiff knows one cycle.

use jiff::{SignedDuration, civil};

use crate::leaf::types::lexical::Lexed;

const CYCLE_YEARS: i128 = 400;
const CYCLE_DAYS: i128 = 146_097;
const ORIGIN: civil::Date = civil::date(0, 1, 1);

/// The days from the start of year 0 to a day. Here the year before 1 is 0.
pub(super) fn day_number(year: i128, month: u8, day: u8) -> Lexed<i128> {
    let date = civil::Date::new(year.rem_euclid(CYCLE_YEARS) as i16, month as i8, day as i8);
    let within = date.map_err(|_| "the calendar has no such day")?.duration_since(ORIGIN);
    Ok(year.div_euclid(CYCLE_YEARS) * CYCLE_DAYS + i128::from(within.as_hours() / 24))
}

/// The year, the month and the day that have this [`day_number`].
pub(super) fn day(number: i128) -> (i128, u8, u8) {
    let date = ORIGIN + SignedDuration::from_hours(24 * number.rem_euclid(CYCLE_DAYS) as i64);
    let year = number.div_euclid(CYCLE_DAYS) * CYCLE_YEARS + i128::from(date.year());
    (year, date.month() as u8, date.day() as u8)
}
