//! The order of dates and times.

use std::cmp::Ordering;

use super::date::Day;
use super::time_of_day::Clock;
use super::zone::{MAX_OFFSET, Zone};
use super::{DAY, Date, DateTime, MINUTE, SECOND, Time};
use crate::leaf::Base;

/// How far a missing zone could move a moment.
const DOUBT: i128 = MAX_OFFSET as i128 * MINUTE;

/// A place on one of two lines: that of UTC, and that of values with no zone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Moment {
    nanoseconds: i128,
    is_zoned: bool,
}

impl Moment {
    pub(super) fn new(local: i128, zone: Zone) -> Self {
        let offset = zone.minutes().map(|minutes| i128::from(minutes) * MINUTE);
        Self { nanoseconds: local - offset.unwrap_or(0), is_zoned: offset.is_some() }
    }

    /// Values of `base` on both lines, at and around each place where their order to this changes.
    pub(in crate::leaf) fn surroundings(self, base: Base) -> Vec<String> {
        let steps: &[_] = if base == Base::Date { &[MINUTE, DAY] } else { &[1, SECOND] };
        let shifts = steps.iter().flat_map(|&step| [-step, step]).chain([0]);
        let places = shifts.flat_map(|shift| [-DOUBT, 0, DOUBT].map(|doubt| shift + doubt));
        let moments = places.flat_map(|shift| {
            [false, true].map(|is_zoned| Self { nanoseconds: self.nanoseconds + shift, is_zoned })
        });
        moments.filter_map(|moment| moment.spell(base)).collect()
    }

    /// The value of `base` at this moment. For a `Date` with no zone, the day that it falls in.
    fn spell(self, base: Base) -> Option<String> {
        let offset = match base {
            _ if !self.is_zoned => 0,
            Base::Date => DAY / 2 - (self.nanoseconds + DAY / 2).rem_euclid(DAY),
            Base::Time if self.nanoseconds < 0 => DOUBT,
            Base::Time if self.nanoseconds >= DAY => -DOUBT,
            _ => 0,
        };
        let zone = Zone::new(self.is_zoned.then_some((offset / MINUTE) as i16)).ok()?;
        let local = self.nanoseconds + offset;
        let day = Day::numbered(local.div_euclid(DAY)).ok()?;
        let clock = Clock::at(local.rem_euclid(DAY));
        Some(match base {
            Base::Date => Date { day, zone }.to_string(),
            Base::Time => Time { clock, zone }.to_string(),
            _ => DateTime { day, clock, zone }.to_string(),
        })
    }
}

impl PartialOrd for Moment {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let gap = self.nanoseconds - other.nanoseconds;
        (self.is_zoned == other.is_zoned || gap.abs() > DOUBT).then(|| gap.cmp(&0))
    }
}
