//! Prints the tables of `docs/speed.md`.
//!
//! `cargo run --release --manifest-path benches/Cargo.toml -- [TABLE] [ROW] [MEGABYTES] [ROUNDS]`
//!
//! `TABLE` and `ROW` are one name each, or `all`.

mod peers;
mod table;
mod tables;

use std::error::Error;

use xml_types_benches::race::Race;

fn main() -> Result<(), Box<dyn Error>> {
    let argument = |index, default: &str| std::env::args().nth(index).unwrap_or(default.into());
    let (table, row) = (argument(1, "all"), argument(2, "all"));
    let megabytes: usize = argument(3, "20").parse()?;
    let race = Race { bytes: megabytes * 1_000_000, rounds: argument(4, "21").parse()? };
    let wanted: Vec<_> =
        tables::ALL.iter().filter(|it| table == "all" || table == it.name).collect();
    if wanted.is_empty() || race.rounds == 0 || megabytes == 0 {
        let names: Vec<_> = tables::ALL.iter().map(|it| it.name).collect();
        return Err(format!("give `all` or one of {names:?}, and no size of zero").into());
    }
    for table in wanted {
        println!("| {} | {} |", table.name, table.columns.join(" | "));
        println!("|---|{}", "--:|".repeat(table.columns.len()));
        for (name, cells) in table.rows.iter().filter(|(name, _)| row == "all" || row == *name) {
            println!("| {name} | {} |", cells(race).join(" | "));
        }
        println!();
    }
    Ok(())
}
