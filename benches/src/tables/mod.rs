//! Each row first checks that its rivals give the same result.

mod coercions;
mod compact;
mod functions;
mod reading;
#[cfg(corpus)]
mod real;
mod variants;
mod writing;

use crate::table::Table;

pub const ALL: &[Table] = &[
    reading::TABLE,
    writing::TABLE,
    variants::TABLE,
    #[cfg(corpus)]
    real::TABLE,
    coercions::TABLE,
    functions::TABLE,
    compact::TABLE,
];
