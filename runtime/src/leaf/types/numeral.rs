//! `xs:integer` and `xs:decimal`, which have any number of digits and no Rust type.

use std::cmp::Ordering;

use crate::chars;

/// The minus sign of a numeral, if any, its digits before the point, and those after it.
#[inline]
pub(super) fn split(text: &str) -> Option<(&str, &str, &str)> {
    let (whole, fraction) = parts(text.strip_prefix(['+', '-']).unwrap_or(text));
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let is_numeral = whole.len() + fraction.len() > 0 && is_digits(whole) && is_digits(fraction);
    is_numeral.then_some((if text.starts_with('-') { "-" } else { "" }, whole, fraction))
}

/// The number that `text` stands for, with no digit or sign that it can do without.
pub(in crate::leaf) fn decimal(text: &str) -> Option<String> {
    let (sign, whole, fraction) = split(chars::trim(text))?;
    Some(match (whole.trim_start_matches('0'), fraction.trim_end_matches('0')) {
        ("", "") => "0".to_owned(),
        (whole, "") => [sign, whole].concat(),
        ("", fraction) => [sign, "0.", fraction].concat(),
        (whole, fraction) => [sign, whole, ".", fraction].concat(),
    })
}

/// As [`decimal`], for a text with no point.
pub(in crate::leaf) fn integer(text: &str) -> Option<String> {
    if text.contains('.') { None } else { decimal(text) }
}

/// The order of two numbers as [`decimal`] gives them.
pub(in crate::leaf) fn compare(a: &str, b: &str) -> Ordering {
    let key = |magnitude| (parts(magnitude).0.len(), magnitude);
    match (a.strip_prefix('-'), b.strip_prefix('-')) {
        (None, None) => key(a).cmp(&key(b)),
        (Some(a), Some(b)) => key(b).cmp(&key(a)),
        (a, b) => b.is_some().cmp(&a.is_some()),
    }
}

/// The digits of such a number in all, and those after the point.
pub(in crate::leaf) fn digits(number: &str) -> (u32, u32) {
    let (whole, fraction) = parts(number.trim_start_matches(['-', '0']));
    let count = |length: usize| u32::try_from(length).unwrap_or(u32::MAX);
    (count(whole.len() + fraction.len()), count(fraction.len()))
}

#[inline]
fn parts(magnitude: &str) -> (&str, &str) {
    magnitude.split_once('.').unwrap_or((magnitude, ""))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numerals_are_ordered_and_counted_as_numbers() {
        let texts = ["-010", "-9.5", "-.50", "-0.0", ".001", "+0.5", "9.", "10", "10.01", "100"];
        let numbers = texts.map(|text| decimal(text).unwrap());
        assert_eq!(numbers[..5], ["-10", "-9.5", "-0.5", "0", "0.001"]);
        for (i, a) in numbers.iter().enumerate() {
            for (j, b) in numbers.iter().enumerate() {
                assert_eq!(compare(a, b), i.cmp(&j), "{a} {b}");
            }
        }
        assert_eq!(["0", "0.001", "-10.01", "100"].map(digits), [(0, 0), (3, 3), (4, 2), (3, 0)]);
        assert_eq!(["", ".", "-", "1e3", "1.2.3", "--1"].map(decimal), [const { None }; 6]);
        assert_eq!(integer("1."), None);
    }
}
