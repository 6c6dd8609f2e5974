//! The spellings of numbers.

use super::search::Texts;
use crate::leaf::{Base, Family};

const DIGITS: &str = "0123456789";

/// How far the point may move from where scientific notation has it. No float has more places.
const FARTHEST: i32 = 400;

/// The digits with which the numerals that round to a float are told from others.
const PRECISION: usize = 36;

/// The numerals `0.digits` times ten to the power `point`.
struct Numerals<'d> {
    /// For each place, the digits that may stand there.
    digits: Vec<&'d str>,
    point: i32,
    /// The digits that may follow, in any number.
    tail: &'static str,
}

/// A spelling of the number whose `usual` one is refused.
pub(super) fn spell(start: &Texts<'_>, base: Base, usual: &str) -> Option<String> {
    let magnitude = usual.trim_start_matches('-');
    let (whole, fraction) = magnitude.split_once('.').unwrap_or((magnitude, ""));
    let all = [whole, fraction].concat();
    let digits = all.trim_matches('0');
    let signed = match (usual == magnitude, digits.is_empty()) {
        (_, true) if base.family() != Family::Float => start.perhaps("+").or(&start.then("-")),
        (true, _) => start.perhaps("+"),
        (false, _) => start.then("-"),
    };
    let zeros = all.len() - all.trim_start_matches('0').len();
    let point = whole.len() as i32 - zeros as i32;
    match (base.family(), magnitude) {
        (Family::Integer, _) => signed.any_of("0").then(magnitude).best(),
        (_, "NaN") => None,
        (_, "INF") => beyond(40).find_map(|it| rounded(&signed, base, magnitude, it)),
        (family, _) if digits.is_empty() => zero(&signed, base, family),
        (Family::Decimal, _) => Numerals::exactly(digits, point).after(&signed, 0).best(),
        _ => (Numerals::exactly(digits, point).with_any_exponent(&signed, FARTHEST))
            .or_else(|| rounded(&signed, base, magnitude, point + 1)),
    }
}

/// Powers of ten from `first` on, between which no numeral is lost to [`PRECISION`].
fn beyond(first: i32) -> impl Iterator<Item = i32> {
    (first..1100).step_by(PRECISION - 6)
}

fn zero(signed: &Texts<'_>, base: Base, family: Family) -> Option<String> {
    let [whole, fraction] = [1, 0].map(|point| Numerals::exactly("0", point).after(signed, 0));
    let plain = whole.or(&fraction);
    plain.best().or_else(|| {
        (family == Family::Float).then_some(())?;
        let mark = plain.one_of("Ee");
        let exponent = mark.or(&mark.one_of("+-")).one_of(DIGITS).any_of(DIGITS);
        let tiny = |point| rounded(signed, base, "0", point);
        exponent.best().or_else(|| beyond(44).map(|it| -it).find_map(tiny))
    })
}

/// A numeral below ten to the power `point` that only rounding makes the float `magnitude`.
fn rounded(signed: &Texts<'_>, base: Base, magnitude: &str, point: i32) -> Option<String> {
    let read = |text: &str| match base {
        Base::F32 => text.parse::<f32>().map(f64::from).unwrap_or_default(),
        _ => text.parse().unwrap_or_default(),
    };
    let (value, end) = (read(magnitude), 10u128.pow(PRECISION as u32));
    let first = |test: &dyn Fn(f64) -> bool| {
        let (mut low, mut high) = (0, end);
        while low < high {
            let middle = low.midpoint(high);
            let passes = test(read(&format!("{middle}e{}", point - PRECISION as i32)));
            (low, high) = if passes { (low, middle) } else { (middle + 1, high) };
        }
        low
    };
    let (least, most) = (first(&|it| it >= value), first(&|it| it > value).checked_sub(1)?);
    let [least, most] =
        (least <= most).then(|| [least, most].map(|it| format!("{it:0PRECISION$}")))?;
    between(&least, &most, point).iter().find_map(|it| it.with_any_exponent(signed, 40))
}

/// The numerals from one to another of as many digits, those with the fewest fixed digits first.
fn between<'d>(least: &'d str, most: &'d str, point: i32) -> Vec<Numerals<'d>> {
    let shared = least.bytes().zip(most.bytes()).take_while(|(a, b)| a == b).count();
    let digit = |text: &str, place: usize| usize::from(text.as_bytes()[place] - b'0');
    let going_on = |start: &'d str, next: &'static str| {
        let mut numerals = Numerals::exactly(start, point);
        numerals.digits.push(next);
        Numerals { tail: DIGITS, ..numerals }.without_leading_zeros()
    };
    let mut all = Vec::new();
    for place in shared..least.len() {
        let (low, high) = (digit(least, place) + 1, digit(most, place));
        if place == shared {
            all.push(going_on(&least[..place], &DIGITS[low..high]));
        } else {
            all.push(going_on(&least[..place], &DIGITS[low..]));
            all.push(going_on(&most[..place], &DIGITS[..high]));
        }
        all.push(Numerals::exactly(&most[..=place], point).without_leading_zeros());
    }
    all
}

impl<'d> Numerals<'d> {
    fn exactly(digits: &'d str, point: i32) -> Self {
        Self { digits: (0..digits.len()).map(|at| &digits[at..=at]).collect(), point, tail: "0" }
    }

    fn without_leading_zeros(mut self) -> Self {
        let zeros = self.digits.iter().take_while(|&&it| it == "0").count();
        self.digits.drain(..zeros);
        Self { point: self.point - zeros as i32, ..self }
    }

    /// With no exponent if that will do, and else as near to scientific notation as can be.
    fn with_any_exponent(&self, signed: &Texts<'_>, farthest: i32) -> Option<String> {
        let with = |exponent: i32| {
            let mark = self.after(signed, exponent).one_of("Ee");
            let signed = match exponent {
                0 => mark.perhaps("+").or(&mark.then("-")),
                1.. => mark.perhaps("+"),
                _ => mark.then("-"),
            };
            signed.any_of("0").then(&exponent.unsigned_abs().to_string()).best()
        };
        self.after(signed, 0).best().or_else(|| {
            (!signed.any_of(".0123456789").one_of("Ee").is_empty()).then_some(())?;
            let shifts = (0..=farthest).flat_map(|shift| [-shift, shift + 1]);
            shifts.map(|shift| self.point - 1 + shift).find_map(with)
        })
    }

    /// Each of `signed` with these numerals after it, as they are spelled before an `exponent`.
    fn after<'s>(&self, signed: &Texts<'s>, exponent: i32) -> Texts<'s> {
        let point = self.point - exponent;
        let (zeros, whole) = (point.min(0).unsigned_abs() as usize, point.max(0) as usize);
        let add =
            |texts: Texts<'s>, digits: &str| Some(texts.one_of(digits)).filter(|it| !it.is_empty());
        let mut before =
            self.digits.iter().copied().chain(std::iter::repeat(self.tail)).take(whole);
        let Some(texts) = before.try_fold(signed.any_of("0"), add) else { return signed.none() };
        let Some(fraction @ [_, ..]) = self.digits.get(whole..) else {
            return texts.or(&texts.then(".").any_of(self.tail));
        };
        let mut after = std::iter::repeat_n("0", zeros).chain(fraction.iter().copied());
        after.try_fold(texts.then("."), add).map_or(signed.none(), |it| it.any_of(self.tail))
    }
}
