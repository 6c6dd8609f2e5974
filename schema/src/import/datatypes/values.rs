//! Single values of simple types: enumerations, defaults and fixed values.
//!
//! A literal compares as a token, and XML Schema compares values. The two agree on tokens and
//! names. Elsewhere an enumeration stays a choice of literals, for the sake of its Rust enum, and a
//! note says what differs.

use std::borrow::Cow;

use rustc_hash::FxHashSet;
use xml_types_runtime::chars;

use super::builtin::{Class, WhiteSpace};
use super::{Atom, Datatype, Variety};
use crate::import::draft::{Facet, Leaf, Pattern};

const PADDED: &str = "a listed or fixed `xs:string` is also taken with more white space around or \
    between its words";
const SPELLING: &str = "a listed or fixed number, date or binary value is taken only as the schema \
    spells it: `01` is not `1`";
const QUALIFIED: &str = "the values that an `xs:QName` is restricted to are not enforced";

impl Datatype {
    /// Whether `text` is a value of this type, as far as this build's Cargo features can tell.
    pub(crate) fn admits(&self, text: &str) -> bool {
        let is_listed = |values: &[String]| {
            !self.is_textual() || values.iter().any(|it| self.normal(it) == self.normal(text))
        };
        self.enumeration.as_deref().is_none_or(is_listed)
            && match &*self.variety {
                Variety::Atom(atom) => atom.reads(text),
                Variety::List(item, bounds) => {
                    bounds.contains(chars::words(text).count())
                        && chars::words(text).all(|word| item.admits(word))
                }
                Variety::Union(members) => members.iter().any(|member| member.admits(text)),
            }
    }

    /// As [`admits`](Self::admits), with the cause for an error.
    pub(crate) fn check(&self, text: &str) -> Result<(), String> {
        match &*self.variety {
            _ if self.admits(text) => Ok(()),
            Variety::Atom(atom) => Err(format!(
                "{text:?} is not a value of its type, which is an `xs:{}`",
                atom.builtin
            )),
            _ => Err(format!("{text:?} is not a value of its type")),
        }
    }

    /// The texts that stand for the same value as `text`, in any spelling.
    pub(crate) fn only(&self, text: &str, notes: &mut Vec<String>) -> Result<Pattern, String> {
        self.check(text)?;
        let token = chars::trim(text).trim_start_matches('+');
        Ok(match &*self.variety {
            Variety::Atom(atom @ Atom { leaf: Leaf { base, .. }, .. })
                if atom.is_ordered() && token != "NaN" =>
            {
                let facets = vec![Facet::AtLeast(token.into()), Facet::AtMost(token.into())];
                Pattern::Leaf(Leaf { base, facets })
            }
            _ => self.literals(&[text.to_owned()], notes),
        })
    }

    /// Whether the values are qualified names, whose prefixes mean nothing outside their document.
    pub(crate) fn is_qualified(&self) -> bool {
        self.has_atom(&|atom| atom.class == Class::Qualified)
    }

    /// A choice of `values`.
    pub(super) fn literals(&self, values: &[String], notes: &mut Vec<String>) -> Pattern {
        if self.is_qualified() {
            notes.push(QUALIFIED.into());
            return Self { enumeration: None, definition: None, ..self.clone() }.pattern(notes);
        }
        let mut texts: Vec<_> = values.iter().flat_map(|value| self.spellings(value)).collect();
        let mut seen = FxHashSet::default();
        texts.retain(|text| seen.insert(text.clone()));
        // A literal would write these with other white space, which is another value.
        if !texts.iter().all(|text| chars::is_collapsed(text)) {
            let alternatives: Vec<_> = texts.iter().map(|text| escaped(text)).collect();
            let facets = vec![Facet::Pattern(alternatives.join("|"))];
            return Pattern::Leaf(Leaf { base: "String", facets });
        }
        if self.has_atom(&|atom| !matches!(atom.class, Class::Text | Class::Boolean)) {
            notes.push(SPELLING.into());
        }
        if self.keeps_white_space() {
            notes.push(PADDED.into());
        }
        match <[_; 1]>::try_from(texts) {
            Ok([only]) => Pattern::Literal(only),
            Err(texts) if texts.is_empty() => Pattern::Never,
            Err(texts) => Pattern::Choice(texts.into_iter().map(Pattern::Literal).collect()),
        }
    }

    fn spellings(&self, value: &str) -> Vec<String> {
        let is_boolean = matches!(&*self.variety, Variety::Atom(it) if it.class == Class::Boolean);
        match &*self.normal(value) {
            "true" | "1" if is_boolean => vec!["true".into(), "1".into()],
            "false" | "0" if is_boolean => vec!["false".into(), "0".into()],
            text => vec![text.to_owned()],
        }
    }

    /// `text` after the facet `whiteSpace`.
    fn normal<'t>(&self, text: &'t str) -> Cow<'t, str> {
        match &*self.variety {
            Variety::Atom(Atom { white_space: WhiteSpace::Preserve, .. }) => text.into(),
            Variety::Atom(Atom { white_space: WhiteSpace::Replace, .. }) => {
                text.replace(['\t', '\n', '\r'], " ").into()
            }
            _ => chars::collapse(text),
        }
    }

    fn is_textual(&self) -> bool {
        !self.has_atom(&|atom| atom.class != Class::Text)
    }

    fn keeps_white_space(&self) -> bool {
        !self.has_list() && self.has_atom(&|atom| atom.white_space != WhiteSpace::Collapse)
    }

    fn has_atom(&self, test: &dyn Fn(&Atom) -> bool) -> bool {
        match &*self.variety {
            Variety::Atom(atom) => test(atom),
            Variety::List(item, _) => item.has_atom(test),
            Variety::Union(members) => members.iter().any(|member| member.has_atom(test)),
        }
    }
}

impl Atom {
    /// Whether `text` is a value, or this build cannot tell.
    fn reads(&self, text: &str) -> bool {
        self.class == Class::Qualified
            || self.ty.base().missing_feature().is_some()
            || self.ty.reads(text)
    }

    fn is_ordered(&self) -> bool {
        matches!(self.class, Class::Sized | Class::Integer | Class::Decimal | Class::Ordered)
    }
}

/// A regular expression for just `text`.
pub(crate) fn escaped(text: &str) -> String {
    let escape = |c| match c {
        '\n' => r"\n".to_owned(),
        '\r' => r"\r".to_owned(),
        '\t' => r"\t".to_owned(),
        _ if r"\|.?*+(){}[]".contains(c) => format!(r"\{c}"),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}
