//! Random pairs of well-formed types, as the text of their declarations.
//!
//! Two unrelated types are hardly ever subtypes, so one of a pair is the other after a few edits,
//! most of which widen it.

use std::fmt;

use fastrand::Rng;

/// What a type may use beside elements, `,`, `|`, `?`, `*`, `+`, `String` and recursion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Construct {
    /// Required, optional and defaulted attributes.
    Attributes,
    /// Attributes under `|`.
    AttributeChoices,
    /// Numbers, `bool`, `Token` and literals.
    Values,
    /// Refinements, decimals, dates and bytes.
    Facets,
    Lists,
    Interleaves,
    Counters,
    /// `~`, `@~*`, `Any`, `Element`, subtags and namespaces.
    Wildcards,
    /// `..`
    Open,
    Nil,
}

impl Construct {
    pub(crate) const ALL: &[Self] = &[
        Self::Attributes,
        Self::AttributeChoices,
        Self::Values,
        Self::Facets,
        Self::Lists,
        Self::Interleaves,
        Self::Counters,
        Self::Wildcards,
        Self::Open,
        Self::Nil,
    ];
}

/// Declares the public types `A` and `B`, each one element `r`. About half the time `A <: B`.
pub(crate) fn random_pair(rng: &mut Rng, constructs: &[Construct]) -> String {
    let mut draw = Draw { rng, constructs };
    let header = match draw.may(Construct::Wildcards, 1) {
        true => "namespace n = \"urn:n\"; subtag c <: sub; ",
        false => "",
    };
    loop {
        let mut a = draw.element("r", 3);
        let mut b = a.clone();
        (0..draw.rng.usize(1..=3)).for_each(|_| draw.edit(&mut b.parts_mut()[0]));
        if draw.rng.u8(..4) == 0 {
            std::mem::swap(&mut a, &mut b);
        }
        let (a, b) = (a.to_string(), b.to_string());
        let (a_named, b_named) = (a.replace(SELF, "A"), b.replace(SELF, "B"));
        let text = format!("{header}pub type A = {a_named}; pub type B = {b_named};");
        if a != b && xml_types_schema::compile_str(&text).is_ok() {
            return text;
        }
    }
}

/// Stands for the name of the type in which it occurs.
const SELF: &str = "Self";
const LABELS: &[&str] = &["a", "b", "c"];
const WILDCARDS: &[&str] = &["~", "~(except a)", "n::~", "n::a", "~(except n::~)", "sub"];
const VALUES: &[&str] = &[
    "u8",
    "u16",
    "i8",
    "i64",
    "f32",
    "f64",
    "bool",
    "Token",
    "String",
    "\"0\"",
    "\"red\"",
    "(\"red\" | \"blue\")",
    "(\"true\" | \"false\")",
    "(i8 | \"red\")",
    "\"red blue\"",
];
const REFINED: &[&str] = &[
    "(u8 where 1..=12)",
    "(i16 where -1..=256)",
    "((u8 where < 2) | (u16 where >= 2))",
    "Decimal",
    "(Decimal where digits 5 and fraction 1)",
    "(String where len 1..=3)",
    "(Token where len ..=8)",
    "(String where pattern \"[a-z]+|-?[0-9]+\")",
    "(list(u8 where ..=2) where len 1..=2)",
    "Date",
    "DateTime",
    "Duration",
    "Hex",
    "Base64",
];
const LISTS: &[&str] = &["list(u8)", "list(i64)", "list(Token)", "list(\"red\" | \"blue\")"];

#[derive(Clone)]
enum Ty {
    /// `()`, `String`, `nil`, a name and the like.
    Word(&'static str),
    Value(&'static str),
    Element {
        label: &'static str,
        content: Box<Ty>,
        open: bool,
    },
    Attribute {
        name: &'static str,
        value: Box<Ty>,
        suffix: &'static str,
    },
    /// Operands, and `,`, `|` or `&`.
    Group(Vec<Ty>, char),
    Repeat(Box<Ty>, u32, Option<u32>),
    /// `mu X. exit | item, X`
    Loop(Box<[Ty; 2]>),
}

impl Ty {
    fn parts_mut(&mut self) -> &mut [Ty] {
        match self {
            Self::Word(_) | Self::Value(_) => &mut [],
            Self::Element { content: part, .. }
            | Self::Attribute { value: part, .. }
            | Self::Repeat(part, ..) => std::slice::from_mut(part),
            Self::Group(parts, _) => parts,
            Self::Loop(parts) => &mut **parts,
        }
    }
}

impl fmt::Display for Ty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Word(text) | Self::Value(text) => f.write_str(text),
            Self::Element { label, content, open: false } => write!(f, "{label}[{content}]"),
            Self::Element { label, content, open: true } => write!(f, "{label}[{content}, ..]"),
            Self::Attribute { name, value, suffix } => write!(f, "(@{name}[{value}]{suffix})"),
            Self::Group(parts, operator) => {
                let parts: Vec<_> = parts.iter().map(ToString::to_string).collect();
                write!(f, "({})", parts.join(&format!(" {operator} ")).replace(" ,", ","))
            }
            Self::Repeat(item, 0, Some(1)) => write!(f, "({item}?)"),
            Self::Repeat(item, 0, None) => write!(f, "({item}*)"),
            Self::Repeat(item, 1, None) => write!(f, "({item}+)"),
            Self::Repeat(item, min, None) => write!(f, "({item}{{{min}..}})"),
            Self::Repeat(item, min, Some(max)) => write!(f, "({item}{{{min}..={max}}})"),
            Self::Loop(parts) => write!(f, "(mu X. {} | {}, X)", parts[0], parts[1]),
        }
    }
}

struct Draw<'a> {
    rng: &'a mut Rng,
    constructs: &'a [Construct],
}

impl Draw<'_> {
    /// True once in `odds` times, if `construct` is allowed.
    fn may(&mut self, construct: Construct, odds: u8) -> bool {
        self.constructs.contains(&construct) && self.rng.u8(..odds) == 0
    }

    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.rng.usize(..options.len())]
    }

    fn label(&mut self) -> &'static str {
        let labels = if self.may(Construct::Wildcards, 5) { WILDCARDS } else { LABELS };
        self.pick(labels)
    }

    fn value(&mut self) -> Ty {
        Ty::Value(match () {
            () if self.may(Construct::Lists, 5) => self.pick(LISTS),
            () if self.may(Construct::Facets, 3) => self.pick(REFINED),
            () if self.may(Construct::Values, 1) => self.pick(VALUES),
            () => "String",
        })
    }

    fn attribute(&mut self, name: &'static str) -> Ty {
        let suffix = self.pick(&["", "?", "?", " = \"0\""]);
        Ty::Attribute { name, value: Box::new(self.value()), suffix }
    }

    fn element(&mut self, label: &'static str, depth: u32) -> Ty {
        let mut content = match depth {
            ..=1 if self.rng.u8(..3) == 0 => self.value(),
            0 => Ty::Word("()"),
            _ => self.children(depth),
        };
        if self.may(Construct::Nil, 10) {
            content = Ty::Group(vec![content, Ty::Word("nil")], '|');
        } else if self.may(Construct::AttributeChoices, 8) {
            let with = Ty::Group(vec![self.attribute("z"), self.children(depth.min(1))], ',');
            let other = if self.rng.bool() { self.attribute("z") } else { Ty::Word("()") };
            content = Ty::Group(vec![with, Ty::Group(vec![content, other], ',')], '|');
        }
        for name in ["x", "y"] {
            if self.may(Construct::Attributes, 5) {
                content = Ty::Group(vec![self.attribute(name), content], ',');
            }
        }
        if self.may(Construct::Wildcards, 12) {
            content = Ty::Group(vec![Ty::Word("@~*"), content], ',');
        }
        Ty::Element { label, content: Box::new(content), open: self.may(Construct::Open, 10) }
    }

    fn children(&mut self, depth: u32) -> Ty {
        let Some(less) = depth.checked_sub(1) else { return self.item(0) };
        match self.rng.u8(..12) {
            0..=2 => Ty::Group(vec![self.children(less), self.children(less)], ','),
            3..=4 => Ty::Group(vec![self.children(less), self.children(less)], '|'),
            5..=7 => {
                let item = self.children(less);
                self.repeat(item)
            }
            8 if self.rng.bool() => Ty::Loop(Box::new([self.item(0), self.item(less)])),
            9 if self.may(Construct::Interleaves, 1) => self.interleave(less),
            _ => self.item(less),
        }
    }

    fn item(&mut self, depth: u32) -> Ty {
        match self.rng.u8(..12) {
            0 => Ty::Word("String"),
            1 => Ty::Word(self.pick(&[SELF, SELF, "()"])),
            2 if self.may(Construct::Wildcards, 3) => Ty::Word(self.pick(&["Any", "Element"])),
            _ => {
                let label = self.label();
                self.element(label, depth)
            }
        }
    }

    fn interleave(&mut self, depth: u32) -> Ty {
        let mut members = Vec::new();
        for label in LABELS {
            let element = self.element(label, depth.min(1));
            members.push(if self.rng.bool() { self.repeat(element) } else { element });
        }
        match self.rng.u8(..4) {
            0 => members[2] = Ty::Word("String"),
            1 => {
                let pair = Ty::Group(members.split_off(1), self.pick(&[',', '|']));
                members.push(pair);
            }
            _ => {}
        }
        Ty::Group(members, '&')
    }

    fn repeat(&mut self, item: Ty) -> Ty {
        let (min, max) = match self.may(Construct::Counters, 3) {
            true => self.pick(&[(2, Some(2)), (0, Some(2)), (1, Some(3)), (2, None)]),
            false => self.pick(&[(0, Some(1)), (0, None), (1, None)]),
        };
        Ty::Repeat(Box::new(item), min, max)
    }

    /// Changes one place in `ty`. The result may be ill-formed.
    fn edit(&mut self, ty: &mut Ty) {
        let parts = ty.parts_mut();
        if !parts.is_empty() && self.rng.u8(..3) > 0 {
            let index = self.rng.usize(..parts.len());
            return self.edit(&mut parts[index]);
        }
        *ty = match (ty.clone(), self.rng.u8(..8)) {
            (Ty::Value(_), _) => self.value(),
            (Ty::Attribute { name, .. }, _) => self.attribute(name),
            (Ty::Repeat(item, ..), ..=4) => self.repeat(*item),
            (Ty::Group(parts, _), 0) if self.may(Construct::Interleaves, 1) => {
                Ty::Group(parts, '&')
            }
            (Ty::Group(parts, _), 1) => Ty::Repeat(Box::new(Ty::Group(parts, '|')), 0, None),
            (Ty::Group(parts, _), 2) => Ty::Group(parts.into_iter().rev().collect(), ','),
            (Ty::Group(mut parts, _), 3) => parts.swap_remove(self.rng.usize(..parts.len())),
            (Ty::Element { content, open, .. }, 0) => {
                Ty::Element { label: self.label(), content, open }
            }
            (Ty::Element { label, content, open }, 1) if self.may(Construct::Open, 1) => {
                Ty::Element { label, content, open: !open }
            }
            (Ty::Element { label, content, open }, 2..=4) => {
                let cases = self.cases(*content).into_iter().map(Box::new);
                Ty::Group(cases.map(|content| Ty::Element { label, content, open }).collect(), '|')
            }
            (ty, 5) => self.repeat(ty),
            (ty, 6) => Ty::Group(vec![ty, Ty::Repeat(Box::new(self.item(0)), 0, Some(1))], ','),
            (ty, _) => Ty::Group(vec![self.item(1), ty], '|'),
        };
    }

    /// Types that overlap and together have about the documents of `ty`, so that one label has
    /// several contents and no one of them will do.
    fn cases(&mut self, ty: Ty) -> Vec<Ty> {
        match ty {
            Ty::Group(parts, '|') => parts,
            Ty::Group(parts, operator) => {
                let index = self.rng.usize(..parts.len());
                let with = |case| {
                    let mut parts = parts.clone();
                    parts[index] = case;
                    Ty::Group(parts, operator)
                };
                self.cases(parts[index].clone()).into_iter().map(with).collect()
            }
            Ty::Repeat(item, 0, max) => vec![Ty::Word("()"), Ty::Repeat(item, 1, max)],
            ty => {
                let mut other = ty.clone();
                self.edit(&mut other);
                vec![other, ty]
            }
        }
    }
}
