//! Marks the elements whose content has been loosened, for [`Purpose::Caution`].
//!
//! Nothing says what the loosening lets through, so the mark is a digest of the whole content as the
//! schema has it, down to the names of the children.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem;

use rustc_hash::FxHashMap;

use crate::draft::marks::{Caveat, Effect};
use crate::draft::{DefinitionId, Draft, Pattern, Purpose, build};

/// The lifted `draft` as it is, if marks are wanted.
pub(super) fn original(draft: &Draft) -> Option<Draft> {
    (draft.purpose == Purpose::Caution).then(|| draft.clone())
}

/// Adds the marks to the mended `draft`.
pub(super) fn add(draft: &mut Draft, original: &Draft) {
    let loosened: FxHashMap<_, _> = mem::take(&mut draft.loosened).into_iter().collect();
    for id in original.ids() {
        let Pattern::Element(_, content) = &original[id].pattern else { continue };
        let mut digest =
            Digest { draft: original, hasher: DefaultHasher::new(), seen: FxHashMap::default() };
        digest.add(content);
        let note = digest.seen.keys().chain([&id]).filter_map(|id| loosened.get(id)).min();
        let own =
            note.map(|note| Caveat::new(note.clone(), Effect::Narrows, digest.hasher.finish()));
        let marks = draft.mark(own.iter().chain(&original.caveats));
        if let (Pattern::Element(_, content), false) = (&mut draft[id].pattern, marks.is_empty()) {
            **content = build::sequence(marks.into_iter().chain([mem::take(&mut **content)]));
        }
    }
}

struct Digest<'d> {
    draft: &'d Draft,
    hasher: DefaultHasher,
    /// The definitions that have been entered, numbered in that order.
    seen: FxHashMap<DefinitionId, usize>,
}

impl Digest<'_> {
    fn add(&mut self, pattern: &Pattern) {
        let hasher = &mut self.hasher;
        match pattern {
            &Pattern::Ref(id) => match &self.draft[id].pattern {
                Pattern::Element(names, _) => names.hash(hasher),
                _ if let Some(number) = self.seen.get(&id) => number.hash(hasher),
                pattern => {
                    self.seen.insert(id, self.seen.len());
                    self.add(pattern);
                }
            },
            Pattern::Named(..) => {}
            Pattern::Attribute(attribute) => (&attribute.names, &attribute.default).hash(hasher),
            Pattern::Repeat(_, bounds) => bounds.hash(hasher),
            _ if pattern.children().is_empty() => pattern.hash(hasher),
            _ => (mem::discriminant(pattern), pattern.children().len()).hash(hasher),
        }
        pattern.children().iter().for_each(|child| self.add(child));
    }
}
