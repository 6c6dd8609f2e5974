//! Marks the elements whose content has been loosened, for [caution](crate::Purpose::Caution).
//!
//! Nothing says what the loosening lets through, so the mark is a digest of the whole content as the
//! schema has it, down to the names of the children.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem;

use rustc_hash::FxHashMap;

use crate::draft::marks::{Caveat, Effect};
use crate::draft::{ById, Definition, DefinitionId, Draft, Pattern, build};

/// Adds the marks to the mended `draft`, whose definitions were `original` once they were lifted.
pub(super) fn add(draft: &mut Draft, original: &[Definition]) {
    let mut loosened = ById::default();
    mem::take(&mut draft.loosened).into_iter().for_each(|(id, note)| loosened.insert(id, note));
    for (id, definition) in draft.ids().zip(original) {
        let Pattern::Element(_, content) = &definition.pattern else { continue };
        let mut digest =
            Digest { original, hasher: DefaultHasher::new(), seen: FxHashMap::default() };
        digest.add(content);
        let note = digest.seen.keys().chain([&id]).filter_map(|&id| loosened.get(id)).min();
        let own = note.map(|it| Caveat::new(it.clone(), Effect::Narrows, digest.hasher.finish()));
        let marks = draft.mark(&[own.as_slice(), &draft.caveats].concat());
        if let (Pattern::Element(_, content), false) =
            (&mut draft[id].pattern, marks == Pattern::Empty)
        {
            **content = build::sequence(vec![marks, mem::take(&mut **content)]);
        }
    }
}

struct Digest<'d> {
    original: &'d [Definition],
    hasher: DefaultHasher,
    /// The definitions that have been entered, numbered in that order.
    seen: FxHashMap<DefinitionId, usize>,
}

impl Digest<'_> {
    fn add(&mut self, pattern: &Pattern) {
        let hasher = &mut self.hasher;
        match pattern {
            &Pattern::Ref(id) => match &self.original[id.0 as usize].pattern {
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
