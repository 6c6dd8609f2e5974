//! The built-in simple types of XML Schema 1.0.

use xml_types_runtime::leaf::Pattern;
use xml_types_runtime::{Bounds, CollectVec};

use super::datatype::{Atom, Class, Datatype, Variety, WhiteSpace};
use crate::draft::{Facet, Leaf, Purpose};

const NCNAME: &str = r"[\i-[:]][\c-[:]]*";
const YEAR: &str = "-?([1-9][0-9]{3,}|0[0-9]{3})";
const MONTH: &str = "(0[1-9]|1[0-2])";
const DAY: &str = "(0[1-9]|[12][0-9]|3[01])";
const MONTH_DAY: &str =
    "((0[1-9]|1[0-2])-(0[1-9]|[12][0-9])|(0[13-9]|1[0-2])-30|(0[13578]|1[02])-31)";
const ZONE: &str = r"(Z|[+\-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))?";

/// Each atomic type, with its leaf.
const ATOMS: &[(&str, &str, Class)] = &[
    ("anySimpleType", "String", Class::Text),
    ("string", "String", Class::Text),
    ("normalizedString", "String", Class::Text),
    ("token", "Token", Class::Text),
    ("language", "Token", Class::Text),
    ("Name", "Token", Class::Text),
    ("NCName", "Token", Class::Text),
    ("NMTOKEN", "Token", Class::Text),
    ("ENTITY", "Token", Class::Text),
    ("anyURI", "Token", Class::Text),
    ("ID", "Id", Class::Text),
    ("IDREF", "IdRef", Class::Text),
    ("boolean", "bool", Class::Boolean),
    ("byte", "i8", Class::Sized),
    ("short", "i16", Class::Sized),
    ("int", "i32", Class::Sized),
    ("long", "i64", Class::Sized),
    ("unsignedByte", "u8", Class::Sized),
    ("unsignedShort", "u16", Class::Sized),
    ("unsignedInt", "u32", Class::Sized),
    ("unsignedLong", "u64", Class::Sized),
    ("integer", "i64", Class::Integer),
    ("negativeInteger", "i64", Class::Integer),
    ("nonPositiveInteger", "i64", Class::Integer),
    ("nonNegativeInteger", "u64", Class::Integer),
    ("positiveInteger", "u64", Class::Integer),
    ("decimal", "Decimal", Class::Decimal),
    ("float", "f32", Class::Ordered),
    ("double", "f64", Class::Ordered),
    ("date", "Date", Class::Ordered),
    ("time", "Time", Class::Ordered),
    ("dateTime", "DateTime", Class::Ordered),
    ("duration", "Duration", Class::Ordered),
    ("gYear", "Token", Class::Gregorian),
    ("gYearMonth", "Token", Class::Gregorian),
    ("gMonth", "Token", Class::Gregorian),
    ("gMonthDay", "Token", Class::Gregorian),
    ("gDay", "Token", Class::Gregorian),
    ("base64Binary", "Base64", Class::Binary),
    ("hexBinary", "Hex", Class::Binary),
    ("QName", "QName", Class::Qualified),
    ("NOTATION", "QName", Class::Qualified),
];

/// Each list type, with the type of its items.
const LISTS: &[(&str, &str)] =
    &[("NMTOKENS", "NMTOKEN"), ("IDREFS", "IDREF"), ("ENTITIES", "ENTITY")];

impl Datatype {
    /// The built-in type with this local name.
    pub(crate) fn builtin(name: &str, purpose: Purpose) -> Option<Self> {
        if let Some((_, item)) = LISTS.iter().find(|(list, _)| *list == name) {
            return Some(Self::new(Variety::List(Self::builtin(item, purpose)?, Bounds::SOME)));
        }
        let &(builtin, base, class) = ATOMS.iter().find(|(atom, ..)| *atom == name)?;
        let white_space = match builtin {
            "anySimpleType" | "string" => WhiteSpace::Preserve,
            "normalizedString" => WhiteSpace::Replace,
            _ => WhiteSpace::Collapse,
        };
        let mut leaf = Leaf { base, facets: Vec::from_iter(facet(builtin)) };
        if purpose.is_exact() {
            leaf.facets
                .extend((builtin == "nonNegativeInteger").then(|| Facet::AtLeast("0".into())));
            leaf.base = match class {
                Class::Integer => "integer",
                Class::Decimal => "decimal",
                _ if white_space == WhiteSpace::Replace => builtin,
                _ => base,
            };
        }
        let atom = Atom { builtin, class, purpose, white_space, ty: leaf.ty(), leaf };
        let (caveat, this) = (atom.caveat(), Self::new(Variety::Atom(atom)));
        Some(caveat.map_or(this.clone(), |caveat| this.unchecked(caveat)))
    }

    /// `xs:anySimpleType`
    pub(crate) fn any(purpose: Purpose) -> Self {
        Self::builtin("anySimpleType", purpose).expect("it is in the table")
    }

    /// The local names of the built-in types.
    pub(crate) fn builtin_names() -> Vec<&'static str> {
        ATOMS.iter().map(|atom| atom.0).chain(LISTS.iter().map(|list| list.0)).collect_vec()
    }
}

/// What tells `builtin` from its leaf.
fn facet(builtin: &str) -> Option<Facet> {
    Some(match builtin {
        "negativeInteger" => Facet::Below("0".into()),
        "nonPositiveInteger" => Facet::AtMost("0".into()),
        "positiveInteger" => Facet::Above("0".into()),
        "language" => Facet::Pattern("[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*".into()),
        "Name" => Facet::Pattern(Pattern::NAME.into()),
        "NCName" | "ENTITY" => Facet::Pattern(NCNAME.into()),
        "NMTOKEN" => Facet::Pattern(Pattern::NAME_TOKEN.into()),
        "gYear" => Facet::Pattern(format!("{YEAR}{ZONE}")),
        "gYearMonth" => Facet::Pattern(format!("{YEAR}-{MONTH}{ZONE}")),
        "gMonth" => Facet::Pattern(format!("--{MONTH}{ZONE}")),
        "gMonthDay" => Facet::Pattern(format!("--{MONTH_DAY}{ZONE}")),
        "gDay" => Facet::Pattern(format!("---{DAY}{ZONE}")),
        _ => return None,
    })
}

impl Atom {
    /// How the leaf falls short of the type.
    pub(super) fn caveat(&self) -> Option<&'static str> {
        Some(match self.builtin {
            "anyURI" => "the syntax of an `xs:anyURI` is not checked",
            "ENTITY" => "an `xs:ENTITY` is not checked to name an unparsed entity",
            "NOTATION" => "an `xs:NOTATION` is not checked to name a notation",
            _ if self.purpose.is_exact() => return None,
            "normalizedString" if self.white_space == WhiteSpace::Replace => {
                "an `xs:normalizedString` keeps its tabs and line breaks"
            }
            _ if self.class == Class::Integer && !self.is_bounded() => {
                "an integer of unbounded size is refused if it does not fit in 64 bits"
            }
            _ => return None,
        })
    }

    fn is_bounded(&self) -> bool {
        let has = |test: fn(&Facet) -> bool| self.leaf.facets.iter().any(test);
        let has_lower = has(|it| matches!(it, Facet::AtLeast(_) | Facet::Above(_)));
        let has_upper = has(|it| matches!(it, Facet::AtMost(_) | Facet::Below(_)));
        has(|it| matches!(it, Facet::Digits(..=38)))
            || has_upper && (has_lower || self.leaf.base.starts_with('u'))
    }
}
