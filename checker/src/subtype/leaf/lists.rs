//! Sample texts of a list.
//!
//! Who keeps several words depends on three things: which lists keep each of them, how many there
//! are, and whether they spell a literal. So texts are grown a word at a time, keeping one for each
//! answer to the first and the last, and are then padded to each count at which some list changes
//! its mind.

use rustc_hash::FxHashSet;
use xml_types_runtime::{Bounds, CollectVec, chars, sort_by_key};

use super::keepers::Keepers;
use super::samples;
use super::texts::Leaf;
use crate::subtype::budget::{Budget, Limited};

/// Some words, and for each list among the keepers whether its items keep them all.
struct Phrase {
    text: String,
    lists: Vec<bool>,
}

/// Texts that the list writes, among them one of each least class of `keepers`.
pub(super) fn samples(
    items: &[Leaf],
    bounds: Bounds,
    keepers: &Keepers<'_>,
    budget: &mut Budget,
) -> Limited<Vec<String>> {
    let words = words(items, keepers, budget)?;
    let Some(padding) = words.first().map(|word| format!(" {}", word.text)) else {
        return Ok(Vec::new());
    };
    // After this many words every literal is behind, and every list has had a word to refuse.
    let longest_literal = keepers.literals.keys().map(|text| chars::words(text).count()).max();
    let enough = longest_literal.unwrap_or(0).max(1) + 1 + keepers.lists().count();

    let mut texts = Vec::new();
    let mut phrases =
        vec![Phrase { text: String::new(), lists: vec![true; keepers.lists().count()] }];
    for count in 1..=enough {
        phrases = extend(&phrases, &words, keepers, budget)?;
        if count == 1 && bounds.contains(1) {
            // Leaves other than lists tell single words apart.
            texts.extend(words.iter().map(|word| word.text.clone()));
        } else if bounds.contains(count) {
            texts.extend(phrases.iter().map(|phrase| phrase.text.clone()));
        }
    }
    let lengths = keepers.lists().map(|(_, bounds)| bounds);
    for count in
        samples::turning_points(bounds, lengths).into_iter().filter(|&count| count > enough)
    {
        budget.spend(phrases.len().saturating_mul(count))?;
        texts.extend(phrases.iter().map(|it| it.text.clone() + &padding.repeat(count - enough)));
    }
    Ok(texts)
}

/// Sample words of the items, plainest first.
fn words(items: &[Leaf], keepers: &Keepers<'_>, budget: &mut Budget) -> Limited<Vec<Phrase>> {
    let mut texts = Vec::new();
    for item in items {
        match item {
            Leaf::Typed(leaf) => texts.extend(samples::words(leaf, keepers, budget)?),
            Leaf::Literal(text) if chars::words(text).count() == 1 => texts.push(text.clone()),
            // Nothing else is one word.
            Leaf::Literal(_) | Leaf::List(..) | Leaf::Undecided(_) => {}
        }
    }
    sort_by_key(&mut texts, String::len);
    budget.spend(texts.len() * keepers.with_items().count() / 2)?;
    let phrase = |text: String| {
        let keeps = |(items, _): (&[Leaf], _)| items.iter().any(|item| item.keeps(&text));
        Phrase { lists: keepers.lists().map(keeps).collect_vec(), text }
    };
    Ok(texts.into_iter().map(phrase).collect_vec())
}

/// Each phrase with each word after it, less those that have the same future as a plainer one.
fn extend(
    phrases: &[Phrase],
    words: &[Phrase],
    keepers: &Keepers<'_>,
    budget: &mut Budget,
) -> Limited<Vec<Phrase>> {
    let literals = keepers.literals.keys().filter(|text| text.contains(' ')).collect_vec();
    budget.spend(phrases.len() * words.len() * (4 + literals.len()))?;
    let append = |phrase: &Phrase, word: &Phrase| Phrase {
        text: chars::trim(&format!("{} {}", phrase.text, word.text)).to_owned(),
        lists: phrase.lists.iter().zip(&word.lists).map(|(&all, &this)| all && this).collect_vec(),
    };
    let mut longer = phrases
        .iter()
        .flat_map(|phrase| words.iter().map(|word| append(phrase, word)))
        .collect_vec();
    sort_by_key(&mut longer, |phrase| phrase.text.len());
    let mut seen = FxHashSet::default();
    longer.retain(|Phrase { text, lists }| {
        let begins_literal = literals.iter().any(|literal| literal.starts_with(text));
        seen.insert((lists.clone(), begins_literal.then(|| text.clone())))
    });
    Ok(longer)
}
