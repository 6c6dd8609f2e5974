//! `Base64` and `Hex`

use std::fmt;
use std::ops::DerefMut;

#[cfg(feature = "base64")]
use base64::{Engine, display::Base64Display, engine::general_purpose::STANDARD};

use super::lexical::{Lexed, lexical, wrapper};

macro_rules! binary_leaf {
    ($(#[$doc:meta])* $leaf:ident) => {
        $(#[$doc])*
        #[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $leaf(pub Vec<u8>);

        impl $leaf {
            /// The bytes.
            pub fn into_inner(self) -> Vec<u8> {
                self.0
            }

        }

        lexical!($leaf);
        wrapper!($leaf(Vec<u8>), borrows [u8], derefs to Vec<u8>);

        impl DerefMut for $leaf {
            fn deref_mut(&mut self) -> &mut Vec<u8> {
                &mut self.0
            }
        }

        impl<const N: usize> From<[u8; N]> for $leaf {
            fn from(bytes: [u8; N]) -> Self {
                Self(bytes.into())
            }
        }
    };
}

binary_leaf! {
    /// Bytes that are written as two hexadecimal digits each: XML Schema's `hexBinary`.
    ///
    /// It reads both cases, and writes upper case.
    Hex
}

impl Hex {
    pub(in crate::leaf) fn lex(text: &str) -> Lexed<Self> {
        const FORM: &str = "the form is two of 0-9 and A-F for each byte";
        let (pairs, []) = text.as_bytes().as_chunks() else { return Err(FORM) };
        let digit = |byte: u8| char::from(byte).to_digit(16).ok_or(FORM);
        let mut bytes = Vec::with_capacity(pairs.len());
        for &[high, low] in pairs {
            bytes.push((digit(high)? << 4 | digit(low)?) as u8);
        }
        Ok(Self(bytes))
    }
}

impl fmt::Display for Hex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digit = |half: u8| char::from(b"0123456789ABCDEF"[usize::from(half)]);
        let mut text = String::with_capacity(2 * self.len());
        for byte in &self.0 {
            text.push(digit(byte >> 4));
            text.push(digit(byte & 15));
        }
        f.pad(&text)
    }
}

#[cfg(feature = "base64")]
binary_leaf! {
    /// Bytes that are written in base 64: XML Schema's `base64Binary`.
    ///
    /// It reads white space anywhere, and writes none.
    Base64
}

#[cfg(feature = "base64")]
impl Base64 {
    pub(in crate::leaf) fn lex(text: &str) -> Lexed<Self> {
        let unbroken = |_| STANDARD.decode(crate::chars::words(text).collect::<String>());
        let bytes = STANDARD.decode(text).or_else(unbroken).map_err(|error| match error {
            base64::DecodeError::InvalidLastSymbol { .. } => {
                "the bits after the last byte must be 0"
            }
            _ => "the form is groups of four of A-Z, a-z, 0-9, + and /, the last padded with =",
        });
        bytes.map(Self)
    }
}

#[cfg(feature = "base64")]
impl fmt::Display for Base64 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Base64Display::new(self, &STANDARD).fmt(f)
    }
}
