//! The texts of each leaf, as a regular expression.
//!
//! Floats, dates, durations and `QName`s have no exact one of a sensible size. So the expression for
//! what a leaf *writes* may hold too much, and that for what it *keeps* too little: an inclusion
//! between the two is then true, and a text against it has to be tried on the real leaves.

use xml_types_runtime::leaf::{Base, Comparison, Facet, Family, LeafType, Listed};
use xml_types_runtime::{Bounds, CollectVec, chars};

use super::numerals::MOST_DIGITS;
use super::regex::{Re, Regexes};
use super::texts::{Leaf, bounds, last_integer, length};

pub(super) const COLLAPSED: &str = r"(\S+( \S+)*)?";
const INTEGER: &str = r"[+\-]?[0-9]+";
const EXPONENT: &str = r"[eE][+\-]?[0-9]+";
pub(super) const NUMERAL: &str = r"[+\-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)";
const NAME: &str = "[\\i\u{10000}-\u{EFFFF}-[:]][\\c\u{10000}-\u{EFFFF}-[:]]*";
const YEAR: &str = "-?([1-9][0-9]{3,8}|0[1-9][0-9]{2}|00[1-9][0-9]|000[1-9])";
/// But for the 29th of February.
const DAY: &str =
    "(0[1-9]|1[0-2])-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31";
const CLOCK: &str = r"([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]{1,9})?";
const ANY_CLOCK: &str =
    r"(([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]{1,9}0*)?|24:00:00(\.0+)?)";
const ZONE: &str = r"(Z|[+\-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))?";

/// Above this length a binary leaf is worth a [cap](longest), although that is less exact.
const MANY_BYTES: u32 = 300;

/// The most characters that `writer` writes, where [`Regexes::written`] does not count them.
///
/// A search by length needs no states for that, as it meets each state first by its shortest text.
pub(super) fn longest(writer: &Leaf) -> Option<usize> {
    let Leaf::Typed(leaf) = writer else { return None };
    let most = length(leaf).max;
    let bytes = most.filter(|&most| most > MANY_BYTES).map(|most| most as usize);
    match leaf.base() {
        base if matches!(base.family(), Family::String | Family::PrivateName) => {
            most.map(|most| most as usize)
        }
        Base::Hex => bytes.map(|bytes| 2 * bytes),
        Base::Base64 if !leaf.has_pattern() => bytes.map(|bytes| 4 * bytes.div_ceil(3)),
        // `-0.`, and the zeros and the digits of the least normal number.
        Base::F32 if !leaf.has_pattern() => Some(48),
        Base::F64 if !leaf.has_pattern() => Some(327),
        _ => None,
    }
}

#[derive(Clone, Copy)]
pub(super) enum Role<'a> {
    Writes,
    /// As a left side, at least what it reads.
    Reads,
    /// Of the texts that one leaf has, if it is known which.
    Keeps(Option<&'a LeafType>),
}

impl Regexes {
    /// At least the texts that `writer` writes, and those that are longer than its [`longest`].
    pub(super) fn written(&mut self, writer: &Leaf) -> Re {
        match writer {
            Leaf::Typed(leaf) if longest(writer).is_some() => {
                self.typed(leaf, Bounds { max: None, ..length(leaf) }, Role::Writes)
            }
            _ => self.bare(writer, Role::Writes),
        }
    }

    /// Among the texts that `writer` writes, at most those that `keeper` keeps.
    pub(super) fn kept(&mut self, keeper: &Leaf, writer: &Leaf) -> Re {
        let source =
            if matches!(keeper, Leaf::List(..)) { writer.only_item() } else { writer }.typed();
        let (space, gap) = (self.parse(r"\s*"), self.parse(r"\s+"));
        let core = match keeper {
            Leaf::Literal(text) => {
                let words = chars::words(text).flat_map(|word| [gap, self.text(word)]);
                let parts = words.skip(1).collect_vec();
                self.sequence(&parts)
            }
            _ => self.bare(keeper, Role::Keeps(source)),
        };
        match keeper {
            Leaf::Typed(leaf) if leaf.base().family() == Family::String => core,
            Leaf::List(..) => core,
            _ => self.sequence(&[space, core, space]),
        }
    }

    /// Without the white space that may stand around a value.
    fn bare(&mut self, leaf: &Leaf, role: Role<'_>) -> Re {
        match leaf {
            Leaf::Typed(leaf) => self.typed(leaf, length(leaf), role),
            Leaf::Literal(text) => self.text(text),
            Leaf::List(_, Bounds { max: Some(0), .. }) | Leaf::Undecided(_) => Re::NEVER,
            Leaf::List(items, bounds) => {
                let items = items.iter().map(|item| self.bare(item, role)).collect_vec();
                self.some_words(&items, *bounds)
            }
        }
    }

    /// So many words but at least one, each of one of `items`, with a space between them.
    pub(super) fn some_words(&mut self, items: &[Re], bounds: Bounds) -> Re {
        let item = [self.or(items), self.parse(r"\S+")];
        let (item, space) = (self.and(&item), self.char(' '));
        let next = self.then(space, item);
        let rest = self.repeat(next, bounds.after(1));
        if bounds.max == Some(0) { Re::NEVER } else { self.then(item, rest) }
    }

    pub(super) fn typed(&mut self, leaf: &LeafType, length: Bounds, role: Role<'_>) -> Re {
        let texts = match leaf.base().family() {
            Family::String | Family::PrivateName => self.string(leaf.base(), length, role),
            Family::Binary => self.binary(leaf, length, role),
            Family::Integer | Family::Float | Family::Decimal => self.number(leaf, role),
            _ => self.other(leaf, role),
        };
        self.narrowed(texts, leaf, role)
    }

    /// Those of `texts` that the patterns of `leaf` and its list of values allow.
    pub(super) fn narrowed(&mut self, texts: Re, leaf: &LeafType, role: Role<'_>) -> Re {
        let mut parts = leaf.patterns().map(|it| self.add(it.regex())).collect_vec();
        parts.extend(leaf.listed().map(|listed| self.listed(leaf, listed, role)));
        self.and(&[parts, vec![texts]].concat())
    }

    fn listed(&mut self, leaf: &LeafType, listed: &Listed, role: Role<'_>) -> Re {
        let one = |text: &String| match (leaf.base().family(), role) {
            (Family::Integer | Family::Decimal, _) => {
                let ends =
                    [Comparison::AtLeast, Comparison::AtMost].map(|it| self.compared(it, text));
                self.and(&ends)
            }
            (Family::String | Family::PrivateName, _) | (_, Role::Keeps(_)) => self.text(text),
            _ => Re::ALL,
        };
        let values = listed.texts().iter().map(one).collect_vec();
        self.or(&values)
    }

    fn string(&mut self, base: Base, length: Bounds, role: Role<'_>) -> Re {
        let any = self.parse(r"[\s\S]");
        let parts = [
            if length == Bounds::ANY { Re::ALL } else { self.repeat(any, length) },
            match base {
                Base::Token if !matches!(role, Role::Reads) => self.parse(COLLAPSED),
                Base::Id | Base::IdRef => self.parse(NAME),
                _ => Re::ALL,
            },
        ];
        self.and(&parts)
    }

    fn binary(&mut self, leaf: &LeafType, length: Bounds, role: Role<'_>) -> Re {
        let is_read = !matches!(role, Role::Writes);
        if leaf.base() == Base::Hex {
            let byte = self.parse(match is_read || leaf.has_pattern() {
                true => "[0-9A-Fa-f]{2}",
                false => "[0-9A-F]{2}",
            });
            return self.repeat(byte, length);
        }
        // A pattern sees the text collapsed, and may ask for spaces in it.
        let gap = match (role, leaf.has_pattern()) {
            (Role::Writes, false) => "",
            (_, true) => " ?",
            (_, false) => r"\s*",
        };
        let any = format!("([A-Za-z0-9+/]{gap})");
        let group = self.parse(&format!("{any}{{4}}"));
        let ends = [
            String::new(),
            format!("{any}[AQgw]{gap}={gap}="),
            format!("{any}{{2}}[AEIMQUYcgkosw048]{gap}="),
        ];
        let ways = (0..).zip(ends).filter_map(|(bytes, end)| {
            let max = match length.max {
                Some(max) => Some(max.checked_sub(bytes)? / 3),
                None => None,
            };
            let groups = Bounds { min: length.min.saturating_sub(bytes).div_ceil(3), max };
            let parts = [self.repeat(group, groups.intersection(Bounds::ANY)?), self.parse(&end)];
            Some(self.sequence(&parts))
        });
        let ways = ways.collect_vec();
        self.or(&ways)
    }

    fn number(&mut self, leaf: &LeafType, role: Role<'_>) -> Re {
        let mut parts = match leaf.base().family() {
            Family::Integer => self.integer(leaf, role),
            Family::Float => self.float(leaf, role),
            _ => self.decimal_number(leaf, role),
        };
        let zeros = self.parse("0*");
        // A count too large to spell out is left out of a writer, and made less in a keeper.
        let is_sized = !Base::OF_SCHEMAS.contains(&leaf.base());
        let cap = if is_sized { MOST_DIGITS } else { 10 * MOST_DIGITS };
        let counts = |most: u32| is_sized || most <= cap || matches!(role, Role::Keeps(_));
        parts.extend(leaf.facets().iter().map(|facet| match *facet {
            Facet::Bound(ref bound) => self.compared(bound.comparison(), bound.text()),
            Facet::Digits(most) if counts(most) => self.digits(most.min(cap), zeros),
            Facet::Fraction(most) if counts(most) => self.fraction(most.min(cap)),
            _ => Re::ALL,
        }));
        let has_exponents = match role {
            Role::Keeps(source) => {
                bounds(leaf).next().is_none()
                    && (is_own(leaf, role) || source.is_some_and(|it| it.base() == Base::F32))
            }
            _ => !is_canonical(leaf, role),
        };
        self.numerals(leaf, &parts, has_exponents && leaf.base().family() == Family::Float)
    }

    /// The numerals that are all of `parts`, the words that `leaf` reads, and perhaps all exponents.
    pub(super) fn numerals(&mut self, leaf: &LeafType, parts: &[Re], has_exponents: bool) -> Re {
        let words = ["INF", "-INF", "NaN"].into_iter().filter(|word| leaf.reads(word));
        let mut ways = words.map(|word| self.text(word)).collect_vec();
        ways.push(self.and(parts));
        if has_exponents {
            ways.push(self.parse(&format!("{NUMERAL}{EXPONENT}")));
        }
        self.or(&ways)
    }

    fn integer(&mut self, leaf: &LeafType, role: Role<'_>) -> Vec<Re> {
        let shape = self.parse(if is_canonical(leaf, role) { "0|-?[1-9][0-9]*" } else { INTEGER });
        let Some(most) = last_integer(leaf.base()) else { return vec![shape] };
        let least =
            if leaf.name().starts_with('i') { format!("-{}", most + 1) } else { "0".into() };
        vec![
            shape,
            self.compared(Comparison::AtLeast, &least),
            self.compared(Comparison::AtMost, &most.to_string()),
        ]
    }

    fn decimal_number(&mut self, leaf: &LeafType, role: Role<'_>) -> Vec<Re> {
        if leaf.base() == Base::Numeral {
            return vec![self.parse(NUMERAL)];
        } else if is_canonical(leaf, role) {
            let shape = self.parse(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?");
            let negative_zero = self.parse("-[0.]*");
            return vec![shape, self.not(negative_zero), self.decimal(Re::EMPTY)];
        }
        let (shape, zeros) = (self.parse(NUMERAL), self.parse("0*"));
        vec![shape, if is_own(leaf, role) { Re::ALL } else { self.decimal(zeros) }]
    }

    fn float(&mut self, leaf: &LeafType, role: Role<'_>) -> Vec<Re> {
        // The digits that any number survives with, and those that tell all floats apart.
        let (safe, enough) =
            if leaf.base() == Base::F32 { (f32::DIGITS, 9) } else { (f64::DIGITS, 17) };
        let canonical = r"-?(0|[1-9][0-9]*)(\.[0-9]*[1-9])?";
        let shape = self.parse(if is_canonical(leaf, role) { canonical } else { NUMERAL });
        let Role::Keeps(source) = role else { return vec![shape, self.significant(enough)] };
        let source = source.map(LeafType::base);
        if is_own(leaf, role) || source == Some(Base::F32) {
            return vec![shape];
        }
        let last = last_integer(leaf.base()).unwrap_or(0);
        let whole = [
            self.fraction(0),
            self.compared(Comparison::AtLeast, &format!("-{last}")),
            self.compared(Comparison::AtMost, &last.to_string()),
        ];
        let is_moderate =
            source.is_some_and(|it| matches!(it.family(), Family::Integer | Family::Decimal));
        let moderate = r"[+\-]?0*[0-9]{0,38}(\.[0-9]{0,37}0*)?";
        let short =
            [self.significant(safe), if is_moderate { Re::ALL } else { self.parse(moderate) }];
        let ways = [self.and(&whole), self.and(&short)];
        vec![shape, self.or(&ways)]
    }

    /// A leaf whose expression knows nothing of bounds.
    fn other(&mut self, leaf: &LeafType, role: Role<'_>) -> Re {
        let is_written = !matches!(role, Role::Keeps(_));
        if let Role::Keeps(source) = role {
            let given = source.filter(|_| is_own(leaf, role)).map_or(&[][..], LeafType::facets);
            let mut bounds = leaf.facets().iter().filter(|it| matches!(it, Facet::Bound(_)));
            if !bounds.all(|bound| given.iter().any(|facet| facet.implies(bound))) {
                return Re::NEVER;
            }
        }
        let date = format!("{YEAR}-({DAY}{})", if is_written { "|02-29" } else { "" });
        let is_respelled = is_written && !is_canonical(leaf, role);
        self.parse(&match leaf.base() {
            _ if is_own(leaf, role) => r"\S+".to_owned(),
            Base::Bool if is_canonical(leaf, role) => "true|false".to_owned(),
            Base::Bool => "true|false|1|0".to_owned(),

            Base::Time if is_respelled => format!("{ANY_CLOCK}{ZONE}"),
            Base::DateTime if is_respelled => format!("{date}T{ANY_CLOCK}{ZONE}"),
            Base::Duration if is_respelled => duration("0*[0-9]{1,20}", "0*"),
            Base::Date => format!("{date}{ZONE}"),
            Base::Time if is_written => format!("{CLOCK}{ZONE}"),
            Base::Time => format!(r"({CLOCK}|24:00:00(\.0+)?){ZONE}"),
            Base::DateTime => format!("{date}T{CLOCK}{ZONE}"),
            Base::Duration if is_written => duration("(0|[1-9][0-9]{0,19})", ""),
            Base::Duration => duration("[0-9]{1,19}", ""),
            Base::QName if is_written => format!("({NAME}:)?{NAME}"),
            Base::QName => format!("(xml:)?{NAME}"),
            _ => return Re::NEVER,
        })
    }
}

/// Whether only the usual spelling of each value is meant. A pattern may force another.
fn is_canonical(leaf: &LeafType, role: Role<'_>) -> bool {
    matches!(role, Role::Writes) && !leaf.has_pattern()
}

/// Whether `leaf` is asked to keep what a leaf of its own base writes.
fn is_own(leaf: &LeafType, role: Role<'_>) -> bool {
    matches!(role, Role::Keeps(Some(source)) if source.base() == leaf.base())
}

/// `padding` may follow the digits of a second.
fn duration(count: &str, padding: &str) -> String {
    let [years, months, days, hours] = ['Y', 'M', 'D', 'H'].map(|unit| format!("({count}{unit})"));
    let seconds = format!(r"({count}(\.[0-9]{{1,9}}{padding})?S)");
    let date = format!("({years}{months}?{days}?|{months}{days}?|{days})");
    let time = format!("(T({hours}{months}?{seconds}?|{months}{seconds}?|{seconds}))");
    format!("-?P({date}{time}?|{time})")
}
