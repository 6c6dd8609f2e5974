//! The floating-point leaves.

use std::fmt;

use super::{Leaf, Value};
use crate::write::Writer;
use crate::{Scope, chars};

macro_rules! float_leaf {
    ($float:ident, $variant:ident) => {
        impl Leaf for $float {
            type Value = Self;

            #[inline]
            fn parse(text: &str, _: &dyn Scope) -> Option<Self> {
                let text = chars::trim(text);
                // Rust's numerals are XML Schema's. Its words (`inf`, `nan`) are not.
                if matches!(text.as_bytes().last()?, b'0'..=b'9' | b'.') {
                    return text.parse().ok();
                }
                match text {
                    "INF" => Some(Self::INFINITY),
                    "-INF" => Some(Self::NEG_INFINITY),
                    "NaN" => Some(Self::NAN),
                    _ => None,
                }
            }

            #[inline]
            fn write(value: &Self, writer: &mut Writer<'_>) {
                writer.display(&Lexical(*value));
            }

            #[inline]
            fn erase(value: Self) -> Value {
                Value::$variant(value)
            }

            #[inline]
            fn restore(value: Value) -> Option<Self> {
                match value {
                    Value::$variant(number) => Some(number),
                    Value::Signed(number) => Some(number as Self),
                    Value::Unsigned(number) => Some(number as Self),
                    // Through the digits, so that the `f32` 0.1 becomes the `f64` 0.1.
                    other => other.reread::<Self>(),
                }
            }
        }

        impl fmt::Display for Lexical<$float> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self.0 {
                    $float::INFINITY => f.write_str("INF"),
                    $float::NEG_INFINITY => f.write_str("-INF"),
                    number => write!(f, "{number}"),
                }
            }
        }
    };
}

float_leaf!(f32, F32);
float_leaf!(f64, F64);

/// A float as XML Schema spells it, in the fewest digits that read back.
pub(super) struct Lexical<F>(pub F);

/// Whether two texts that a float leaf reads stand for exactly the same number.
pub(super) fn same_number(a: &str, b: &str) -> bool {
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
