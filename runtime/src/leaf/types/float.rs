//! The texts of floats.

use std::fmt;

use crate::chars;

/// A float as XML Schema spells it, in the fewest digits that read back.
pub(in crate::leaf) struct Lexical<F>(pub F);

impl<F: Copy + fmt::Display + Into<f64>> fmt::Display for Lexical<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.into() {
            f64::INFINITY => f.write_str("INF"),
            f64::NEG_INFINITY => f.write_str("-INF"),
            _ => write!(f, "{}", self.0),
        }
    }
}

/// Whether two texts that a float leaf reads stand for exactly the same number.
pub(in crate::leaf) fn same_number(a: &str, b: &str) -> bool {
    let (a, b) = (chars::trim(a), chars::trim(b));
    a == b || magnitude(a).is_some_and(|exact| Some(exact) == magnitude(b))
}

/// The significant digits of a numeral, and the power of ten of the last.
fn magnitude(numeral: &str) -> Option<(String, i64)> {
    let (mantissa, exponent) = numeral.split_once(['e', 'E']).unwrap_or((numeral, "0"));
    let mantissa = mantissa.trim_start_matches(['+', '-']);
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    let significant = digits.trim_matches('0');
    if significant.is_empty() {
        return Some((String::new(), 0));
    }
    let zeros = digits.len() - digits.trim_end_matches('0').len();
    let power = exponent.parse::<i64>().ok()?.checked_add(zeros as i64 - fraction.len() as i64)?;
    Some((significant.to_owned(), power))
}
