//! Values for leaves.
//!
//! A guess heeds the facets that are easy to heed, and the leaf itself says whether it will do.
//! Where guesses fail, the checker finds a value: it is the witness that the leaf is not `!`.

use xml_types_checker::subtype::{Checker, Verdict};
use xml_types_model::{Kind, Schema};
use xml_types_runtime::Bounds;
use xml_types_runtime::leaf::pattern::{CharSet, Regex};
use xml_types_runtime::leaf::{Base, Facet, Family, LeafType};

use super::random::Random;
use crate::document::Element;
use crate::types::ty;

const GUESSES: usize = 40;
const WORDS: &[&str] = &[
    "amber", "birch", "cedar", "delta", "ember", "fjord", "grove", "heron", "ivory", "juniper",
    "kelp", "larch", "maple", "north", "otter", "pine", "quartz", "river", "slate", "tundra",
];

/// A plainest text that `leaf` keeps, if it has any.
pub(super) fn plainest(leaf: &LeafType) -> Option<String> {
    if let Some(text) = ["", "0", "x"].into_iter().find(|text| leaf.writes(text)) {
        return Some(text.to_owned());
    }
    let [left, never] = [Kind::Leaf(leaf.clone()), Kind::Never].map(ty);
    match Checker::new(&Schema::default()).check(&left, &never) {
        Verdict::NotSubtype(witness) => Some(Element::of_witness(&witness)?.text()),
        _ => random(leaf, &mut Random::new(0)),
    }
}

/// A random text that `leaf` keeps, unless none is found soon.
pub(super) fn random(leaf: &LeafType, random: &mut Random) -> Option<String> {
    (0..GUESSES).filter_map(|_| guess(leaf, random)).find(|text| leaf.keeps(text))
}

fn guess(leaf: &LeafType, random: &mut Random) -> Option<String> {
    let family = leaf.base().family();
    match random.pick(leaf.facets()) {
        // Most patterns on strings take a word, which reads better than what they would spell.
        Some(Facet::Pattern(pattern)) if !random.one_in(2) => {
            let mut text = String::new();
            spell(pattern.regex(), random, &mut text)?;
            return Some(text);
        }
        Some(Facet::Listed(listed)) => return random.pick(listed.texts()).cloned(),
        Some(Facet::Bound(bound)) if random.one_in(8) => {
            let mut texts = bound.surroundings();
            texts.push(bound.text().to_owned());
            return random.pick(&texts).cloned();
        }
        _ => {}
    }
    let length = leaf.facets().iter().find_map(|facet| match facet {
        Facet::Length(bounds) => Some(*bounds),
        _ => None,
    });
    let length = count(length.unwrap_or(Bounds::SOME), 12, random);
    Some(match (family, leaf.base()) {
        (Family::Bool, _) => random.one_in(2).to_string(),
        (Family::Integer, _) => number(leaf, 0, random),
        (Family::Float | Family::Decimal, _) => number(leaf, random.up_to(3) as usize, random),
        (_, Base::Date) => date(random),
        (_, Base::Time) => time(random),
        (_, Base::DateTime) => format!("{}T{}Z", date(random), time(random)),
        (_, Base::Duration) => format!("P{}DT{}H", 1 + random.up_to(30), 1 + random.up_to(22)),
        (_, Base::Hex) => characters("0123456789ABCDEF", 2 * length, random),
        (_, Base::Base64) => {
            let groups = characters("ABCDEFGHabcdefgh0123", length / 3 * 4, random);
            groups + ["", "QQ==", "QUI="][length % 3]
        }
        _ if leaf.is_text() && random.one_in(2) => format!("{} {}", word(random), word(random)),
        _ if leaf.facets().is_empty() || !random.one_in(4) => word(random).to_owned(),
        _ => word(random).chars().cycle().take(length).collect(),
    })
}

/// A count within `bounds`, at most `more` above the least.
pub(super) fn count(bounds: Bounds, more: u32, random: &mut Random) -> usize {
    let room = bounds.max.map_or(more, |max| more.min(max - bounds.min));
    bounds.min as usize + random.up_to(room.into()) as usize
}

fn word(random: &mut Random) -> &'static str {
    random.pick(WORDS).copied().unwrap_or_default()
}

fn characters(alphabet: &str, count: usize, random: &mut Random) -> String {
    (0..count).filter_map(|_| random.pick(alphabet.as_bytes()).copied().map(char::from)).collect()
}

fn number(leaf: &LeafType, decimals: usize, random: &mut Random) -> String {
    let bound = |is_lower| {
        leaf.facets().iter().find_map(|facet| match facet {
            Facet::Bound(bound) if bound.comparison().is_lower() == is_lower => {
                bound.text().parse::<f64>().ok()
            }
            _ => None,
        })
    };
    let span = *random.pick(&[10.0, 100.0, 1000.0]).unwrap_or(&0.0);
    let (low, high) = match (bound(true), bound(false)) {
        (Some(low), Some(high)) if high - low <= 1000.0 => (low, high),
        (low, high) => {
            let low = low.unwrap_or(f64::MIN).max(high.map_or(0.0, |high| (high - span).min(0.0)));
            (low, low + span)
        }
    };
    let number = low + (high - low) * random.up_to(10_000) as f64 / 10_000.0;
    format!("{number:.decimals$}")
}

fn date(random: &mut Random) -> String {
    let (year, month, day) = (1990 + random.up_to(40), 1 + random.up_to(11), 1 + random.up_to(27));
    format!("{year}-{month:02}-{day:02}")
}

fn time(random: &mut Random) -> String {
    format!("{:02}:{:02}:{:02}", random.up_to(23), random.up_to(59), random.up_to(59))
}

fn spell(regex: &Regex, random: &mut Random, out: &mut String) -> Option<()> {
    match regex {
        Regex::Char(set) => out.push(character(set, random)?),
        Regex::Sequence(items) => items.iter().try_for_each(|item| spell(item, random, out))?,
        Regex::Choice(alternatives) => spell(random.pick(alternatives)?, random, out)?,
        Regex::Repeat(item, bounds) => {
            // Nested stars would multiply.
            let more = if out.len() < 40 { 5 } else { 0 };
            (0..count(*bounds, more, random)).try_for_each(|_| spell(item, random, out))?;
        }
    }
    Some(())
}

/// A letter or a digit if the set has one, or else printable ASCII, or else its first.
fn character(set: &CharSet, random: &mut Random) -> Option<char> {
    let mut members: Vec<_> = (' '..='~').filter(|&c| set.contains(c)).collect();
    if members.iter().any(char::is_ascii_alphanumeric) {
        members.retain(char::is_ascii_alphanumeric);
    }
    let others = || ('\u{a0}'..=char::MAX).chain(['\t', '\n', '\r']).find(|&c| set.contains(c));
    random.pick(&members).copied().or_else(others)
}
