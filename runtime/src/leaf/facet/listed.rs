//! The facet `enumeration`.

use std::collections::HashSet;
use std::sync::Arc;

use super::{Bound, Comparison};
use crate::leaf::{Base, Derived, Family, Measure, Value};
use crate::{chars, wire_product};

/// Some values of a leaf. Unlike literals they are compared as values, so `01` is the integer 1,
/// and ` a ` is not the string `a`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Listed {
    base: Base,
    texts: Arc<Vec<String>>,
    index: Derived<Arc<Index>>,
}

#[derive(Debug, Default)]
struct Index {
    keys: HashSet<String>,
    /// The values that several keys stand for, as `0` and `-0`, or one moment in two zones.
    points: Vec<Bound>,
}

impl Listed {
    /// The values of `base` that some of `texts` stand for.
    pub fn new(base: Base, texts: &[String]) -> Self {
        let (mut usual, mut index) = (Vec::new(), Index::default());
        for text in texts {
            if let Some(text) = base.parse(text, &()).map(Value::into_text)
                && index.keys.insert(text.clone())
            {
                index.points.extend(Bound::new(base, Comparison::AtLeast, &text).ok());
                usual.push(text);
            }
        }
        Self { base, texts: Arc::new(usual), index: Derived(Arc::new(index)) }
    }

    /// The usual spelling of each value.
    pub fn texts(&self) -> &[String] {
        &self.texts
    }

    /// Whether this has a value that is spelled `text`.
    pub(super) fn has(&self, measure: &Measure<'_>, text: &str) -> bool {
        let Index { keys, points } = &*self.index.0;
        match measure {
            Measure::Text(text) => keys.contains(*text),
            Measure::Point(_) | Measure::Numeral(_) => {
                keys.contains(chars::trim(text)) || points.iter().any(|it| it.is_at(measure))
            }
            _ => self.base.parse(text, &()).is_some_and(|value| keys.contains(&*value.text())),
        }
    }

    /// Whether `other` plainly has all of these.
    pub(super) fn is_within(&self, other: &Self) -> bool {
        self.texts.iter().all(|text| other.index.0.keys.contains(text))
    }

    /// Why `text`, which looks like one of these, is none.
    pub(in crate::leaf) fn near_miss(&self, text: &str) -> Option<String> {
        let is_near = self.base.family() == Family::String
            && self.index.0.keys.contains(&*chars::collapse(text));
        is_near.then(|| "white space counts in a string".to_owned())
    }
}

wire_product!(Listed, |it| base: Base = it.base, texts: Vec<String> = it.texts
    => Self::new(base, &texts));
