//! Stands in for the leaves whose feature is off. No declaration can name them.

use std::convert::Infallible;

use super::{Leaf, Value};
use crate::Scope;
use crate::compact::{Packer, Unpacker};
use crate::source::{Step, Stop};
use crate::write::Writer;

pub(super) struct Absent;

impl Leaf for Absent {
    type Value = Infallible;

    fn parse(_: &str, _: &dyn Scope) -> Option<Infallible> {
        None
    }

    fn write(value: &Infallible, _: &mut Writer<'_>) {
        match *value {}
    }

    fn pack(value: &Infallible, _: &mut Packer) {
        match *value {}
    }

    fn unpack(_: &mut Unpacker<'_>) -> Step<Infallible> {
        Err(Stop)
    }

    fn erase(value: Infallible) -> Value {
        match value {}
    }

    fn restore(_: Value) -> Option<Infallible> {
        None
    }
}
