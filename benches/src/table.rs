//! A table of ratios.

use xml_types_benches::race::{Race, Rival};

/// A name, and the work that gives its cells.
type Row = (&'static str, fn(Race) -> Vec<String>);

pub struct Table {
    pub name: &'static str,
    pub columns: &'static [&'static str],
    pub rows: &'static [Row],
}

/// The speed of the first of `rivals`, and the time of each other as a multiple of its time.
pub fn against(race: Race, length: usize, rivals: Vec<Option<Rival<'_>>>) -> Vec<String> {
    let are_there: Vec<_> = rivals.iter().map(Option::is_some).collect();
    let (times, mut indices) = (race.run(&Vec::from_iter(rivals.into_iter().flatten())), 1..);
    let ratio = |&is_there: &bool| match is_there {
        true => times.ratio(indices.next().unwrap(), 0),
        false => String::new(),
    };
    [times.speed(0, length)].into_iter().chain(are_there[1..].iter().map(ratio)).collect()
}
