//! XML Schema's regular expressions.
//!
//! A pattern is parsed into a small tree of our own, which the subtyping checker reads too. Only
//! Unicode's categories and the matching itself need the feature `regex`. A DTD needs no feature, so
//! the two patterns of its names are matched without.

mod char_set;
#[cfg(feature = "regex")]
mod engine;
mod parse;
mod regex;

use std::fmt;
use std::sync::Arc;

pub use char_set::{CharSet, Partition};
pub use regex::Regex;

#[cfg(feature = "regex")]
pub(super) use engine::{Progress, Stepper};

use super::Derived;
use crate::{chars, wire_product};

/// How many characters a pattern may have with its counts written out.
const MAX_POSITIONS: u64 = 200_000;

/// The operand of `pattern`, which a whole text must match.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pattern {
    source: Arc<str>,
    parsed: Derived<Arc<Parsed>>,
}

struct Parsed {
    regex: Regex,
    #[cfg(feature = "regex")]
    engine: std::sync::OnceLock<engine::Engine>,
}

impl Pattern {
    /// The Cargo feature that patterns need, if that is off.
    pub const MISSING_FEATURE: Option<&str> =
        if cfg!(feature = "regex") { None } else { Some("regex") };

    /// `NMTOKEN`
    pub const NAME_TOKEN: &str = r"\c+";
    /// `Name`
    pub const NAME: &str = r"\i\c*";

    /// The Cargo feature that the pattern `source` needs, if that is off.
    pub fn missing_feature(source: &str) -> Option<&'static str> {
        Self::MISSING_FEATURE.filter(|_| ![Self::NAME_TOKEN, Self::NAME].contains(&source))
    }

    /// The pattern that `source` spells.
    ///
    /// # Errors
    ///
    /// If it has a mistake or is too large, or the feature `regex` is off.
    pub fn new(source: &str) -> Result<Self, String> {
        if let Some(feature) = Self::missing_feature(source) {
            return Err(super::features_are_off("pattern", &[feature]));
        }
        let regex = Regex::parse(source)?;
        if regex.positions() > MAX_POSITIONS {
            return Err(format!(
                "with its counts written out this pattern has over {MAX_POSITIONS} characters: \
                 use `*` in it, and `len` beside it"
            ));
        }
        let parsed = Parsed {
            regex,
            #[cfg(feature = "regex")]
            engine: std::sync::OnceLock::new(),
        };
        Ok(Self { source: source.into(), parsed: Derived(Arc::new(parsed)) })
    }

    /// The pattern as it was declared.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// What the pattern means.
    pub fn regex(&self) -> &Regex {
        &self.parsed.0.regex
    }

    /// Whether this is [`NAME_TOKEN`](Self::NAME_TOKEN) or [`NAME`](Self::NAME).
    pub fn is_of_names(&self) -> bool {
        matches!(self.source(), Self::NAME_TOKEN | Self::NAME)
    }

    /// Whether all of `text` matches, in time linear in it. The first call compiles the pattern.
    pub fn matches(&self, text: &str) -> bool {
        if self.is_of_names() {
            // As in `\i` and `\c`, the colon counts, and nothing beyond the basic plane.
            let is_first =
                |c| self.source() == Self::NAME_TOKEN || c == ':' || chars::is_name_start(c);
            return text.starts_with(is_first)
                && text.chars().all(|c| c == ':' || c <= '\u{FFFF}' && chars::is_name_char(c));
        }
        // Every grammar asks each of its leaves about the empty text, and most about no other.
        #[cfg(feature = "regex")]
        if !text.is_empty() {
            return self.engine().matches(text);
        }
        text.is_empty() && self.regex().is_nullable()
    }

    #[cfg(feature = "regex")]
    pub(super) fn stepper(&self) -> Stepper<'_> {
        self.engine().stepper(self.regex())
    }

    #[cfg(feature = "regex")]
    fn engine(&self) -> &engine::Engine {
        self.parsed.0.engine.get_or_init(|| engine::Engine::new(self.regex()))
    }
}

/// The pattern as a Rust string, raw where that spares backslashes.
impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let source = &*self.source;
        let is_raw =
            source.contains('\\') && !source.contains(|c: char| c == '"' || c.is_control());
        if is_raw { write!(f, "r\"{source}\"") } else { write!(f, "{source:?}") }
    }
}

impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

wire_product!(Pattern, |it| source: String = it.source.to_string() => Self::new(&source).ok()?);
