//! Turns the pattern of each list into one kind of item and a count.

use xml_types_runtime::{Bounds, CollectVec, chars};

use super::graph;
use crate::draft::{ById, DefinitionId, Draft, Pattern, Sort, build};

const NONE: Bounds = Bounds { min: 0, max: Some(0) };

/// The words that a pattern matches.
#[derive(Clone)]
struct Words {
    /// What each is.
    item: Pattern,
    count: Bounds,
    /// Whether the pattern takes any such items in any such number.
    is_exact: bool,
    /// Whether the pattern can itself be the item of a list.
    is_item: bool,
}

impl Words {
    fn new(item: Pattern, count: Bounds, is_exact: bool) -> Self {
        Self { item, count, is_exact, is_item: false }
    }

    fn one(item: Pattern) -> Self {
        Self { is_item: true, ..Self::new(item, Bounds::ONCE, true) }
    }

    fn any(is_exact: bool) -> Self {
        Self::new(Pattern::leaf("Token"), Bounds::ANY, is_exact)
    }
}

/// Leaves only lists as [`Pattern::list`] makes them, of items that are single words.
pub(super) fn flatten(draft: &mut Draft) {
    let (uses, mut known) = (graph::uses(draft), ById::<Words>::default());
    let mut flattened = Vec::new();
    for id in draft.ids().filter(|id| uses[id.0 as usize] > 0) {
        let (mut pattern, mut is_exact) = (draft[id].pattern.clone(), true);
        Reader { draft, known: &mut known }.flatten(&mut pattern, &mut is_exact);
        flattened.push((id, pattern, is_exact));
    }
    for (id, pattern, is_exact) in flattened {
        draft[id].pattern = pattern;
        if !is_exact {
            let message = "the order and the exact number of the items of a list are not checked";
            draft.loosen(id, message);
        }
    }
    // What has been spelled out in its lists means nothing outside them.
    for id in draft.ids() {
        if known.get(id).is_some_and(|words| !words.is_item && words.item != Pattern::Never) {
            draft[id].sort = Sort::Helper;
        }
    }
}

struct Reader<'a> {
    draft: &'a Draft,
    known: &'a mut ById<Words>,
}

impl Reader<'_> {
    fn flatten(&mut self, pattern: &mut Pattern, is_exact: &mut bool) {
        let Pattern::List(inner) = pattern else {
            return pattern.children_mut().iter_mut().for_each(|it| self.flatten(it, is_exact));
        };
        let words = self.words(inner);
        *is_exact &= words.is_exact;
        *pattern = match (words.item, words.count) {
            (Pattern::Never, Bounds { min: 0, .. }) | (_, NONE) => Pattern::Empty,
            (Pattern::Never, _) => Pattern::Never,
            (item, count) => Pattern::list(item, count),
        };
    }

    fn words(&mut self, pattern: &Pattern) -> Words {
        let mut all = |parts: &[Pattern]| parts.iter().map(|it| self.words(it)).collect_vec();
        match pattern {
            Pattern::Empty => Words::new(Pattern::Never, NONE, true),
            Pattern::Never | Pattern::Leaf(_) => Words::one(pattern.clone()),
            Pattern::Literal(text) if chars::words(text).count() == 1 => {
                Words::one(pattern.clone())
            }
            Pattern::Text => Words::new(Pattern::leaf("Token"), Bounds::ONCE, true),
            Pattern::Any => Words::any(true),
            Pattern::Sequence(parts) | Pattern::Interleave(parts) => sequence(all(parts)),
            Pattern::Choice(alternatives) => choice(all(alternatives)),
            Pattern::Repeat(item, bounds) => repeat(self.words(item), *bounds),
            Pattern::List(inner) => Words { is_exact: false, is_item: false, ..self.words(inner) },
            Pattern::Named(name, inner) => match self.words(inner) {
                words if !words.is_item => words,
                words => Words::one(Pattern::Named(name.clone(), Box::new(words.item))),
            },
            Pattern::Ref(id) => self.definition(*id),
            // No word is an element, an attribute, or a literal with a space.
            _ => Words::new(Pattern::Never, Bounds::ONCE, true),
        }
    }

    fn definition(&mut self, id: DefinitionId) -> Words {
        if self.known.get(id).is_none() {
            self.known.insert(id, Words::any(false));
            let words = self.words(&self.draft[id].pattern);
            self.known.insert(id, if words.is_item { Words::one(Pattern::Ref(id)) } else { words });
        }
        self.known[id].clone()
    }
}

fn sequence(mut parts: Vec<Words>) -> Words {
    parts.retain(|part| part.count != NONE);
    let is_exact = parts.iter().all(|part| part.is_exact && part.item == parts[0].item);
    let count = parts.iter().fold(NONE, |sum, part| Bounds {
        min: sum.min.saturating_add(part.count.min),
        max: sum.max.zip(part.count.max).and_then(|(a, b)| a.checked_add(b)),
    });
    Words::new(
        build::choice(parts.into_iter().map(|part| part.item).collect_vec()),
        count,
        is_exact,
    )
}

fn choice(alternatives: Vec<Words>) -> Words {
    let counts = || alternatives.iter().map(|it| it.count);
    let count = Bounds {
        min: counts().map(|it| it.min).min().unwrap_or(1),
        max: counts().try_fold(1, |most, it| Some(it.max?.max(most))),
    };
    let filled = counts().filter(|&it| it != NONE).collect_vec();
    let has_no_gap = count.max == Some(1) || matches!(filled[..], [only] if only.min <= 1);
    Words {
        count,
        is_exact: has_no_gap && alternatives.iter().all(|it| it.is_exact),
        is_item: alternatives.iter().all(|it| it.is_item),
        item: build::choice(alternatives.into_iter().map(|it| it.item).collect_vec()),
    }
}

fn repeat(words: Words, bounds: Bounds) -> Words {
    match build::product(words.count, bounds) {
        _ if bounds.max.is_some_and(|max| max < bounds.min) => {
            Words::new(Pattern::Never, Bounds::ONCE, true)
        }
        Some(count) if count == NONE => Words::new(Pattern::Never, NONE, true),
        Some(count) => Words::new(words.item, count, words.is_exact),
        None => {
            let min = words.count.min.saturating_mul(bounds.min);
            Words::new(words.item, Bounds { min, max: None }, false)
        }
    }
}
