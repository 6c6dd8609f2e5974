//! Leaf types as data, for the checker and the matcher.

use std::fmt;

use super::custom::{Identity, Parser};
use super::types::float;
use super::{Base, Facet, FacetKind, Family, Listed, Measure, Pattern, Value, facet, spelling};
use crate::error::wording;
use crate::{Scope, chars, wire, wire_product};

/// A leaf type: a built-in leaf with any facets, or a custom one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LeafType {
    base: Base,
    /// None implies another.
    facets: Vec<Facet>,
    custom: Option<Box<Identity>>,
}

impl LeafType {
    /// The leaf of `leaf name = ...;`. No other may have its `identity`.
    pub fn custom(identity: u64, name: &str) -> Self {
        Self { custom: Some(Box::new(Identity::new(identity, name))), ..Base::Custom.into() }
    }

    /// This leaf with one more facet.
    ///
    /// # Errors
    ///
    /// Why the facet does not apply, or leaves no value.
    pub fn refined(&self, facet: Facet) -> Result<Self, String> {
        facet.kind().require(self)?;
        Ok(Self { facets: facet::add(&self.facets, facet)?, ..self.clone() })
    }

    /// The leaf that this refines.
    pub fn base(&self) -> Base {
        self.base
    }

    /// The name of the leaf that this refines.
    pub fn name(&self) -> &str {
        self.custom.as_ref().map_or(self.base.name(), |custom| &custom.name)
    }

    /// What follows `where`.
    pub fn facets(&self) -> &[Facet] {
        &self.facets
    }

    /// What tells this from other custom leaves, if it is one.
    pub fn identity(&self) -> Option<u64> {
        self.custom.as_ref().map(|custom| custom.id)
    }

    /// Gives a custom leaf its own of `parsers`. Until then it is taken to read any text.
    pub(crate) fn link(&mut self, parsers: &[(u64, Parser)]) {
        if let Some(custom) = &mut self.custom {
            custom.parser.0 = parsers.iter().find(|(id, _)| *id == custom.id).map(|entry| entry.1);
        }
    }

    /// What [`link`](Self::link) has found.
    pub(crate) fn parser(&self) -> Option<(u64, Parser)> {
        self.custom.as_ref().and_then(|custom| Some((custom.id, custom.parser.0?)))
    }

    /// The string that [`Lazy::new`](super::Lazy::new) takes.
    #[inline]
    pub fn encode(&self) -> String {
        wire::encode(self)
    }

    /// Whether this takes any text and keeps it exactly, so that it may stand beside elements.
    pub fn is_text(&self) -> bool {
        matches!(self.base, Base::String | Base::CData) && self.facets.is_empty()
    }

    /// Whether one of the facets is a pattern.
    pub fn has_pattern(&self) -> bool {
        self.patterns().next().is_some()
    }

    /// Whether this is what the `NMTOKEN` or the `ENTITY` of a DTD is imported as.
    pub(crate) fn is_name(&self) -> bool {
        self.base == Base::Token
            && matches!(&*self.facets, [Facet::Pattern(it)] if it.is_of_names())
    }

    /// The patterns among the facets.
    pub fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        self.facets.iter().filter_map(Facet::pattern)
    }

    /// Whether this is a string whose facets see all of its white space.
    pub fn measures_space(&self) -> bool {
        matches!(self.base, Base::String | Base::CData | Base::Normalized)
            && !self.facets.is_empty()
    }

    /// The only values of the leaf, if it lists them.
    pub fn listed(&self) -> Option<&Listed> {
        self.facets.iter().find_map(|it| if let Facet::Listed(it) = it { Some(it) } else { None })
    }

    /// The value that `text` stands for.
    pub fn parse(&self, text: &str, scope: &dyn Scope) -> Option<Value> {
        if let Some(custom) = &self.custom {
            return custom.parse(text);
        }
        self.base.parse(text, scope).filter(|value| self.broken(&value.measure(), text).is_none())
    }

    /// The first facet that a value breaks, which was read from `text`.
    #[inline]
    pub(super) fn broken(&self, measure: &Measure<'_>, text: &str) -> Option<&Facet> {
        self.facets.iter().find(|facet| !facet.admits(measure, text))
    }

    /// Whether `text` stands for a value.
    pub fn reads(&self, text: &str) -> bool {
        self.is_text() || self.parse(text, &()).is_some()
    }

    /// Whether `text` stands for a value, and reading changes no more than its spelling.
    pub fn keeps(&self, text: &str) -> bool {
        match self.base {
            Base::Token if !chars::is_collapsed(text) => false,
            Base::String | Base::CData | Base::Token => {
                self.broken(&Measure::Text(text), text).is_none()
            }
            Base::F32 | Base::F64 => {
                self.parse(text, &()).is_some_and(|value| float::same_number(text, &value.text()))
            }
            _ => self.reads(text),
        }
    }

    /// Whether some value is written as exactly `text`.
    pub fn writes(&self, text: &str) -> bool {
        let Some(value) = self.parse(text, &()) else { return false };
        let usual = value.text();
        usual == text || spelling::exact(self.base, &self.facets, &usual).as_deref() == Some(text)
    }

    /// Whether this leaf [keeps](Self::keeps) the text of `value`.
    pub(crate) fn holds(&self, value: &Value) -> bool {
        match (self.base, value) {
            _ if self.is_text() => true,
            (Base::Custom, Value::Custom(value))
                if self.custom.as_ref().is_some_and(|custom| custom.owns(value)) =>
            {
                true
            }
            (Base::F64, Value::F32(_)) if self.facets.is_empty() => true,
            (base, Value::Signed(_) | Value::Unsigned(_))
                if base.family() == Family::Integer && !self.has_pattern() =>
            {
                let own = base.restore(value.clone());
                own.is_some_and(|own| self.broken(&own.measure(), "").is_none())
            }
            _ if value.base() == Some(self.base) => {
                let text = if self.has_pattern() { value.text() } else { "".into() };
                self.broken(&value.measure(), &text).is_none()
            }
            _ => self.keeps(&value.text()),
        }
    }

    /// Whether the `Default` of the Rust type is a value of this leaf.
    pub fn has_default(&self) -> bool {
        let text = match self.base.family() {
            Family::QName | Family::PrivateName | Family::Custom => return false,
            _ if self.facets.is_empty() => return true,
            Family::String | Family::Binary => "",
            Family::Bool => "false",
            Family::Integer | Family::Float | Family::Decimal => "0",
            Family::Duration => "PT0S",
            Family::Moment if self.base == Base::Date => "1970-01-01",
            Family::Moment if self.base == Base::Time => "00:00:00",
            Family::Moment => "1970-01-01T00:00:00",
        };
        self.reads(text)
    }

    /// What the leaf takes, for a message: "a u32".
    pub(crate) fn describe(&self) -> String {
        match self.listed() {
            _ if self.facets.is_empty() && self.custom.is_none() => self.base.describe(),
            Some(listed) if !self.has_pattern() => {
                wording::either(listed.texts().iter().map(|it| wording::quote(it)).collect(), None)
            }
            _ => wording::with_article(&self.to_string()),
        }
    }

    /// Why `text` stands for no value, where the name of the leaf does not say it all.
    pub fn objection(&self, text: &str, scope: &dyn Scope) -> Option<String> {
        if let Some(custom) = &self.custom {
            return custom.objection(text);
        }
        let Some(value) = self.base.parse(text, scope) else {
            return self.base.broken_rule(text, scope).map(str::to_owned);
        };
        let measure = value.measure();
        match self.broken(&measure, text)? {
            Facet::Listed(listed) => listed.near_miss(text),
            facet => Some(facet.failure(&measure)),
        }
    }
}

impl From<Base> for LeafType {
    fn from(base: Base) -> Self {
        Self { base, facets: Vec::new(), custom: None }
    }
}

/// The leaf as it is declared.
impl fmt::Display for LeafType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())?;
        facet::write_clause(&self.facets, f)
    }
}

wire_product!(LeafType { base, facets, custom });

impl FacetKind {
    /// Whether XML Schema has such a facet for `leaf`.
    ///
    /// # Errors
    ///
    /// Why not, and what to write instead.
    pub fn require(self, leaf: &LeafType) -> Result<(), String> {
        use Family::{
            Binary, Custom, Decimal, Duration, Float, Integer, Moment, PrivateName, String,
        };
        let (name, family) = (leaf.name(), leaf.base().family());
        let (what, scope) = match (self, family) {
            (_, Custom) => {
                return Err(format!(
                    "`{name}` is a custom leaf: check its values in its `FromStr`"
                ));
            }
            (Self::Pattern, _)
            | (Self::Bound, Integer | Float | Decimal | Moment | Duration)
            | (Self::Length, String | PrivateName | Binary)
            | (Self::Digits | Self::Fraction, Integer | Decimal) => return Ok(()),
            (Self::Bound, String | PrivateName | Binary) => {
                ("a range", "for its length, write `len 1..=35`")
            }
            (Self::Bound, _) => ("a range", "it is for numbers, dates, times and durations"),
            (Self::Length, Integer | Decimal) => ("`len`", "write a range, or `digits 5`"),
            (Self::Length, _) => ("`len`", "it is for strings, `Base64`, `Hex` and lists"),
            (Self::Digits, _) => ("`digits`", "it is for integers and `Decimal`"),
            (Self::Fraction, _) => ("`fraction`", "it is for integers and `Decimal`"),
        };
        Err(format!("{what} does not apply to `{name}`: {scope}"))
    }
}
