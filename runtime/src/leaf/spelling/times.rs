//! The spellings of dates, times and durations.

use super::search::Texts;
use crate::leaf::Base;

/// The spellings of the date or time that is usually written as `usual`.
pub(super) fn moment<'s>(start: &Texts<'s>, base: Base, usual: &str) -> Texts<'s> {
    const UTC: [&str; 3] = ["Z", "+00:00", "-00:00"];
    let is_offset = |at: &usize| matches!(usual.as_bytes()[*at..], [b'+' | b'-', _, _, b':', ..]);
    let offset = usual.len().checked_sub("+00:00".len()).filter(is_offset);
    let (local, zone) = usual.split_at(offset.unwrap_or(usual.trim_end_matches('Z').len()));
    let mut texts = if base == Base::Date { start.then(local) } else { seconds(start, local) };
    let (whole, fraction) = local.split_once('.').unwrap_or((local, ""));
    if let (Some(day), "") = (whole.strip_suffix("00:00:00"), fraction.trim_matches('0'))
        && let Some(before) = if day.is_empty() { Some(String::new()) } else { day_before(day) }
    {
        texts = texts.or(&seconds(&start.then(&before), "24:00:00"));
    }
    match UTC.contains(&zone) {
        true => UTC.iter().fold(start.none(), |all, zone| all.or(&texts.then(zone))),
        false => texts.then(zone),
    }
}

/// The day before one such as `2030-01-31T`.
fn day_before(day: &str) -> Option<String> {
    let (rest, date) = day.strip_suffix('T')?.rsplit_once('-')?;
    let (year, month) = rest.rsplit_once('-')?;
    let [year, month, date] = [year, month, date].map(|it| it.parse::<i64>().unwrap_or_default());
    let (year, month, last) = match (month, date) {
        (_, 2..) => (year, month, date - 1),
        (2.., _) => (year, month - 1, 31),
        // There is no year 0.
        _ => (if year == 1 { -1 } else { year - 1 }, 12, 31),
    };
    let sign = if year < 0 { "-" } else { "" };
    let mut days =
        (1..=last).rev().map(|date| format!("{sign}{:04}-{month:02}-{date:02}", year.abs()));
    days.find(|day| Base::Date.parse(day, &()).is_some()).map(|day| day + "T")
}

/// `text`, which ends in a number of seconds, with any zeros after the point.
fn seconds<'s>(start: &Texts<'s>, text: &str) -> Texts<'s> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let whole = start.then(whole);
    match fraction.trim_end_matches('0') {
        "" => whole.or(&whole.then(".0").any_of("0")),
        fraction => whole.then(".").then(fraction).any_of("0"),
    }
}

/// The spellings of a duration that keep its units.
pub(super) fn duration<'s>(start: &Texts<'s>, usual: &str) -> Texts<'s> {
    let is_zero = !usual.contains(|c| matches!(c, '1'..='9'));
    let signed = match usual.starts_with('-') {
        true => start.then("-"),
        false if is_zero => start.perhaps("-"),
        false => start.clone(),
    };
    let counts = usual.trim_start_matches(['-', 'P']);
    let (date, time) = counts.split_once('T').unwrap_or((counts, ""));
    let [no_date, date] = parts(signed.then("P"), date, "YMD");
    let needs_time = time.contains(|c| matches!(c, '1'..='9'));
    let [_, time] = parts(no_date.or(&date).then("T"), time, "HMS");
    if needs_time { time } else { date.or(&time) }
}

/// `start` with none of the `units`, if all are zero in `usual`, and with some of them.
fn parts<'s>(start: Texts<'s>, mut usual: &str, units: &str) -> [Texts<'s>; 2] {
    let (mut some, mut none) = (start.none(), start);
    for unit in units.split_inclusive(|_| true) {
        let count;
        (count, usual) = usual.split_once(unit).unwrap_or(("0", usual));
        let before = none.or(&some).any_of("0");
        let with =
            if unit == "S" { seconds(&before, count) } else { before.then(count) }.then(unit);
        let is_zero = count.trim_matches(['0', '.']).is_empty();
        (none, some) = if is_zero { (none, some.or(&with)) } else { (none.none(), with) };
    }
    [none, some]
}
