//! Restricts a simple type by facets.

use std::num::IntErrorKind;

use xml_types_runtime::{Bounds, chars};

use super::builtin::{Class, WhiteSpace};
use super::{Atom, Datatype, Variety, values};
use crate::import::draft::{Facet, Leaf};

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
        let named = |wanted| {
            let all = facets.iter().enumerate();
            all.filter(move |(_, (name, _))| *name == wanted).map(|(index, facet)| (index, facet.1))
        };
        let mut this = self.clone();
        for (index, &(name, value)) in facets.iter().enumerate() {
            if !matches!(name, "pattern" | "enumeration") {
                this = this.with(name, value, notes).map_err(|cause| (index, cause))?;
            }
        }
        for (index, pattern) in named("pattern") {
            values::check_pattern(pattern).map_err(|cause| (index, cause))?;
        }
        if let Some((index, _)) = named("pattern").next() {
            let patterns: Vec<_> = named("pattern").map(|(_, pattern)| pattern).collect();
            this = this.with("pattern", &patterns.join("|"), notes).map_err(|it| (index, it))?;
        }
        for (index, value) in named("enumeration") {
            self.check(value).map_err(|cause| (index, cause))?;
        }
        let listed: Vec<_> = named("enumeration").map(|(_, value)| value.to_owned()).collect();
        if !listed.is_empty() {
            this = Self { enumeration: Some(listed.into()), definition: None, ..this };
        }
        if let Some(all) = this.enumeration.take() {
            this.enumeration = Some(all.iter().filter(|it| this.admits(it)).cloned().collect());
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
                return Ok(self.clone());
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
                if self.white_space == WhiteSpace::Replace {
                    notes.push("this pattern sees tabs and line breaks, and not spaces".into());
                }
                Some(Facet::Pattern(value.to_owned()))
            }
            (_, Text | Binary) if is_length => {
                Some(Facet::Length(narrowed(self.length(), name, value)?))
            }
            // XML Schema allows these, and says that they always hold.
            (_, Qualified) if is_length => None,
            ("totalDigits", Sized | Integer | Decimal) => Some(Facet::Digits(count(name, value)?)),
            ("fractionDigits", Decimal) => Some(Facet::Fraction(count(name, value)?)),
            ("fractionDigits", Sized | Integer) => count(name, value).map(|_| None)?,
            (_, Sized | Integer | Decimal | Ordered) if is_bound => self.bound(name, value)?,
            (_, Gregorian) if is_bound => {
                notes.push(format!("`{name}` on an `xs:{}` is not enforced", self.builtin));
                None
            }
            _ => return Err(format!("`{name}` does not apply to `xs:{}`", self.builtin)),
        };
        if let Some(facet) = facet.filter(|facet| *facet != Facet::Length(Bounds::ANY))
            && values::narrows(&self.leaf, &facet)?
        {
            self.leaf.facets.retain(|old| !facet.replaces(old));
            self.leaf.facets.push(facet);
            self.leaf.facets.sort_by_key(|facet| (!facet.is_lower(), !facet.is_upper()));
        }
        Ok(self)
    }

    fn with_white_space(mut self, value: &str) -> Result<Self, String> {
        let white_space = match value {
            "preserve" => WhiteSpace::Preserve,
            "replace" => WhiteSpace::Replace,
            "collapse" => WhiteSpace::Collapse,
            _ => {
                return Err(format!(
                    "`whiteSpace` is preserve, replace or collapse, not {value:?}"
                ));
            }
        };
        if white_space < self.white_space {
            return Err(format!("`whiteSpace` cannot go back to {value} from its base type's"));
        }
        match white_space {
            WhiteSpace::Replace => self.builtin = "normalizedString",
            WhiteSpace::Collapse if self.leaf.base == "String" => self.leaf.base = "Token",
            _ => {}
        }
        Ok(Self { white_space, ..self })
    }

    fn length(&self) -> Bounds {
        let bounds = |facet: &Facet| if let Facet::Length(it) = facet { Some(*it) } else { None };
        self.leaf.facets.iter().find_map(bounds).unwrap_or(Bounds::ANY)
    }

    /// The facet for one end of a range, unless that is beyond all that the leaf holds.
    fn bound(&self, name: &str, value: &str) -> Result<Option<Facet>, String> {
        let text = chars::trim(value).trim_start_matches('+').to_owned();
        let is_beyond = self.class == Class::Integer
            && is_integer(&text)
            && text.starts_with('-') == name.starts_with("min")
            && !values::reads(&Leaf { base: self.leaf.base, facets: Vec::new() }, &text);
        let facet = match name {
            "minInclusive" => Facet::AtLeast,
            "minExclusive" => Facet::Above,
            "maxInclusive" => Facet::AtMost,
            _ => Facet::Below,
        };
        Ok((!is_beyond).then(|| facet(text)))
    }
}

impl Facet {
    pub(super) fn is_lower(&self) -> bool {
        matches!(self, Self::AtLeast(_) | Self::Above(_))
    }

    pub(super) fn is_upper(&self) -> bool {
        matches!(self, Self::AtMost(_) | Self::Below(_))
    }

    /// Whether `old` says nothing more once this, which narrows the type, is there.
    fn replaces(&self, old: &Self) -> bool {
        match self {
            Self::AtLeast(_) | Self::Above(_) => old.is_lower(),
            Self::AtMost(_) | Self::Below(_) => old.is_upper(),
            Self::Pattern(_) => self == old,
            _ => std::mem::discriminant(self) == std::mem::discriminant(old),
        }
    }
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
    let max = (name != "minLength").then_some(count).into_iter().chain(old.max).min();
    match max {
        Some(max) if max < min => Err(format!("no length is at least {min} and at most {max}")),
        _ => Ok(Bounds { min, max: max.filter(|&max| max < u32::MAX) }),
    }
}
