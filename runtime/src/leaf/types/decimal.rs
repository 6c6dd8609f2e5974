//! `Decimal`

use std::fmt;
use std::ops::Deref;

use super::lexical::{Lexed, lexical};
use super::numeral;

/// An exact decimal number: XML Schema's `decimal`.
///
/// It keeps the zeros at the end of its fraction, and comparisons ignore them: `10.90` is written
/// back as `10.90`, and equals `10.9`. It holds any number of 28 digits. For arithmetic it derefs
/// to a [`rust_decimal::Decimal`], and converts from one.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Decimal(rust_decimal::Decimal);

const MAX_MANTISSA: i128 = (1 << 96) - 1;
const MAX_SCALE: usize = 28;

impl Decimal {
    pub(in crate::leaf) fn lex(text: &str) -> Lexed<Self> {
        let (sign, whole, fraction) =
            numeral::split(text).ok_or("the form is -12.30, with no exponent")?;
        let needed = fraction.trim_end_matches('0');
        if needed.len() > MAX_SCALE {
            return Err("a Decimal holds 28 digits after the point");
        }
        let append = |mantissa: i128, digit: u8| {
            Some(mantissa * 10 + i128::from(digit - b'0')).filter(|&it| it <= MAX_MANTISSA)
        };
        let mantissa = whole.bytes().chain(needed.bytes()).try_fold(0, append);
        let mut mantissa = mantissa.ok_or("a Decimal holds 28 digits")?;
        // Zeros for which there is no room are only spelling.
        let mut scale = needed.len();
        while scale < fraction.len().min(MAX_SCALE)
            && let Some(longer) = append(mantissa, b'0')
        {
            (mantissa, scale) = (longer, scale + 1);
        }
        let signed = if sign.is_empty() { mantissa } else { -mantissa };
        Ok(Self(rust_decimal::Decimal::from_i128_with_scale(signed, scale as u32)))
    }
}

lexical!(Decimal);

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Deref for Decimal {
    type Target = rust_decimal::Decimal;

    fn deref(&self) -> &rust_decimal::Decimal {
        &self.0
    }
}

impl From<rust_decimal::Decimal> for Decimal {
    fn from(mut number: rust_decimal::Decimal) -> Self {
        // XML Schema's decimals have one zero.
        if number.is_zero() {
            number.set_sign_positive(true);
        }
        Self(number)
    }
}

impl From<Decimal> for rust_decimal::Decimal {
    fn from(number: Decimal) -> Self {
        number.0
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Decimal {
            fn from(number: $integer) -> Self {
                Self(number.into())
            }
        }
    )*};
}

from_integers!(i8, i16, i32, i64, u8, u16, u32, u64);
