//! `bool`

use crate::base::Step;
use crate::leaf::typed::reread;
use crate::leaf::{Leaf, PackedSink, PackedSource, TextSink, Value};
use crate::{Scope, chars};

impl Leaf for bool {
    type Value = Self;

    #[inline]
    fn parse(text: &str, _: &dyn Scope) -> Option<Self> {
        match chars::trim(text) {
            "true" | "1" => Some(true),
            "false" | "0" => Some(false),
            _ => None,
        }
    }

    #[inline]
    fn write(value: &Self, writer: &mut impl TextSink) {
        writer.buffer().push_str(if *value { "true" } else { "false" });
    }

    #[inline]
    fn pack(value: &Self, packer: &mut impl PackedSink) {
        packer.bit(*value);
    }

    #[inline]
    fn unpack(unpacker: &mut impl PackedSource) -> Step<Self> {
        unpacker.bit()
    }

    fn erase(value: Self) -> Value {
        Value::Bool(value)
    }

    fn restore(value: Value) -> Option<Self> {
        match value {
            Value::Bool(value) => Some(value),
            other => reread::<Self>(&other),
        }
    }
}
