//! The leaves whose value is a `String`.

use std::borrow::Cow;

use super::{Leaf, Measure, Value};
use crate::compact::{Packer, Unpacker};
use crate::source::{Step, require};
use crate::write::Writer;
use crate::{Scope, chars};

/// `String`
pub struct Text;

/// `CData`
pub struct CData;

/// `Token`
pub struct Token;

macro_rules! string_leaf {
    ($leaf:ty, $keeps_space:literal, $normalize:expr, $is_normal:expr, $write:ident) => {
        impl Leaf for $leaf {
            type Value = String;
            const KEEPS_SPACE: bool = $keeps_space;

            #[inline]
            fn parse(text: &str, _: &dyn Scope) -> Option<String> {
                Some($normalize(Cow::Borrowed(text)))
            }

            #[inline]
            fn take(text: Cow<'_, str>, _: &dyn Scope) -> Option<String> {
                Some($normalize(text))
            }

            #[inline]
            fn write(value: &String, writer: &mut Writer<'_>) {
                writer.$write(value);
            }

            #[inline]
            fn pack(value: &String, packer: &mut Packer) {
                packer.require($is_normal(value));
                packer.text(value);
            }

            #[inline]
            fn unpack(unpacker: &mut Unpacker<'_>) -> Step<String> {
                let text = unpacker.text()?;
                require($is_normal(text)).map(|()| text.to_owned())
            }

            #[inline]
            fn measure(value: &String) -> Measure<'_> {
                Measure::Text(value)
            }

            #[inline]
            fn erase(value: String) -> Value {
                Value::Text(value)
            }

            #[inline]
            fn restore(value: Value) -> Option<String> {
                Some(value.into_text())
            }
        }
    };
}

string_leaf!(Text, true, Cow::<str>::into_owned, is_any, text);
string_leaf!(CData, true, Cow::<str>::into_owned, is_any, cdata);
string_leaf!(Token, false, collapsed, chars::is_collapsed, token);

#[inline]
fn is_any(_: &str) -> bool {
    true
}

fn collapsed(text: Cow<'_, str>) -> String {
    if chars::is_collapsed(&text) { text.into_owned() } else { chars::collapse(&text).into_owned() }
}
