//! The floating-point leaves.

use crate::base::Step;
use crate::leaf::measure::Point;
use crate::leaf::typed::reread;
use crate::leaf::types::float::Lexical;
use crate::leaf::{Leaf, Measure, PackedSink, PackedSource, TextSink, Value};
use crate::{Scope, chars};

macro_rules! float_leaf {
    ($float:ident, $variant:ident) => {
        impl Leaf for $float {
            type Value = Self;

            #[inline]
            fn parse(text: &str, _: &dyn Scope) -> Option<Self> {
                // Both operands are exact, so the one rounding of the division is the right one.
                if let Some(Short { negative, digits, scale }) = Short::parse(text.as_bytes())
                    && digits >> Self::MANTISSA_DIGITS == 0
                {
                    let magnitude = digits as Self / scale as Self;
                    return Some(if negative { -magnitude } else { magnitude });
                }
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
            fn write(value: &Self, writer: &mut impl TextSink) {
                // No two numerals of so few digits are the same float. So one that reads back is
                // the shortest, once it has lost the zeros at its end.
                let magnitude = value.abs();
                if magnitude < POWERS[Self::DIGITS as usize] as Self {
                    let whole = (magnitude as u64).checked_ilog10().map_or(0, |log| log + 1);
                    let places = (Self::DIGITS - whole) as usize;
                    let scale = POWERS[places] as Self;
                    let digits = (magnitude * scale + 0.5) as i64;
                    if digits as Self / scale == magnitude {
                        let negative = value.is_sign_negative();
                        return write_short(negative, digits, places, writer.buffer());
                    }
                }
                writer.display(&Lexical(*value));
            }

            #[inline]
            fn pack(value: &Self, packer: &mut impl PackedSink) {
                packer.array(value.to_le_bytes());
            }

            #[inline]
            fn unpack(unpacker: &mut impl PackedSource) -> Step<Self> {
                unpacker.array().map(Self::from_le_bytes)
            }

            #[inline]
            fn measure(value: &Self) -> Measure<'_> {
                Measure::Point(Point::Float((*value).into()))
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
                    other => reread::<Self>(&other),
                }
            }
        }
    };
}

float_leaf!(f32, F32);
float_leaf!(f64, F64);

/// The powers of ten, as far as an `f64` has digits.
const POWERS: [i64; 16] = {
    let (mut powers, mut exponent) = ([1; 16], 1);
    while exponent < powers.len() {
        powers[exponent] = powers[exponent - 1] * 10;
        exponent += 1;
    }
    powers
};

/// Writes `digits`, of which the last `places` are the fraction.
fn write_short(negative: bool, mut digits: i64, mut places: usize, out: &mut String) {
    for zeros in [8, 4, 2, 1] {
        if places >= zeros && digits % POWERS[zeros] == 0 {
            (digits, places) = (digits / POWERS[zeros], places - zeros);
        }
    }
    let mut buffer = itoa::Buffer::new();
    let numeral = buffer.format(digits.unsigned_abs());
    if negative {
        out.push('-');
    }
    let (whole, fraction) = numeral.split_at(numeral.len().saturating_sub(places));
    if whole.is_empty() {
        out.push_str(&"0.000000000000000"[..2 + places - fraction.len()]);
    } else {
        out.push_str(whole);
        if places > 0 {
            out.push('.');
        }
    }
    out.push_str(fraction);
}

/// A numeral with no exponent, whose value is `digits / scale`. Most are such, and need little of
/// what the standard library does.
struct Short {
    negative: bool,
    digits: i64,
    scale: i64,
}

impl Short {
    #[inline]
    fn parse(text: &[u8]) -> Option<Self> {
        /// The powers of ten that an `f32` holds exactly.
        const SCALES: &[i64] = POWERS.split_at(11).0;
        let (negative, numeral) = text.strip_prefix(b"-").map_or((false, text), |n| (true, n));
        // Eighteen digits cannot overflow.
        if numeral.len() > 18 || numeral.is_empty() {
            return None;
        }
        let (whole, rest) = append_digits(0, numeral);
        match rest {
            [] => Some(Self { negative, digits: whole, scale: 1 }),
            [b'.', fraction @ ..] if !fraction.is_empty() => {
                let (digits, []) = append_digits(whole, fraction) else { return None };
                Some(Self { negative, digits, scale: *SCALES.get(fraction.len())? })
            }
            _ => None,
        }
    }
}

/// `number` followed by the digits that `text` begins with, and the rest of `text`.
#[inline]
fn append_digits(mut number: i64, mut text: &[u8]) -> (i64, &[u8]) {
    while let [digit @ b'0'..=b'9', rest @ ..] = text {
        (number, text) = (number * 10 + i64::from(digit - b'0'), rest);
    }
    (number, text)
}

#[cfg(test)]
mod tests {
    use super::Leaf;

    #[test]
    fn floats_are_written_as_in_the_standard_library() {
        fn check<F: Leaf<Value = F> + ToString>(number: F) {
            assert_eq!(crate::writer::text_of::<F>(&number), number.to_string());
        }
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..100_000 {
            let digits: String = (0..random.u8(1..18)).map(|_| random.digit(10)).collect();
            let text = format!("{}{digits}e{}", ["", "-"][random.usize(..2)], random.i8(-20..5));
            check(text.parse::<f64>().unwrap());
            check(text.parse::<f32>().unwrap());
        }
        check(f64::NAN);
    }

    #[test]
    fn short_numerals_round_as_in_the_standard_library() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..50_000 {
            let mut text: String = (0..random.u8(..21)).map(|_| random.digit(10)).collect();
            for sign in ['.', '.', '-'] {
                if random.bool() {
                    let end = if random.bool() { 0 } else { text.len() };
                    text.insert(random.usize(..=end), sign);
                }
            }
            let (double, single) = (f64::parse(&text, &()), f32::parse(&text, &()));
            assert_eq!(double.map(f64::to_bits), text.parse().ok().map(f64::to_bits), "{text}");
            assert_eq!(single.map(f32::to_bits), text.parse().ok().map(f32::to_bits), "{text}");
        }
    }
}
