//! A leaf with facets, as generated code names it.

use std::borrow::Cow;
use std::marker::PhantomData;
use std::sync::OnceLock;

use super::{
    Base, Facet, Family, Leaf, LeafType, Measure, PackedSink, PackedSource, Role, TextSink, Value,
    role, spelling,
};
use crate::base::{Step, require};
use crate::error::wording;
use crate::{Error, ErrorKind, Scope, chars, wire};

/// A [`LeafType`] as a `static` of generated code, which is decoded when it is first needed.
pub struct Lazy {
    encoded: &'static str,
    decoded: OnceLock<LeafType>,
}

impl Lazy {
    /// The leaf that gave this [encoding](LeafType::encode).
    pub const fn new(encoded: &'static str) -> Self {
        Self { encoded, decoded: OnceLock::new() }
    }

    /// The leaf.
    #[inline]
    pub fn get(&self) -> &LeafType {
        self.decoded.get_or_init(|| wire::decode(self.encoded))
    }
}

/// The facets of a [`Refined`].
pub trait Refinement: 'static {
    /// The whole leaf.
    fn leaf() -> &'static LeafType;
}

/// `L where ...`
pub struct Refined<L, R>(PhantomData<(L, R)>);

impl<L: Leaf<Value: Clone>, R: Refinement> Refined<L, R> {
    /// `value`, if the facets allow it.
    pub fn check(value: L::Value) -> Result<L::Value, Error> {
        let leaf = R::leaf();
        let reason = match L::measure(&value) {
            Measure::Text(text) if leaf.base() == Base::Token && !chars::is_collapsed(text) => {
                Some("a Token has single spaces between its words, and none around".to_owned())
            }
            Measure::Text(text) if leaf.base().role().is_some() && !chars::is_ncname(text) => {
                role::broken_rule(text).map(str::to_owned)
            }
            _ => Self::objection(&value),
        };
        if reason.is_none() {
            return Ok(value);
        }
        Err(Error::new(ErrorKind::Invalid, mismatch(leaf, &L::erase(value).into_text(), reason)))
    }

    /// The facet that `value` breaks, if any.
    fn objection(value: &L::Value) -> Option<String> {
        let (leaf, measure) = (R::leaf(), L::measure(value));
        let text = is_spelled(leaf, &measure).then(|| L::erase(value.clone()).into_text());
        spell(leaf, &measure, &text.unwrap_or_default()).err()
    }

    /// The value that `text` stands for.
    pub fn read(text: &str) -> Result<L::Value, Error> {
        Self::parse(text, &()).ok_or_else(|| {
            let reason = R::leaf().objection(text, &());
            Error::new(ErrorKind::Invalid, mismatch(R::leaf(), text, reason))
        })
    }
}

impl<L: Leaf<Value: Clone>, R: Refinement> Leaf for Refined<L, R> {
    type Value = L::Value;
    const KEEPS_SPACE: bool = L::KEEPS_SPACE;

    #[inline]
    fn parse(text: &str, scope: &dyn Scope) -> Option<L::Value> {
        L::parse(text, scope).filter(|value| R::leaf().broken(&L::measure(value), text).is_none())
    }

    #[inline]
    fn take(text: Cow<'_, str>, scope: &dyn Scope) -> Option<L::Value> {
        if R::leaf().base().family() != Family::String {
            return Self::parse(&text, scope);
        }
        L::take(text, scope).filter(|value| R::leaf().broken(&L::measure(value), "").is_none())
    }

    fn write(value: &L::Value, writer: &mut impl TextSink) {
        let (leaf, measure, start) = (R::leaf(), L::measure(value), writer.buffer().len());
        L::write(value, writer);
        match spell(leaf, &measure, &writer.buffer()[start..]) {
            Ok(None) => {}
            Ok(Some(text)) => writer.buffer().replace_range(start.., &text),
            Err(reason) => match L::erase(value.clone()) {
                // The writer has chosen another prefix, and the pattern minds.
                Value::QName(name)
                    if leaf.broken(&measure, &name.as_name().to_string()).is_none() =>
                {
                    writer.qname_as_spelled(start, &name);
                }
                value => {
                    writer.fail(ErrorKind::Invalid, mismatch(leaf, &value.text(), Some(reason)))
                }
            },
        }
    }

    fn pack(value: &L::Value, packer: &mut impl PackedSink) {
        packer.require(Self::objection(value).is_none());
        L::pack(value, packer);
    }

    fn unpack(unpacker: &mut impl PackedSource) -> Step<L::Value> {
        let value = L::unpack(unpacker)?;
        let was_unchecked = || unpacker.has_unchecked_names() && R::leaf().is_name();
        require(Self::objection(&value).is_none() || was_unchecked()).map(|()| value)
    }

    #[inline]
    fn private_name(value: &L::Value) -> Option<(Role, &str)> {
        L::private_name(value)
    }

    /// A value with an unusual spelling travels as that, since it is what other leaves keep.
    #[inline]
    fn erase(value: L::Value) -> Value {
        let (leaf, value) = (R::leaf(), L::erase(value));
        let unusual = is_spelled(leaf, &value.measure())
            .then(|| spelling::exact(leaf.base(), leaf.facets(), &value.text()))
            .flatten();
        unusual.map_or(value, Value::Text)
    }

    #[inline]
    fn restore(value: Value) -> Option<L::Value> {
        L::restore(value)
    }
}

/// Whether the facets ask how a value is spelled, which is not a string.
fn is_spelled(leaf: &LeafType, measure: &Measure<'_>) -> bool {
    !matches!(measure, Measure::Text(_)) && leaf.has_pattern()
}

/// What to write in place of the `usual` text of a value, if anything, or why nothing will do.
fn spell(leaf: &LeafType, measure: &Measure<'_>, usual: &str) -> Result<Option<String>, String> {
    match leaf.broken(measure, usual) {
        None => Ok(None),
        // Patterns come last, so all other facets hold.
        Some(facet @ Facet::Pattern(_)) => {
            let unusual = spelling::unusual(leaf.base(), leaf.facets(), usual);
            unusual.map(Some).ok_or_else(|| facet.failure(measure))
        }
        Some(facet) => Err(facet.failure(measure)),
    }
}

#[cold]
fn mismatch(leaf: &LeafType, text: &str, reason: Option<String>) -> String {
    format!("expected {}, found {}", leaf.describe(), wording::objected(text, reason))
}
