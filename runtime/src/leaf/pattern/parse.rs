//! Parses a pattern, by appendix F of XML Schema 1.0, part 2.

#[cfg(feature = "regex")]
use super::engine::category;

use super::{CharSet, Regex};
use crate::Bounds;

/// How deeply groups and subtractions may nest.
const MAX_DEPTH: usize = 64;

/// `\i`. XML Schema 1.0 has no names beyond the basic plane.
#[rustfmt::skip]
const NAME_START: &[(char, char)] = &[
    (':', ':'), ('A', 'Z'), ('_', '_'), ('a', 'z'), ('\u{C0}', '\u{D6}'), ('\u{D8}', '\u{F6}'),
    ('\u{F8}', '\u{2FF}'), ('\u{370}', '\u{37D}'), ('\u{37F}', '\u{1FFF}'),
    ('\u{200C}', '\u{200D}'), ('\u{2070}', '\u{218F}'), ('\u{2C00}', '\u{2FEF}'),
    ('\u{3001}', '\u{D7FF}'), ('\u{F900}', '\u{FDCF}'), ('\u{FDF0}', '\u{FFFD}'),
];
/// What `\c` has beyond `\i`.
const NAME_REST: &[(char, char)] = &[
    ('-', '.'),
    ('0', '9'),
    ('\u{B7}', '\u{B7}'),
    ('\u{300}', '\u{36F}'),
    ('\u{203F}', '\u{2040}'),
];

/// A mistake, and the offset at which it begins.
type Parsed<T> = Result<T, (usize, String)>;

fn mistake<T>(at: usize, message: impl Into<String>) -> Parsed<T> {
    Err((at, message.into()))
}

fn ends_members(rest: &str) -> bool {
    rest.is_empty() || rest.starts_with(']') || rest.starts_with("-[")
}

impl Regex {
    /// The expression that `source` spells.
    ///
    /// # Errors
    ///
    /// The mistake, and where in `source` it is.
    pub fn parse(source: &str) -> Result<Self, String> {
        let mut parser = Parser { source, at: 0, depth: 0 };
        let whole = parser.choice().and_then(|regex| match parser.rest() {
            "" => Ok(regex),
            _ => mistake(parser.at, r"this `)` closes nothing: write `\)` for the character"),
        });
        whole.map_err(|(at, message)| {
            let (before, after) = source.split_at(at);
            let (place, shown) =
                (before.chars().count() + 1, after.chars().take(12).collect::<String>());
            format!("in the pattern, at character {place} (`{shown}`): {message}")
        })
    }
}

struct Parser<'a> {
    source: &'a str,
    at: usize,
    depth: usize,
}

/// What an escape, or a member of a class, stands for.
enum Member {
    One(char),
    Many(CharSet),
}

impl From<Member> for CharSet {
    fn from(member: Member) -> Self {
        match member {
            Member::One(c) => c.into(),
            Member::Many(set) => set,
        }
    }
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    fn next(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|c| self.at += c.len_utf8())
    }

    fn eat(&mut self, text: &str) -> bool {
        self.rest().starts_with(text).then(|| self.at += text.len()).is_some()
    }

    /// What stands between the bracket that has just opened and `closer`.
    fn nested<T>(&mut self, closer: &str, inside: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let open = self.at - 1;
        if self.depth == MAX_DEPTH {
            return mistake(open, "brackets are nested too deeply");
        }
        self.depth += 1;
        let value = inside(self)?;
        self.depth -= 1;
        if self.eat(closer) { Ok(value) } else { mistake(open, format!("this has no `{closer}`")) }
    }

    /// `[1] regExp`
    fn choice(&mut self) -> Parsed<Regex> {
        let mut alternatives = vec![self.branch()?];
        while self.eat("|") {
            alternatives.push(self.branch()?);
        }
        Ok(Regex::Choice(alternatives))
    }

    /// `[2] branch`
    fn branch(&mut self) -> Parsed<Regex> {
        let mut pieces = Vec::new();
        while !self.rest().starts_with(['|', ')'])
            && let Some(first) = self.next()
        {
            let atom = self.atom(first)?;
            pieces.push(match self.quantifier()? {
                Some(bounds) => Regex::Repeat(Box::new(atom), bounds),
                None => atom,
            });
        }
        Ok(Regex::Sequence(pieces))
    }

    /// `[9] atom`, after its `first` character.
    fn atom(&mut self, first: char) -> Parsed<Regex> {
        Ok(Regex::Char(match first {
            '(' if self.rest().starts_with('?') => {
                return mistake(self.at - 1, "XML Schema has only plain groups: write `(...)`");
            }
            '(' => return self.nested(")", Self::choice),
            '[' => self.nested("]", Self::class)?,
            '\\' => self.escape()?.into(),
            '.' => set_of(&[('\n', '\n'), ('\r', '\r')]).complement(),
            '?' | '*' | '+' | '{' => {
                let message =
                    format!(r"nothing is here to repeat: write `\{first}` for the character");
                return mistake(self.at - 1, message);
            }
            ']' => {
                return mistake(
                    self.at - 1,
                    r"this `]` closes nothing: write `\]` for the character",
                );
            }
            _ => first.into(),
        }))
    }

    /// `[4] quantifier`
    fn quantifier(&mut self) -> Parsed<Option<Bounds>> {
        for (sign, bounds) in [("?", Bounds::OPTIONAL), ("*", Bounds::ANY), ("+", Bounds::SOME)] {
            if self.eat(sign) {
                return Ok(Some(bounds));
            }
        }
        let open = self.at;
        if !self.eat("{") {
            return Ok(None);
        }
        let min = self.count()?;
        let max = if self.eat(",") { self.count()? } else { min };
        match min.filter(|_| self.eat("}")) {
            None => mistake(open, "a count is written `{2}`, `{2,}` or `{2,5}`"),
            Some(min) if max.is_some_and(|max| max < min) => {
                mistake(open, "the least count comes first")
            }
            Some(min) => Ok(Some(Bounds { min, max })),
        }
    }

    fn count(&mut self) -> Parsed<Option<u32>> {
        let start = self.at;
        self.at += self.rest().bytes().take_while(u8::is_ascii_digit).count();
        match &self.source[start..self.at] {
            "" => Ok(None),
            digits => {
                digits.parse().map(Some).or_else(|_| mistake(start, "this count is too large"))
            }
        }
    }

    /// `[13] charGroup`
    fn class(&mut self) -> Parsed<CharSet> {
        let (open, is_negated, mut parts) = (self.at - 1, self.eat("^"), Vec::new());
        while !ends_members(self.rest()) {
            parts.push(self.range()?);
        }
        if parts.is_empty() && !self.rest().is_empty() {
            return mistake(open, r"this class is empty: write `\]` for the character");
        }
        let set = CharSet::union(&parts);
        let set = if is_negated { set.complement() } else { set };
        Ok(if self.eat("-[") { set.without(self.nested("]", Self::class)?) } else { set })
    }

    /// `[17] charRange`. As in XML Schema 1.1, a `-` that makes no range is the character.
    fn range(&mut self) -> Parsed<CharSet> {
        let (start, first) = (self.at, self.member()?);
        let goes_on = !ends_members(self.rest())
            && self.rest().strip_prefix('-').is_some_and(|rest| !ends_members(rest));
        let (Member::One(first), true) = (&first, goes_on) else { return Ok(first.into()) };
        self.at += 1;
        match self.member()? {
            Member::One(last) if *first <= last => Ok(set_of(&[(*first, last)])),
            Member::One(_) => mistake(start, "this range runs backwards"),
            Member::Many(_) => {
                mistake(start, r"a range ends in one character: write `\-` for a dash")
            }
        }
    }

    fn member(&mut self) -> Parsed<Member> {
        match self.next().unwrap_or_default() {
            '\\' => self.escape(),
            '[' => mistake(self.at - 1, r"classes do not nest: write `\[` for the character"),
            c => Ok(Member::One(c)),
        }
    }

    /// `[23] charClassEsc`, after its backslash.
    fn escape(&mut self) -> Parsed<Member> {
        let start = self.at - 1;
        let Some(c) = self.next() else { return mistake(start, r"write `\\` for a backslash") };
        let set = match c {
            'n' => return Ok(Member::One('\n')),
            'r' => return Ok(Member::One('\r')),
            't' => return Ok(Member::One('\t')),
            _ if r"\|.?*+(){}-[]^".contains(c) => return Ok(Member::One(c)),
            's' | 'S' => Some(set_of(&[('\t', '\n'), ('\r', '\r'), (' ', ' ')])),
            'i' | 'I' => Some(set_of(NAME_START)),
            'c' | 'C' => Some(CharSet::union(&[set_of(NAME_START), set_of(NAME_REST)])),
            'd' | 'D' => category("Nd"),
            'w' | 'W' => word_chars(),
            'p' | 'P' => Some(self.property(start)?),
            _ if !c.is_alphanumeric() => {
                return mistake(start, format!("`{c}` needs no backslash"));
            }
            _ => None,
        };
        let Some(set) = set else { return mistake(start, format!(r"XML Schema has no `\{c}`")) };
        Ok(Member::Many(if c.is_ascii_uppercase() { set.complement() } else { set }))
    }

    /// `{Lu}` or `{IsGreek}`, after the `\p` at `start`.
    fn property(&mut self, start: usize) -> Parsed<CharSet> {
        let Some((name, _)) = self.rest().strip_prefix('{').and_then(|rest| rest.split_once('}'))
        else {
            return mistake(start, r"a property is written `\p{Lu}` or `\p{IsGreek}`");
        };
        self.at += name.len() + 2;
        let known = name.strip_prefix("Is").map_or_else(|| category(name), block);
        known.ok_or_else(|| {
            (start, format!("`{name}` is no category such as `Lu`, and no block such as `IsGreek`"))
        })
    }
}

/// Without the feature, only the checker's own expressions are parsed, which name no category.
#[cfg(not(feature = "regex"))]
fn category(_: &str) -> Option<CharSet> {
    None
}

/// `\w`
fn word_chars() -> Option<CharSet> {
    Some(CharSet::union(&[category("P")?, category("Z")?, category("C")?]).complement())
}

/// The block of Unicode that XML Schema 1.0 calls `\p{IsName}`.
fn block(name: &str) -> Option<CharSet> {
    let character = |hex| char::from_u32(u32::from_str_radix(hex, 16).ok()?);
    let mut ranges = Vec::new();
    // On each line a name, and the first and the last code point.
    for line in include_str!("blocks.txt").lines() {
        if let Some(range) = line.strip_prefix(name).and_then(|rest| rest.strip_prefix(' ')) {
            let (first, last) = range.split_once(' ')?;
            ranges.push((character(first)?, character(last)?));
        }
    }
    (!ranges.is_empty()).then(|| set_of(&ranges))
}

fn set_of(ranges: &[(char, char)]) -> CharSet {
    CharSet::of(ranges.iter().copied())
}
