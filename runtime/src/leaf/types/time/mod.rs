//! Dates, times and durations.
//!
//! XML Schema's years have no bound, its zones are optional and its orders are partial, so these
//! are types of our own. Jiff is their calendar, and what they convert to for arithmetic.

mod calendar;
mod convert;
mod date;
mod date_time;
mod duration;
mod lex;
mod moment;
mod surroundings;
mod time_of_day;
mod zone;

pub use date::Date;
pub use date_time::DateTime;
pub use duration::Duration;
pub(in crate::leaf) use duration::Length;
pub(in crate::leaf) use moment::Moment;
pub use time_of_day::Time;

/// In nanoseconds.
const SECOND: i128 = 1_000_000_000;
const MINUTE: i128 = 60 * SECOND;
const HOUR: i128 = 60 * MINUTE;
const DAY: i128 = 24 * HOUR;

/// Compares and hashes a type by what `$key` gives.
macro_rules! by_value {
    ($ty:ty, $key:ident) => {
        impl PartialEq for $ty {
            fn eq(&self, other: &Self) -> bool {
                self.$key() == other.$key()
            }
        }

        impl Eq for $ty {}

        impl std::hash::Hash for $ty {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                self.$key().hash(state);
            }
        }

        impl PartialOrd for $ty {
            fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
                self.$key().partial_cmp(&other.$key())
            }
        }
    };
}

use by_value;
