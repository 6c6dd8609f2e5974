//! Finds every place at which a new schema refuses what the old one takes.
//!
//! Both schemas are walked in step, and each pair of element types is compared one level deep. A
//! change then gets a smallest element that shows it, inside smallest ancestors, and is reported only
//! if the matcher confirms that document. Asking the checker again and again, with each known fault
//! cut out, lost: it takes a whole check for each place, and cannot say what sort of change it found.
//!
//! One level is all there is to see where a name has one type in each parent, as in a DTD or an XML
//! Schema. Elsewhere the walk can miss a change, so the checker alone gives the verdict.
//!
//! | Module | Job |
//! |---|---|
//! | `change` | What can change in one element. |
//! | `walk` | Pairs the element types. |
//! | `outline` | One level of a type. |
//! | `search` | Asks the checker about outlines, and puts an element inside its ancestors. |
//! | `names`, `values`, `roles`, `counts`, `order` | The sorts of change, in the order that they are sought. |

mod change;
mod counts;
mod names;
mod order;
mod outline;
mod roles;
mod search;
mod values;
mod walk;

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_runtime::matcher::Fidelity;

use super::report::{Difference, Progress, Stage, Witness};
use super::witness::Sides;
use change::{Change, Evidence, Part, Parts};
use search::Search;

pub(super) use search::{Scope, SimpleTypes};

/// The differences in the order of their first places, and whether no work was left undone.
///
/// `known` is the checker's witness, which is added if no change accounts for it.
pub(super) fn find(
    sides: &mut Sides<'_>,
    simple_types: &SimpleTypes,
    scope: Scope,
    known: Option<Witness>,
    progress: &dyn Fn(Progress),
) -> (Vec<Difference>, bool) {
    let (grammar, pairs, lost_values) =
        (sides.sampler.grammar, walk::pairs(sides), FxHashMap::default());
    let mut search =
        Search { scope, sides, grammar, simple_types, pairs, lost_values, is_complete: true };
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    progress(Progress::Began(Stage::Elements, Some(search.pairs.len())));
    for index in 0..search.pairs.len() {
        for change in search.changes(index) {
            groups.entry((change.kind, change.reason.clone())).or_default().push((index, change));
        }
        progress(Progress::Reached(index + 1));
    }
    progress(Progress::Began(Stage::Witnesses, Some(groups.len())));
    let (mut differences, mut broken) = (Vec::new(), FxHashSet::default());
    for (done, group) in groups.values().enumerate() {
        if let Some(difference) = search.difference(group) {
            broken.extend(group.iter().flat_map(|&(index, _)| search.pairs[index].new.clone()));
            differences.push(difference);
        }
        progress(Progress::Reached(done + 1));
    }
    if let Some(witness) = known.filter(|it| it.element.is_none_or(|node| !broken.contains(&node)))
    {
        differences.push(Difference::of(witness));
    }
    differences.sort_by(|a, b| a.places[0].split('/').cmp(b.places[0].split('/')));
    (differences, search.is_complete)
}

impl Search<'_, '_> {
    fn changes(&mut self, index: usize) -> Vec<Change> {
        if self.scope == Scope::Values {
            return self.narrowed(index);
        }
        let mut changes = self.gone(index);
        changes.extend(self.narrowed(index));
        let Some(outlines) = self.outlines(index) else { return changes };
        changes.extend(self.recounted(&outlines));
        let mut settled = self.pairs[index].gone.clone();
        changes.iter().flat_map(|it| &it.part).for_each(|part| settled.add(&Parts::of(part)));
        changes.extend(self.reordered(index, outlines, &settled));
        changes
    }

    /// The places of a group, from the first for which there is a witness.
    fn difference(&mut self, group: &[(usize, Change)]) -> Option<Difference> {
        let mut attempts = group.iter().enumerate();
        let (first, witness) = attempts
            .find_map(|(first, (index, change))| Some((first, self.witness(*index, change)?)))?;
        let mut seen = FxHashSet::default();
        let mut places: Vec<_> =
            group[first..].iter().map(|(index, it)| self.place(*index, it)).collect();
        places.retain(|place| seen.insert(place.clone()));
        let Change { kind, reason, .. } = &group[first].1;
        Some(Difference { kind: *kind, reason: reason.clone(), places, witness })
    }

    fn witness(&mut self, index: usize, change: &Change) -> Option<Witness> {
        let outline = match &change.evidence {
            Evidence::Lacks(content) => self.lacking(index, content, change.part.as_ref())?,
            Evidence::Found(outline) | Evidence::Name(outline, _) => outline.clone(),
        };
        let element = self.flesh_out(index, outline, None)?;
        if let Evidence::Name(_, name) = &change.evidence {
            let document = self.with_ancestors(index, element)?;
            return self.violation(&document, name);
        }
        if self.pairs[index].new.iter().any(|&new| element.fits(self.grammar, new, Fidelity::Exact))
        {
            return None;
        }
        let document = self.with_ancestors(index, element)?;
        self.sides.witness(&document)
    }

    fn place(&self, index: usize, change: &Change) -> String {
        let ancestors = std::iter::successors(Some(index), |&index| self.pairs[index].parent);
        let names = ancestors.filter(|&index| index > 0).map(|index| &self.pairs[index].name);
        let mut steps: Vec<_> = names.map(|name| self.old_name(name, false)).collect();
        steps.reverse();
        if let Some(Part::Attribute(name)) = &change.part {
            steps.push(format!("@{}", self.old_name(name, true)));
        }
        format!("/{}", steps.join("/"))
    }
}
