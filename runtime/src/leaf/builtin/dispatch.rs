//! Leads from a [`Base`] to the Rust type that implements it.

use crate::leaf::types::{self, numeral};
use crate::leaf::{Base, Leaf, Value};
use crate::{QName, Scope};

macro_rules! dispatch {
    ($($(#[$on:meta])? $variant:ident: $leaf:ty,)*) => {
        impl Base {
            pub(crate) fn parse(self, text: &str, scope: &dyn Scope) -> Option<Value> {
                match self {
                    $($(#[$on])? Self::$variant => {
                        <$leaf>::parse(text, scope).map(<$leaf>::erase)
                    })*
                    Self::Integer => numeral::integer(text).map(Value::Numeral),
                    Self::Numeral => numeral::decimal(text).map(Value::Numeral),
                    Self::Normalized => Some(Value::Text(text.replace(['\t', '\n', '\r'], " "))),
                    _ => None,
                }
            }

            /// `value` as a value of this leaf.
            pub(crate) fn restore(self, value: Value) -> Option<Value> {
                match self {
                    $($(#[$on])? Self::$variant => <$leaf>::restore(value).map(<$leaf>::erase),)*
                    _ => self.parse(&value.text(), &()),
                }
            }

            pub(crate) fn broken_rule(self, text: &str, scope: &dyn Scope) -> Option<&'static str> {
                match self {
                    $($(#[$on])? Self::$variant => <$leaf>::broken_rule(text, scope),)*
                    _ => None,
                }
            }
        }
    };
}

dispatch! {
    String: super::Text, CData: super::CData, Token: super::Token,
    Bool: bool,
    I8: i8, I16: i16, I32: i32, I64: i64, I128: i128,
    U8: u8, U16: u16, U32: u32, U64: u64, U128: u128,
    F32: f32, F64: f64,
    QName: QName, Id: super::Id, IdRef: super::IdRef,
    Hex: types::Hex,
    #[cfg(feature = "base64")] Base64: types::Base64,
    #[cfg(feature = "decimal")] Decimal: types::Decimal,
    #[cfg(feature = "time")] Date: types::Date,
    #[cfg(feature = "time")] Time: types::Time,
    #[cfg(feature = "time")] DateTime: types::DateTime,
    #[cfg(feature = "time")] Duration: types::Duration,
}
