//! `QName`

use std::str::FromStr;

use crate::base::Step;
use crate::leaf::typed::reread;
use crate::leaf::types::lexical::misread;
use crate::leaf::{Leaf, PackedSink, PackedSource, TextSink, Value};
use crate::names::{expanded, resolve};
use crate::{Error, QName, Scope};

#[doc(hidden)]
impl Leaf for QName {
    type Value = Self;

    fn parse(text: &str, scope: &dyn Scope) -> Option<Self> {
        resolve(text, scope).ok()
    }

    fn broken_rule(text: &str, scope: &dyn Scope) -> Option<&'static str> {
        resolve(text, scope).err()
    }

    fn write(value: &Self, writer: &mut impl TextSink) {
        writer.qname(value);
    }

    fn pack(value: &Self, packer: &mut impl PackedSink) {
        packer.name(value);
    }

    fn unpack(unpacker: &mut impl PackedSource) -> Step<Self> {
        unpacker.name()
    }

    fn erase(value: Self) -> Value {
        Value::QName(Box::new(value))
    }

    fn restore(value: Value) -> Option<Self> {
        match value {
            Value::QName(name) => Some(*name),
            other => reread::<Self>(&other),
        }
    }
}

/// Reads what `Display` writes: `{namespace}local`, or `local` alone.
impl FromStr for QName {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        const FORM: &str = "outside a document the form is name or {namespace}name";
        expanded(text).ok_or_else(|| misread("QName", text, FORM))
    }
}
