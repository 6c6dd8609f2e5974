//! The order of dates and times.

use std::cmp::Ordering;

use super::MINUTE;
use super::zone::{MAX_OFFSET, Zone};

/// How far a missing zone could move a moment.
pub(super) const LEEWAY: i128 = MAX_OFFSET as i128 * MINUTE;

/// A place on one of two lines: that of UTC, and that of values with no zone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Moment {
    pub(super) nanoseconds: i128,
    pub(super) is_zoned: bool,
}

impl Moment {
    pub(super) fn new(local: i128, zone: Zone) -> Self {
        let offset = zone.minutes().map(|minutes| i128::from(minutes) * MINUTE);
        Self { nanoseconds: local - offset.unwrap_or(0), is_zoned: offset.is_some() }
    }
}

impl PartialOrd for Moment {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let gap = self.nanoseconds - other.nanoseconds;
        (self.is_zoned == other.is_zoned || gap.abs() > LEEWAY).then(|| gap.cmp(&0))
    }
}

/// Gives a type with a field `zone` and a method `local` all that follows from them. It is shown as
/// `$form` with its other fields, and then the zone.
macro_rules! zoned_leaf {
    ($leaf:ident, $form:literal, $($field:ident),*) => {
        impl $leaf {
            /// The minutes that its zone is ahead of UTC, if it has one.
            pub fn offset_minutes(&self) -> Option<i16> {
                self.zone.minutes()
            }

            /// The same fields in another zone, or in none.
            ///
            /// # Errors
            ///
            /// If the offset is more than 14 hours.
            pub fn with_offset_minutes(self, minutes: Option<i16>) -> Result<Self, $crate::Error> {
                let zone = Zone::new(minutes).map_err($crate::leaf::types::lexical::invalid)?;
                Ok(Self { zone, ..self })
            }

            pub(in crate::leaf) fn moment(&self) -> super::Moment {
                super::Moment::new(self.local(), self.zone)
            }
        }

        impl std::fmt::Display for $leaf {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                super::lex::pad(f, format_args!(concat!($form, "{}"), $(self.$field,)* self.zone))
            }
        }

        super::by_value!($leaf, moment);

        $crate::leaf::types::lexical::lexical!($leaf);
    };
}

pub(super) use zoned_leaf;
