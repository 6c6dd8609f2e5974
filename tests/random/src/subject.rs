//! The generated types, behind functions that take and give tape entries.
//!
//! Only these few lines are compiled once for each type, which keeps the build short.

use std::convert::Infallible;

use xml_types::{Error, ReadOptions, TryFromError, WriteOptions, Xml};
use xml_types_runtime::__private::Step;
use xml_types_runtime::matcher::Unknown;
use xml_types_runtime::read::direct;
use xml_types_runtime::scan::Settings;

use crate::entries::{Entry, build, entries};

pub(crate) type Value = Vec<Entry>;

/// The types `A` and `B` of one expansion, where `A <: B`.
pub(crate) struct Pair {
    pub declarations: &'static str,
    pub types: [Subject; 2],
    pub widen: fn(&[Entry]) -> Value,
    /// The error is the value that is handed back.
    pub narrow: fn(&[Entry]) -> Result<Value, Value>,
}

pub(crate) struct Subject {
    pub from_str: fn(&ReadOptions, &str) -> Result<Value, Error>,
    pub from_node: fn(&ReadOptions, roxmltree::Node<'_, '_>) -> Result<Value, Error>,
    /// The fast path alone, if it is tried at all.
    pub direct: Option<fn(&str, Unknown) -> Step<Value>>,
    pub to_string: fn(&WriteOptions, &[Entry]) -> Result<String, Error>,
    pub to_compact: fn(&[Entry]) -> Result<Vec<u8>, Error>,
    pub from_compact: fn(&[u8]) -> Result<Value, Error>,
}

macro_rules! pair {
    ($text:literal, { $($first:tt)* }, $second:tt) => {{
        #[allow(dead_code, reason = "only `A` is used")]
        mod first {
            xml_types::xml_type! { $($first)* }
        }
        pair!($text, $second)
    }};
    ($text:literal, { $($declarations:tt)* }) => {{
        xml_types::xml_type! { $($declarations)* }
        Pair::of::<A, B>($text)
    }};
}

pub(crate) static PAIRS: &[Pair] = &include!(concat!(env!("OUT_DIR"), "/pairs.rs"));

impl Pair {
    pub(crate) const fn of<A, B>(declarations: &'static str) -> Self
    where
        A: Xml + Clone + TryFrom<B, Error: HandsBack<B>>,
        B: Xml + Clone + From<A>,
    {
        Self {
            declarations,
            types: [Subject::of::<A>(), Subject::of::<B>()],
            widen: |value| entries(B::from(build(value))),
            narrow: |value| match A::try_from(build(value)) {
                Ok(narrow) => Ok(entries(narrow)),
                Err(error) => Err(entries(error.value())),
            },
        }
    }
}

impl Subject {
    const fn of<T: Xml + Clone>() -> Self {
        let direct = |text: &str, unknown| {
            direct::read::<T>(text, &Settings::default(), unknown).map(entries)
        };
        Self {
            from_str: |options, text| options.from_str::<T>(text).map(entries),
            from_node: |options, node| options.from_node::<T>(node).map(entries),
            direct: if T::__INFO.direct { Some(direct) } else { None },
            to_string: |options, value| options.to_string(&build::<T>(value)),
            to_compact: |value| xml_types::to_compact(&build::<T>(value)),
            from_compact: |bytes| xml_types::from_compact::<T>(bytes).map(entries),
        }
    }
}

/// The error of `TryFrom`, which equivalent types get from `From`.
pub(crate) trait HandsBack<T> {
    fn value(self) -> T;
}

impl<T> HandsBack<T> for TryFromError<T> {
    fn value(self) -> T {
        self.into_inner()
    }
}

impl<T> HandsBack<T> for Infallible {
    fn value(self) -> T {
        match self {}
    }
}
