//! Conditions on numbers, as regular expressions on their numerals.
//!
//! Each is right for a text that is a numeral with no exponent, and may say anything of others.

use xml_types_runtime::Bounds;
use xml_types_runtime::leaf::Comparison;
use xml_types_runtime::leaf::pattern::CharSet;

use super::regex::{Re, Regexes};

/// No integer and no `Decimal` has more digits.
pub(super) const MOST_DIGITS: u32 = 39;
/// The greatest mantissa of a `Decimal`.
const MANTISSA: &str = "79228162514264337593543950335";

impl Regexes {
    /// The numerals that compare so with `bound`, which is written as its leaf writes it.
    pub(super) fn compared(&mut self, comparison: Comparison, bound: &str) -> Re {
        if comparison.is_lower() {
            let beneath = self.below(bound, !comparison.is_inclusive());
            self.not(beneath)
        } else {
            self.below(bound, comparison.is_inclusive())
        }
    }

    fn below(&mut self, bound: &str, or_equal: bool) -> Re {
        let magnitude = bound.trim_start_matches('-');
        if magnitude == "INF" {
            return if bound == magnitude { Re::ALL } else { Re::NEVER };
        }
        let is_zero = magnitude.trim_matches(['0', '.']).is_empty();
        let mut side = |has_bound: bool, or_equal| {
            if has_bound || is_zero { self.smaller(magnitude, or_equal) } else { Re::NEVER }
        };
        let positive = side(bound == magnitude, or_equal);
        let spared = side(bound != magnitude, !or_equal);
        let (plus, minus, negative) = (self.parse(r"\+?"), self.char('-'), self.not(spared));
        let sides = [self.then(plus, positive), self.then(minus, negative)];
        self.or(&sides)
    }

    /// The numerals with no sign that are less than `magnitude`. It is built from its last digit.
    fn smaller(&mut self, magnitude: &str, or_equal: bool) -> Re {
        let (whole, fraction) = magnitude.split_once('.').unwrap_or((magnitude, ""));
        let (whole, fraction) = (whole.trim_start_matches('0'), fraction.trim_end_matches('0'));
        let [digit, zeros, point, any_fraction] =
            ["[0-9]", "0*", r"\.", r"(\.[0-9]*)?"].map(|source| self.parse(source));
        let mut rest = if or_equal { zeros } else { Re::NEVER };
        for own in fraction.chars().rev() {
            let decided = self.lesser_or_same('0', own, Re::ALL, rest);
            rest = self.or(&[Re::EMPTY, decided]);
        }
        let ends_here = if self.is_nullable(rest) { Re::EMPTY } else { Re::NEVER };
        let goes_on = self.then(point, rest);
        rest = self.or(&[ends_here, goes_on]);
        let mut shorter = Re::NEVER;
        for (count, own) in (0..).zip(whole.chars().rev()) {
            let [exactly, at_most] = [count, 0].map(|min| {
                let digits = self.repeat(digit, Bounds { min, max: Some(count) });
                self.then(digits, any_fraction)
            });
            (rest, shorter) = (self.lesser_or_same('0', own, exactly, rest), at_most);
        }
        let number = self.or(&[shorter, rest]);
        self.then(zeros, number)
    }

    /// A digit from `least` that is less than `own` and then `after_lesser`, or `own` and then
    /// `after_same`.
    fn lesser_or_same(&mut self, least: char, own: char, after_lesser: Re, after_same: Re) -> Re {
        let lesser = self.char(CharSet::of((least..own).map(|digit| (digit, digit))));
        let same = self.char(own);
        let ways = [self.then(lesser, after_lesser), self.then(same, after_same)];
        self.or(&ways)
    }

    /// `digits most`, where what follows the last digit that counts must be `padding`.
    pub(super) fn digits(&mut self, most: u32, padding: Re) -> Re {
        let [start, digit, point] = [r"[+\-]?0*", "[0-9]", r"\."].map(|source| self.parse(source));
        let mut rest = Re::NEVER;
        for room in 0..=most {
            let fraction = self.repeat(digit, Bounds { min: 0, max: Some(room) });
            let ways =
                [Re::EMPTY, self.sequence(&[point, fraction, padding]), self.then(digit, rest)];
            rest = self.or(&ways);
        }
        self.then(start, rest)
    }

    /// `fraction most`
    pub(super) fn fraction(&mut self, most: u32) -> Re {
        self.parse(&format!(r"[^.]*(\.[0-9]{{0,{most}}}0*)?"))
    }

    /// The numerals with at most so many digits from the first that is not 0 to the last.
    pub(super) fn significant(&mut self, most: u32) -> Re {
        self.parse(&format!(r"[+\-]?[0.]*([1-9](\.?[0-9]){{0,{}}}[0.]*)?", most - 1))
    }

    /// The numerals whose digits fit a `Decimal`, but for `padding` at the end of the fraction.
    pub(super) fn decimal(&mut self, padding: Re) -> Re {
        let [start, point, digit] = [r"[+\-]?0*", r"\.?", r"\.?[0-9]"].map(|it| self.parse(it));
        let (end, length) = (self.then(point, padding), MANTISSA.len() as u32);
        let mut rest = end;
        for (count, own) in (0..).zip(MANTISSA.chars().rev()) {
            let free = self.repeat(digit, Bounds { min: count, max: Some(count) });
            let (free, is_first) = (self.then(free, end), count + 1 == length);
            let decided = self.lesser_or_same(if is_first { '1' } else { '0' }, own, free, rest);
            rest = self.then(if is_first { start } else { point }, decided);
        }
        let longest = [rest, self.digits(length, padding)];
        let ways = [self.digits(length - 1, padding), self.and(&longest)];
        self.or(&ways)
    }
}
