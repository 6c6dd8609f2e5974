//! Time zones, which in XML Schema are offsets from UTC.

use std::fmt;

use super::lex::Cursor;
use crate::leaf::types::lexical::Lexed;

/// The greatest offset, in minutes.
pub(super) const MAX_OFFSET: i16 = 14 * 60;

/// A zone as it was spelled: `Z`, `+00:00` and `-00:00` each stay what they are.
#[derive(Clone, Copy, Default)]
pub(super) enum Zone {
    #[default]
    Absent,
    Utc,
    East(i16),
    West(i16),
}

impl Zone {
    pub(super) fn new(minutes: Option<i16>) -> Lexed<Self> {
        match minutes {
            None => Ok(Self::Absent),
            Some(0) => Ok(Self::Utc),
            Some(minutes @ 1..) => Self::checked(minutes).map(Self::East),
            Some(minutes) => Self::checked(minutes.saturating_neg()).map(Self::West),
        }
    }

    fn checked(minutes: i16) -> Lexed<i16> {
        if minutes <= MAX_OFFSET { Ok(minutes) } else { Err("a zone is from -14:00 to +14:00") }
    }

    pub(super) fn lex(cursor: &mut Cursor<'_>) -> Lexed<Self> {
        let side = if cursor.eat(b'+') {
            Self::East
        } else if cursor.eat(b'-') {
            Self::West
        } else {
            return Ok(if cursor.eat(b'Z') { Self::Utc } else { Self::Absent });
        };
        match (cursor.pair()?, cursor.pair_after(b':')?) {
            (_, 60..) => Err("an hour has 60 minutes"),
            (hours, minutes) => Self::checked(i16::from(hours) * 60 + i16::from(minutes)).map(side),
        }
    }

    pub(super) fn minutes(self) -> Option<i16> {
        match self {
            Self::Absent => None,
            Self::Utc => Some(0),
            Self::East(minutes) => Some(minutes),
            Self::West(minutes) => Some(-minutes),
        }
    }
}

impl fmt::Display for Zone {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Absent => Ok(()),
            Self::Utc => f.write_str("Z"),
            Self::East(minutes) => write!(f, "+{:02}:{:02}", minutes / 60, minutes % 60),
            Self::West(minutes) => write!(f, "-{:02}:{:02}", minutes / 60, minutes % 60),
        }
    }
}
