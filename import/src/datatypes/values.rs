//! Single values of simple types: enumerations, defaults and fixed values.
//!
//! A literal compares as a token, and XML Schema compares values. The two agree on tokens and
//! names. Elsewhere an enumeration stays a choice of literals, for the sake of its Rust enum, and a
//! note says what differs. Where no Rust type is wanted, the leaf lists the values.

use std::borrow::Cow;

use xml_types_runtime::leaf::{self, Also, LeafType, Literal, Role};
use xml_types_runtime::{CollectVec, chars};

use super::datatype::{Atom, Class, Datatype, Variety, WhiteSpace};
use crate::draft::{Facet, Leaf, Pattern, Purpose, build};

const PADDED: &str = "a listed or fixed `xs:string` is also taken with more white space around or \
    between its words";
const SPELLING: &str = "a listed or fixed number, date or binary value is taken only as the schema \
    spells it: `01` is not `1`";
const QUALIFIED: &str = "the values that an `xs:QName` is restricted to are not enforced";

impl Datatype {
    /// Whether `text` is a value of this type, as far as this build's Cargo features can tell.
    pub(crate) fn admits(&self, text: &str) -> bool {
        let is_listed = |values: &Vec<String>| values.iter().any(|it| self.are_equal(it, text));
        self.enumeration.as_deref().is_none_or(is_listed) && self.fits(text)
    }

    /// The same, whether or not it is listed.
    fn fits(&self, text: &str) -> bool {
        match &*self.variety {
            Variety::Atom(atom) => atom.reads(text),
            Variety::List(item, bounds) => {
                bounds.contains(chars::words(text).count())
                    && chars::words(text).all(|word| item.admits(word))
            }
            Variety::Union(members) => members.iter().any(|member| member.admits(text)),
        }
    }

    /// Whether an element with a default can do without a `?`. Of listed values, a Rust type heeds
    /// only strings here, since its shape hangs on the answer.
    pub(crate) fn takes_no_text(&self) -> bool {
        let is_heeded =
            self.purpose().is_exact() || !self.has_atom(&|atom| atom.class != Class::Text);
        if is_heeded { self.admits("") } else { self.fits("") }
    }

    /// What stands for no text, where an option will not do, as it would take white space too.
    pub(crate) fn no_text(&self) -> Option<Pattern> {
        let is_needed =
            self.purpose().is_exact() && self.has_atom(&|atom| atom.class == Class::Text);
        is_needed.then(Pattern::empty_string)
    }

    /// Whether two texts stand for one value, or this build cannot tell.
    fn are_equal(&self, a: &str, b: &str) -> bool {
        match &*self.variety {
            _ if self.normal(a) == self.normal(b) => true,
            Variety::Atom(atom) if atom.class == Class::Text => false,
            Variety::Atom(atom) => {
                let value = |text| LeafType::from(atom.ty.base()).parse(text, &());
                atom.class == Class::Qualified || value(a).is_none() || value(a) == value(b)
            }
            Variety::List(item, _) => {
                chars::words(a).count() == chars::words(b).count()
                    && chars::words(a).zip(chars::words(b)).all(|(a, b)| item.are_equal(a, b))
            }
            Variety::Union(members) => members.iter().any(|it| it.admits(a) && it.are_equal(a, b)),
        }
    }

    /// As [`admits`](Self::admits), with the cause for an error.
    pub(crate) fn check(&self, text: &str) -> Result<(), String> {
        let which = match &*self.variety {
            _ if self.admits(text) => return Ok(()),
            Variety::Atom(atom) => format!(", which is an `xs:{}`", atom.builtin),
            _ => String::new(),
        };
        Err(format!("{text:?} is not a value of its type{which}"))
    }

    /// The texts that stand for the same value as `text`, in any spelling.
    pub(crate) fn only(&self, text: &str, notes: &mut Vec<String>) -> Result<Pattern, String> {
        self.check(text)?;
        let token = chars::trim(text).trim_start_matches('+');
        Ok(match &*self.variety {
            Variety::Atom(atom @ Atom { leaf: Leaf { base, .. }, .. })
                if atom.is_ordered() && token != "NaN" =>
            {
                let mut facets = vec![Facet::AtLeast(token.into()), Facet::AtMost(token.into())];
                facets.extend(atom.facets_on_spelling(notes));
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
            return self.unlisted(values).pattern(notes);
        } else if let Some(pattern) = self.listing(values, notes) {
            return pattern;
        }
        let mut texts = Vec::new();
        values.iter().for_each(|value| texts.extend(self.spellings(value)));
        build::drop_repeats(&mut texts);
        // A literal would write these with other white space, which is another value.
        if !texts.iter().all(|text| chars::is_collapsed(text)) {
            let alternatives = texts.iter().map(|text| escaped(text)).collect_vec();
            return Pattern::string(Facet::Pattern(alternatives.join("|")));
        }
        if self.has_atom(&|atom| !matches!(atom.class, Class::Text | Class::Boolean)) {
            notes.push(SPELLING.into());
        }
        if self.keeps_white_space() {
            notes.push(PADDED.into());
        }
        let literals = texts.into_iter().map(|text| self.literal(text));
        build::joined(literals.collect_vec(), Pattern::Never, Pattern::Choice)
    }

    /// A literal has no type, so it is told what that asks of it.
    fn literal(&self, text: String) -> Pattern {
        let also = if self.fits(&text) {
            self.role(&text).map_or(Also::Text, Also::Name)
        } else {
            Also::Never
        };
        Pattern::Literal(Literal { text, also })
    }

    fn role(&self, text: &str) -> Option<Role> {
        match &*self.variety {
            Variety::Atom(atom) => atom.ty.base().role(),
            Variety::List(item, _) => {
                let mut roles = chars::words(text).map(|word| item.role(word));
                roles.next()?.filter(|&first| roles.all(|role| role == Some(first)))
            }
            Variety::Union(members) => members.iter().find(|it| it.admits(text))?.role(text),
        }
    }

    /// Leaves that list `values`, where literals would not be exact and no Rust type is wanted.
    fn listing(&self, values: &[String], notes: &mut Vec<String>) -> Option<Pattern> {
        let is_loose = |atom: &Atom| {
            !matches!(atom.class, Class::Text | Class::Gregorian | Class::Boolean)
                || atom.white_space != WhiteSpace::Collapse
                || atom.leaf.facets.iter().any(|facet| matches!(facet, Facet::Unchecked(_)))
        };
        (self.purpose().is_exact() && self.has_atom(&is_loose)).then_some(())?;
        match &*self.variety {
            Variety::Atom(atom) => {
                Some(atom.clone().refined(Facet::Listed(values.to_vec())).pattern(notes))
            }
            Variety::List(..) => {
                (self.purpose() == Purpose::Caution).then(|| self.unlisted(values).pattern(notes))
            }
            Variety::Union(members) => {
                let mut left = values.to_vec();
                let share = |member: &Self| {
                    let own = left.extract_if(.., |value| member.admits(value)).collect_vec();
                    (!own.is_empty()).then(|| member.literals(&own, notes))
                };
                Some(Pattern::Choice(members.iter().filter_map(share).collect_vec()))
            }
        }
    }

    /// This type with any of its values, as its list of them is not enforced.
    fn unlisted(&self, values: &[String]) -> Self {
        let all = Self { enumeration: None, definition: None, ..self.clone() };
        all.unchecked(&format!("the listed values {values:?}"))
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

    fn keeps_white_space(&self) -> bool {
        !self.has_list() && self.has_atom(&|atom| atom.white_space != WhiteSpace::Collapse)
    }

    fn has_atom(&self, test: &dyn Fn(&Atom) -> bool) -> bool {
        match &*self.variety {
            Variety::Atom(atom) => test(atom),
            _ => self.parts().iter().any(|part| part.has_atom(test)),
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

    /// The facets that one value may pass in one spelling and fail in another.
    fn facets_on_spelling(&self, notes: &mut Vec<String>) -> Vec<Facet> {
        let mut facets = self.leaf.facets.clone();
        facets.retain(|it| matches!(it, Facet::Pattern(_) | Facet::Unchecked(_)));
        // The Rust type is the same without them, so they are no reason to ask for a feature.
        if let (Some(feature), false) = (leaf::Pattern::MISSING_FEATURE, facets.is_empty()) {
            notes.push(format!(
                "without the feature `{feature}`, a fixed value may have any spelling"
            ));
            facets.clear();
        }
        facets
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
