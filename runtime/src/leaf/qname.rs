//! `QName`

use std::str::FromStr;

use super::lexical::{Lexed, misread};
use super::{Leaf, Value};
use crate::compact::{Packer, Unpacker};
use crate::name::LONG_NAMESPACE;
use crate::source::Step;
use crate::uses::Uses;
use crate::write::Writer;
use crate::{Error, Name, QName, Scope, chars};

fn resolve(text: &str, scope: &dyn Scope) -> Lexed<QName> {
    let text = chars::trim(text);
    let (prefix, local) = text.split_once(':').map_or((None, text), |(a, b)| (Some(a), b));
    if !prefix.is_none_or(chars::is_ncname) || !chars::is_ncname(local) {
        return Err("the form is name or prefix:name");
    }
    let namespace = match prefix {
        Some(prefix) => scope.namespace(prefix).ok_or("its prefix is not declared")?,
        None => scope.namespace("").unwrap_or_default(),
    };
    if namespace.len() > LONG_NAMESPACE {
        return Err("its namespace is longer than 512 bytes");
    }
    let (name, mut uses) =
        (Name::new(namespace, prefix.unwrap_or_default(), local), Uses::default());
    // Tools compare such a reference with an id as text, so it must not gain a prefix.
    if prefix.is_none() && !namespace.is_empty() {
        uses.add_name(name);
    }
    uses.add_for_type(name, scope);
    Ok(uses.given_to(name.into()))
}

#[doc(hidden)]
impl Leaf for QName {
    type Value = Self;

    fn parse(text: &str, scope: &dyn Scope) -> Option<Self> {
        resolve(text, scope).ok()
    }

    fn broken_rule(text: &str, scope: &dyn Scope) -> Option<&'static str> {
        resolve(text, scope).err()
    }

    fn write(value: &Self, writer: &mut Writer<'_>) {
        writer.qname(value);
    }

    fn pack(value: &Self, packer: &mut Packer) {
        packer.name(value);
    }

    fn unpack(unpacker: &mut Unpacker<'_>) -> Step<Self> {
        unpacker.name()
    }

    fn erase(value: Self) -> Value {
        Value::QName(Box::new(value))
    }

    fn restore(value: Value) -> Option<Self> {
        match value {
            Value::QName(name) => Some(*name),
            other => other.reread::<Self>(),
        }
    }
}

/// Reads what `Display` writes: `{namespace}local`, or `local` alone.
impl FromStr for QName {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let parts = text.strip_prefix('{').and_then(|rest| rest.rsplit_once('}'));
        match parts.unwrap_or(("", text)) {
            (namespace, local) if chars::is_ncname(local) => {
                Ok(Self::in_namespace(namespace, local))
            }
            _ => Err(misread(
                "QName",
                text,
                "outside a document the form is name or {namespace}name",
            )),
        }
    }
}
