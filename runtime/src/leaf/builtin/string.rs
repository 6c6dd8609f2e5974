//! The leaves whose value is a `String`.

use std::borrow::Cow;

use crate::base::{Step, require};
use crate::leaf::{Leaf, Measure, PackedSink, PackedSource, TextSink, Value};
use crate::{ErrorKind, Scope, chars};

/// `String`
pub struct Text;

/// `CData`
pub struct CData;

/// `Token`
pub struct Token;

macro_rules! string_leaf {
    ($leaf:ty, $keeps_space:literal, $normalize:expr, $is_normal:expr, $write:path) => {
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
            fn write(value: &String, writer: &mut impl TextSink) {
                $write(writer, value);
            }

            #[inline]
            fn pack(value: &String, packer: &mut impl PackedSink) {
                packer.require($is_normal(value));
                packer.text(value);
            }

            #[inline]
            fn unpack(unpacker: &mut impl PackedSource) -> Step<String> {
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

string_leaf!(Text, true, Cow::<str>::into_owned, is_any, TextSink::text);
string_leaf!(CData, true, Cow::<str>::into_owned, is_any, TextSink::cdata);
string_leaf!(Token, false, collapsed, chars::is_collapsed, write_token);

#[inline]
fn is_any(_: &str) -> bool {
    true
}

fn collapsed(text: Cow<'_, str>) -> String {
    if chars::is_collapsed(&text) { text.into_owned() } else { chars::collapse(&text).into_owned() }
}

fn write_token(writer: &mut impl TextSink, text: &str) {
    if !chars::is_collapsed(text) {
        let message = format!(
            "{text:?} is not a Token: it would be read back as {:?}",
            chars::collapse(text)
        );
        writer.fail(ErrorKind::Invalid, message);
    }
    writer.text(text);
}
