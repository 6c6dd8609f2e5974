//! The user's own types as leaves.
//!
//! Generated code calls their `FromStr` directly. The matcher works from data, so each grammar has
//! a table of [`Parser`]s, which the macro can write but not run.

use std::any::{Any, TypeId};
use std::fmt::{self, Debug, Display};
use std::marker::PhantomData;
use std::rc::Rc;
use std::str::FromStr;

use super::typed::reread;
use super::value::Opaque;
use super::{Derived, Leaf, PackedSink, PackedSource, TextSink, Value};
use crate::base::{Step, Stop};
use crate::{ErrorKind, Scope, chars, wire_product};

/// What the type of a `leaf` item has to be.
pub trait CustomValue: FromStr + Display + Debug + Clone + PartialEq + 'static {}

impl<T: FromStr + Display + Debug + Clone + PartialEq + 'static> CustomValue for T {}

/// `leaf Name = T;`
///
/// The bound is checked once, at the user's `T`, and not again wherever the leaf is used.
pub trait CustomLeaf: 'static {
    /// `T`
    type Value: CustomValue;
}

/// The custom leaf of another invocation, whose type is left to inference.
pub struct Inferred<T>(PhantomData<T>);

impl<T: CustomValue> CustomLeaf for Inferred<T> {
    type Value = T;
}

/// A [`CustomLeaf`] as a [`Leaf`].
pub struct Custom<C>(PhantomData<C>);

impl<C: CustomLeaf> Leaf for Custom<C> {
    type Value = C::Value;

    #[inline]
    fn parse(text: &str, _: &dyn Scope) -> Option<C::Value> {
        read(text).ok()
    }

    fn write(value: &C::Value, writer: &mut impl TextSink) {
        let mut text = String::new();
        match fmt::write(&mut text, format_args!("{value}")) {
            Ok(()) => writer.text(&text),
            Err(_) => writer.fail(ErrorKind::Unwritable, format!("{value:?} has no text")),
        }
    }

    fn pack(value: &C::Value, packer: &mut impl PackedSink) {
        packer.display(value);
    }

    fn unpack(unpacker: &mut impl PackedSource) -> Step<C::Value> {
        read(unpacker.text()?).map_err(|_| Stop)
    }

    fn erase(value: C::Value) -> Value {
        Value::Custom(Opaque(Rc::new(value)))
    }

    fn restore(value: Value) -> Option<C::Value> {
        match value {
            Value::Custom(value) if value.type_id() == TypeId::of::<C::Value>() => {
                (value.0 as Rc<dyn Any>).downcast().ok().map(Rc::unwrap_or_clone)
            }
            other => reread::<Self>(&other),
        }
    }
}

/// White space around the text is left out only if the type has no use for it.
fn read<T: FromStr>(text: &str) -> Result<T, T::Err> {
    let trimmed = chars::trim(text);
    text.parse()
        .or_else(|error| if trimmed.len() < text.len() { trimmed.parse() } else { Err(error) })
}

/// The `FromStr` of a custom leaf, without its type.
#[derive(Clone, Copy, Debug)]
pub struct Parser {
    type_id: TypeId,
    parse: fn(&str) -> Option<Value>,
    objection: fn(&str) -> Option<String>,
}

/// The identities and the parsers of the custom leaves that an invocation declares or uses.
pub type Parsers = Vec<(u64, Parser)>;

/// `(&Custom::<C>::PROBE).parser()` finds this first, if the error of the type can be shown.
pub trait Explained {
    /// A parser that passes on the text of an error.
    fn parser(&self) -> Parser;
}

/// What is found where [`Explained`] does not apply.
pub trait Unexplained {
    /// A parser that gives no reasons.
    fn parser(&self) -> Parser;
}

impl<C> Custom<C> {
    /// A value to look up `parser` on.
    pub const PROBE: Self = Self(PhantomData);
}

impl<C: CustomLeaf<Value: FromStr<Err: Display>>> Explained for Custom<C> {
    fn parser(&self) -> Parser {
        let objection = |text: &str| read::<C::Value>(text).err().map(|error| error.to_string());
        Parser { objection, ..Unexplained::parser(&self) }
    }
}

impl<C: CustomLeaf> Unexplained for &Custom<C> {
    fn parser(&self) -> Parser {
        let parse = |text: &str| read(text).ok().map(Custom::<C>::erase);
        Parser { type_id: TypeId::of::<C::Value>(), parse, objection: |_| None }
    }
}

/// Which custom leaf a [`LeafType`](super::LeafType) is.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Identity {
    pub id: u64,
    pub name: String,
    /// The macro has none.
    pub parser: Derived<Option<Parser>>,
}

impl Identity {
    pub(super) fn new(id: u64, name: &str) -> Self {
        Self { id, name: name.to_owned(), parser: Derived(None) }
    }

    pub(super) fn parse(&self, text: &str) -> Option<Value> {
        self.parser.0.map_or_else(|| Some(Value::Text(text.to_owned())), |it| (it.parse)(text))
    }

    pub(super) fn objection(&self, text: &str) -> Option<String> {
        (self.parser.0?.objection)(text)
    }

    pub(super) fn owns(&self, value: &Opaque) -> bool {
        self.parser.0.is_some_and(|parser| parser.type_id == value.type_id())
    }
}

wire_product!(Identity, |it| id: u64 = it.id, name: String = it.name => Self::new(id, &name));
