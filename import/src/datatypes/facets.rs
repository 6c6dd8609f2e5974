//! Restricts a simple type by facets.

use std::num::IntErrorKind;
use std::rc::Rc;

use xml_types_runtime::leaf::pattern::{Pattern, Regex};
use xml_types_runtime::{Bounds, CollectVec, chars};

use super::datatype::{Atom, Class, Datatype, Variety, WhiteSpace};
use crate::draft::{Facet, Leaf, Purpose};

/// The names of the facets.
pub(crate) const FACETS: &[&str] = &[
    "enumeration",
    "fractionDigits",
    "length",
    "maxExclusive",
    "maxInclusive",
    "maxLength",
    "minExclusive",
    "minInclusive",
    "minLength",
    "pattern",
    "totalDigits",
    "whiteSpace",
];

impl Datatype {
    /// One step of restriction by `facets`, which are names and values. The patterns of one step
    /// are alternatives, and so are its enumerations.
    ///
    /// # Errors
    ///
    /// The index of the facet at fault, and the cause.
    pub(crate) fn restrict(
        &self,
        facets: &[(&str, &str)],
        notes: &mut Vec<String>,
    ) -> Result<Self, (usize, String)> {
        let (mut this, mut patterns, mut listed) = (self.clone(), Vec::new(), Vec::new());
        for (index, &(name, value)) in facets.iter().enumerate() {
            match name {
                "pattern" => patterns.push((index, value)),
                "enumeration" => listed.push((index, value)),
                _ => this = this.with(name, value, notes).map_err(|cause| (index, cause))?,
            }
        }
        for &(index, pattern) in &patterns {
            if Pattern::MISSING_FEATURE.is_none() {
                Regex::parse(pattern).map_err(|cause| (index, cause))?;
            }
        }
        if let Some(&(index, _)) = patterns.first() {
            let patterns = patterns.iter().map(|(_, pattern)| *pattern).collect_vec();
            this = this.with("pattern", &patterns.join("|"), notes).map_err(|it| (index, it))?;
        }
        for &(index, value) in &listed {
            self.check(value).map_err(|cause| (index, cause))?;
        }
        if !listed.is_empty() {
            let listed = listed.iter().map(|&(_, value)| value.to_owned()).collect_vec();
            this = Self { enumeration: Some(Rc::new(listed)), definition: None, ..this };
        }
        if let Some(all) = this.enumeration.take() {
            this.enumeration =
                Some(Rc::new(all.iter().filter(|it| this.admits(it)).cloned().collect_vec()));
        }
        Ok(this)
    }

    fn with(&self, name: &str, value: &str, notes: &mut Vec<String>) -> Result<Self, String> {
        let variety = match (&*self.variety, name) {
            _ if !FACETS.contains(&name) => return Err(format!("`{name}` is not a facet")),
            (Variety::Atom(atom), _) => Variety::Atom(atom.clone().with(name, value, notes)?),
            (Variety::List(item, old), "length" | "minLength" | "maxLength") => {
                Variety::List(item.clone(), narrowed(*old, name, value)?)
            }
            (Variety::List(..), "whiteSpace") if chars::trim(value) == "collapse" => {
                return Ok(self.clone());
            }
            (Variety::List(..), "pattern") => {
                notes.push("a pattern on a whole list is not enforced".into());
                return Ok(self.unchecked(&format!("the pattern {value:?} on a whole list")));
            }
            (Variety::Union(members), "pattern") => {
                let restrict = |member: &Self| member.restrict(&[(name, value)], notes);
                let members: Result<_, _> = members.iter().map(restrict).collect();
                Variety::Union(members.map_err(|(_, cause)| cause)?)
            }
            (Variety::List(..), _) => return Err(format!("`{name}` does not apply to a list")),
            (Variety::Union(_), _) => return Err(format!("`{name}` does not apply to a union")),
        };
        Ok(Self { enumeration: self.enumeration.clone(), ..Self::new(variety) })
    }
}

impl Atom {
    fn with(mut self, name: &str, value: &str, notes: &mut Vec<String>) -> Result<Self, String> {
        use Class::{Binary, Decimal, Gregorian, Integer, Ordered, Qualified, Sized, Text};
        let is_length = matches!(name, "length" | "minLength" | "maxLength");
        let is_bound = name.ends_with("clusive");
        let facet = match (name, self.class) {
            ("whiteSpace", _) => return self.with_white_space(chars::trim(value)),
            ("pattern", _) => {
                if self.white_space == WhiteSpace::Replace && !self.purpose.is_exact() {
                    notes.push("this pattern sees tabs and line breaks, and not spaces".into());
                }
                Some(Facet::Pattern(value.to_owned()))
            }
            (_, Text | Binary) if is_length => {
                Some(Facet::Length(narrowed(self.length(), name, value)?))
            }
            // XML Schema allows these, and says that they always hold.
            (_, Qualified) if is_length => None,
            ("totalDigits", Sized | Integer | Decimal) => {
                let digits = count(name, value)?;
                self.make_room(&"9".repeat(digits.min(40) as usize));
                Some(Facet::Digits(digits))
            }
            ("fractionDigits", Decimal) => Some(Facet::Fraction(count(name, value)?)),
            ("fractionDigits", Sized | Integer) => count(name, value).map(|_| None)?,
            (_, Sized | Integer | Decimal | Ordered) if is_bound => self.bound(name, value),
            (_, Gregorian) if is_bound => {
                notes.push(format!("`{name}` on an `xs:{}` is not enforced", self.builtin));
                let what = format!("`{name}` {} on an `xs:{}`", chars::trim(value), self.builtin);
                (self.purpose == Purpose::Caution).then_some(Facet::Unchecked(what))
            }
            _ => return Err(format!("`{name}` does not apply to `xs:{}`", self.builtin)),
        };
        if let Some(facet) = facet.filter(|facet| *facet != Facet::Length(Bounds::ANY)) {
            self.check(&facet).map_err(|cause| format!("`{name}` is {value:?}: {cause}"))?;
            self.leaf.facets.push(facet);
        }
        Ok(Self { ty: self.leaf.ty(), ..self })
    }

    /// What is right, but beyond a leaf or this build, is left for the emitter to note.
    fn check(&self, facet: &Facet) -> Result<(), String> {
        let (Facet::AtLeast(text) | Facet::Above(text) | Facet::AtMost(text) | Facet::Below(text)) =
            facet
        else {
            return Ok(());
        };
        match facet.refine(&self.leaf.ty()) {
            _ if self.ty.base().missing_feature().is_some() => Ok(()),
            Ok(Some(_)) => Ok(()),
            Ok(None) => Err("that leaves no value".to_owned()),
            Err(_) if self.class == Class::Decimal && is_integer(&text.replacen('.', "", 1)) => {
                Ok(())
            }
            Err(_) => Err(format!("that is not an `xs:{}`", self.builtin)),
        }
    }

    /// Gives an integer of any size 128 bits, if `number` needs them and they are enough.
    fn make_room(&mut self, number: &str) {
        let wider = if self.leaf.base.starts_with('u') { "u128" } else { "i128" };
        if self.class == Class::Integer && !holds(self.leaf.base, number) && holds(wider, number) {
            self.leaf.base = wider;
        }
    }

    fn with_white_space(mut self, value: &str) -> Result<Self, String> {
        let white_space = match value {
            "preserve" => WhiteSpace::Preserve,
            "replace" => WhiteSpace::Replace,
            "collapse" => WhiteSpace::Collapse,
            _ => {
                let cause = format!("`whiteSpace` is preserve, replace or collapse, not {value:?}");
                return Err(cause);
            }
        };
        if white_space < self.white_space {
            return Err(format!("`whiteSpace` cannot go back to {value} from its base type's"));
        }
        match white_space {
            WhiteSpace::Replace => {
                self.builtin = "normalizedString";
                self.leaf.base =
                    if self.purpose.is_exact() { self.builtin } else { self.leaf.base };
            }
            WhiteSpace::Collapse if self.white_space != white_space => self.leaf.base = "Token",
            _ => {}
        }
        Ok(Self { white_space, ty: self.leaf.ty(), ..self })
    }

    fn length(&self) -> Bounds {
        let bounds = |facet: &Facet| if let Facet::Length(it) = facet { Some(*it) } else { None };
        self.leaf.facets.iter().rev().find_map(bounds).unwrap_or(Bounds::ANY)
    }

    /// The facet for one end of a range, unless that is beyond all that the leaf holds.
    fn bound(&mut self, name: &str, value: &str) -> Option<Facet> {
        let text = chars::trim(value).trim_start_matches('+').to_owned();
        self.make_room(&text);
        let is_beyond = self.class == Class::Integer
            && is_integer(&text)
            && text.starts_with('-') == name.starts_with("min")
            && !holds(self.leaf.base, &text);
        let facet = match name {
            "minInclusive" => Facet::AtLeast,
            "minExclusive" => Facet::Above,
            "maxInclusive" => Facet::AtMost,
            _ => Facet::Below,
        };
        (!is_beyond).then(|| facet(text))
    }
}

fn holds(base: &'static str, text: &str) -> bool {
    Leaf { base, facets: Vec::new() }.ty().reads(text)
}

fn is_integer(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// A count. No text is as long as the largest, so that stands for all above it.
fn count(name: &str, value: &str) -> Result<u32, String> {
    match chars::trim(value).parse::<u32>() {
        Ok(count) => Ok(count),
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => Ok(u32::MAX),
        Err(_) => Err(format!("`{name}` must be a whole number from 0, but it is {value:?}")),
    }
}

/// The lengths of `old` that the facet allows.
fn narrowed(old: Bounds, name: &str, value: &str) -> Result<Bounds, String> {
    let count = count(name, value)?;
    let min = if name == "maxLength" { old.min } else { old.min.max(count) };
    let max = if name == "minLength" { old.max } else { Some(old.max.unwrap_or(count).min(count)) };
    match max {
        Some(max) if max < min => Err(format!("no length is at least {min} and at most {max}")),
        _ => Ok(Bounds { min, max: max.filter(|&max| max < u32::MAX) }),
    }
}
