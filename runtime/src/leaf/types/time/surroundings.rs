//! The dates and times around a moment, for the checker to try against a bound.

use super::date::Day;
use super::moment::{LEEWAY, Moment};
use super::time_of_day::Clock;
use super::zone::Zone;
use super::{DAY, Date, DateTime, MINUTE, SECOND, Time};
use crate::leaf::Base;

impl Moment {
    /// Values of `base` on both lines, at and around each place where their order to this changes.
    pub(in crate::leaf) fn surroundings(self, base: Base) -> Vec<String> {
        let steps: &[_] = if base == Base::Date { &[MINUTE, DAY] } else { &[1, SECOND] };
        let shifts = steps.iter().flat_map(|&step| [-step, step]).chain([0]);
        let places = shifts.flat_map(|shift| [-LEEWAY, 0, LEEWAY].map(|leeway| shift + leeway));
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
            Base::Time if self.nanoseconds < 0 => LEEWAY,
            Base::Time if self.nanoseconds >= DAY => -LEEWAY,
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
