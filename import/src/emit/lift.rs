//! Gives each inline element a definition while a draft is mended, and takes it back afterwards.
//!
//! Mending copies patterns. With elements behind names a copy is shallow, so nothing can double at
//! each level, and what does end up in several places is printed once, as a type of its own.

use xml_types_runtime::{CollectVec, NameSet, QName, XMLNS_NAMESPACE, chars};

use super::graph;
use crate::draft::{DefinitionId, Draft, Pattern, Sort, build};

/// The height of a pattern while it is mended, and the depth down to which one is put back. With
/// what mending adds, they stay below the nesting that the parser allows.
const MAX_HEIGHT: usize = 10;
const MAX_INLINE_DEPTH: usize = 32;
/// A pattern of so few parts is repeated rather than named.
const SMALL: usize = 6;

/// Leaves elements only as whole definitions, each with one name or one wildcard.
pub(super) fn lift(draft: &mut Draft) {
    let mut id = DefinitionId(0);
    while (id.0 as usize) < draft.definitions.len() {
        let mut pattern = std::mem::take(&mut draft[id].pattern);
        if let Pattern::Element(names, content) = &mut pattern {
            match <[_; 1]>::try_from(labels(names)) {
                Ok([only]) => *names = only,
                Err(labels) => pattern = one_of(draft, id, labels, std::mem::take(content)),
            }
        }
        pattern.children_mut().iter_mut().for_each(|child| lift_parts(draft, id, child, 1));
        draft[id].pattern = pattern;
        id.0 += 1;
    }
}

fn lift_parts(draft: &mut Draft, owner: DefinitionId, pattern: &mut Pattern, depth: usize) {
    let is_deep = depth >= MAX_HEIGHT && !pattern.children().is_empty();
    if is_deep || matches!(pattern, Pattern::Element(..)) {
        *pattern = define(draft, owner, "part", std::mem::take(pattern));
    }
    pattern.children_mut().iter_mut().for_each(|it| lift_parts(draft, owner, it, depth + 1));
}

fn one_of(draft: &mut Draft, id: DefinitionId, labels: Vec<NameSet>, content: Pattern) -> Pattern {
    let content = define(draft, id, "content", content);
    let element = |names| Pattern::Element(names, Box::new(content.clone()));
    Pattern::Choice(labels.into_iter().map(element).collect_vec())
}

/// A reference to a new helper that has come out of `owner`.
pub(super) fn define(
    draft: &mut Draft,
    owner: DefinitionId,
    role: &str,
    pattern: Pattern,
) -> Pattern {
    let name = pattern.label().cloned().unwrap_or_else(|| {
        let stem = draft[owner].name.local_name().trim_end_matches(role).trim_end();
        QName::in_namespace(draft[owner].name.as_name().namespace, &format!("{stem} {role}"))
    });
    let id = draft.declare(name, Sort::Helper, draft[owner].place.clone());
    draft[id].pattern = pattern;
    Pattern::Ref(id)
}

/// `names` as sets that one label each can spell, without the names that no document can have.
pub(super) fn labels(names: &NameSet) -> Vec<NameSet> {
    let (listed, illegal): (Vec<_>, Vec<_>) = names.names().cloned().partition(|name| {
        chars::is_ncname(name.local_name()) && is_legal(name.as_name().namespace)
    });
    let mut names = names.clone();
    for name in illegal {
        let is_covered = names.covers_namespace(name.as_name().namespace);
        names = with(&names, &NameSet::of([name]), is_covered);
    }
    for namespace in names.clone().namespaces().filter(|namespace| !is_legal(namespace)) {
        names = with(&names, &NameSet::in_namespace(namespace), names.covers_other_namespaces());
    }
    let alone = listed.into_iter().filter(|name| !names.covers_namespace(name.as_name().namespace));
    let mut labels = alone.map(|name| NameSet::of([name])).collect_vec();
    if names.covers_other_namespaces() {
        return vec![names];
    }
    labels.extend(names.namespaces().map(|it| names.intersection(&NameSet::in_namespace(it))));
    labels
}

pub(super) fn is_legal(namespace: &str) -> bool {
    namespace != XMLNS_NAMESPACE && namespace.chars().all(chars::is_char)
}

fn with(names: &NameSet, part: &NameSet, is_in: bool) -> NameSet {
    if is_in { names.union(part) } else { names.difference(part) }
}

/// Puts back the helpers after the first `given` definitions that are small or stand in one place.
/// Returns the definitions that are left to print.
pub(super) fn inline(draft: &mut Draft, given: usize) -> Vec<DefinitionId> {
    let uses = graph::uses(draft);
    let pending = draft.ids().take(given).filter(|id| uses[id.0 as usize] > 0).collect_vec();
    let mut inliner = Inliner { draft, given, uses, pending };
    let mut next = 0;
    while let Some(&id) = inliner.pending.get(next) {
        let pattern = std::mem::take(&mut inliner.draft[id].pattern);
        inliner.draft[id].pattern = inliner.expand(pattern, 0);
        next += 1;
    }
    let uses = graph::uses(inliner.draft);
    inliner.pending.into_iter().filter(|id| uses[id.0 as usize] > 0).collect_vec()
}

struct Inliner<'a> {
    draft: &'a mut Draft,
    given: usize,
    /// None are left of a helper that has been found to keep its name.
    uses: Vec<usize>,
    pending: Vec<DefinitionId>,
}

impl Inliner<'_> {
    fn expand(&mut self, pattern: Pattern, depth: usize) -> Pattern {
        match pattern {
            Pattern::Ref(id) if id.0 as usize >= self.given => self.helper(id, depth),
            // The repetition in a list is no pattern of its own, and must stay as it is.
            Pattern::List(words) => {
                let (item, count) = words.list_parts();
                Pattern::list(self.expand(item.clone(), depth + 1), count)
            }
            _ => build::map(pattern, &mut |child| self.expand(child, depth + 1)),
        }
    }

    fn helper(&mut self, id: DefinitionId, depth: usize) -> Pattern {
        match self.uses[id.0 as usize] {
            0 => Pattern::Ref(id),
            1 if depth < MAX_INLINE_DEPTH => {
                let pattern = std::mem::take(&mut self.draft[id].pattern);
                self.expand(pattern, depth)
            }
            _ if self.weight(&self.draft[id].pattern) <= SMALL => {
                self.expand(self.draft[id].pattern.clone(), depth)
            }
            _ => {
                self.uses[id.0 as usize] = 0;
                self.pending.push(id);
                Pattern::Ref(id)
            }
        }
    }

    fn weight(&self, pattern: &Pattern) -> usize {
        match pattern {
            Pattern::Ref(id) if id.0 as usize >= self.given => SMALL + 1,
            _ => 1 + pattern.children().iter().map(|child| self.weight(child)).sum::<usize>(),
        }
    }
}
