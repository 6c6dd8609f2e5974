//! Each row first checks that its rivals give the same result.

mod coercions;
mod compact;
mod functions;
mod reading;
#[cfg(corpus)]
mod real;
mod variants;
mod writing;

use xml_types_benches::race::{Race, Rival};

/// A name, and the work that gives its cells.
type Row = (&'static str, fn(Race) -> Vec<String>);

pub struct Table {
    pub name: &'static str,
    pub columns: &'static [&'static str],
    pub rows: &'static [Row],
}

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

/// The speed of the first of `rivals`, and the time of each other as a multiple of its time.
fn against(race: Race, length: usize, rivals: Vec<Option<Rival<'_>>>) -> Vec<String> {
    let are_there: Vec<_> = rivals.iter().map(Option::is_some).collect();
    let (times, mut indices) = (race.run(&Vec::from_iter(rivals.into_iter().flatten())), 1..);
    let ratio = |&is_there: &bool| match is_there {
        true => times.ratio(indices.next().unwrap(), 0),
        false => String::new(),
    };
    [times.speed(0, length)].into_iter().chain(are_there[1..].iter().map(ratio)).collect()
}
