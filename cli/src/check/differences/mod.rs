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
//! | `walk` | Pairs the element types, and puts an element inside its ancestors. |
//! | `outline` | One level of a type, and the questions that the checker is asked about it. |
//! | `names`, `values`, `roles`, `counts`, `order` | The sorts of change, in the order that they are sought. |

mod counts;
mod names;
mod order;
mod outline;
mod roles;
mod values;
mod walk;

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_runtime::grammar::{Grammar, NodeId};
use xml_types_runtime::matcher::Fidelity;
use xml_types_runtime::{NameSet, QName};
use xml_types_schema::model::Type;

use super::restore::origins;
use super::witness::{Sides, Witness};
use crate::document::Element;
use crate::terminal::Progress;
use walk::Pair;

/// One change, and the places that it breaks.
pub(super) struct Difference {
    pub kind: Kind,
    pub reason: String,
    /// Shortest paths, the witness's first.
    pub places: Vec<String>,
    pub witness: Witness,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    AttributeGone,
    AttributeRequired,
    ChildGone,
    ChildRequired,
    TextGone,
    ValueNarrowed,
    ValueChanged,
    IdChanged,
    CountChanged,
    OrderChanged,
    Other,
}

impl Kind {
    /// The name in JSON, which never changes.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::AttributeGone => "attribute-gone",
            Self::AttributeRequired => "attribute-required",
            Self::ChildGone => "child-gone",
            Self::ChildRequired => "child-required",
            Self::TextGone => "text-gone",
            Self::ValueNarrowed => "value-narrowed",
            Self::ValueChanged => "value-changed",
            Self::IdChanged => "id-changed",
            Self::CountChanged => "count-changed",
            Self::OrderChanged => "order-changed",
            Self::Other => "other",
        }
    }
}

/// A part of an element's content.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Attribute(QName),
    Child(QName),
    Text,
}

/// Some parts of an element's content.
#[derive(Clone, Default)]
struct Parts {
    attributes: NameSet,
    children: NameSet,
    text: bool,
}

impl Parts {
    fn of(part: &Part) -> Self {
        let one = |name: &QName| NameSet::of([name.clone()]);
        match part {
            Part::Attribute(name) => Self { attributes: one(name), ..Self::default() },
            Part::Child(name) => Self { children: one(name), ..Self::default() },
            Part::Text => Self { text: true, ..Self::default() },
        }
    }

    fn add(&mut self, other: &Self) {
        self.attributes = self.attributes.union(&other.attributes);
        self.children = self.children.union(&other.children);
        self.text |= other.text;
    }
}

/// A change in one pair of types. Those with one kind and one reason are one [`Difference`].
struct Change {
    kind: Kind,
    reason: String,
    part: Option<Part>,
    evidence: Evidence,
}

/// How to come by an element that shows a change.
enum Evidence {
    /// It is an old element without this content, whatever else it has.
    Lacks(Type),
    Found(Element),
    /// It holds this name, and shows the change only with the rest of a document.
    Name(Element, String),
}

/// The names of the simple types that have changed, by the atoms that they had.
pub(super) type SimpleTypes = FxHashMap<Vec<NodeId>, String>;

/// What is looked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    Everything,
    /// The roles of values, which are all that can break a subtype.
    Values,
}

struct Search<'s, 'g> {
    scope: Scope,
    sides: &'s mut Sides<'g>,
    grammar: &'g Grammar,
    simple_types: &'s SimpleTypes,
    pairs: Vec<Pair>,
    /// For an old and a new simple type, a text that tells them apart.
    misfits: FxHashMap<[Vec<NodeId>; 2], Option<values::Misfit>>,
    is_complete: bool,
}

/// The differences in the order of their first places, and whether no work was left undone.
///
/// `known` is the checker's witness, which is added if no change accounts for it.
pub(super) fn find(
    sides: &mut Sides<'_>,
    simple_types: &SimpleTypes,
    scope: Scope,
    known: Option<Witness>,
    progress: &Progress,
) -> (Vec<Difference>, bool) {
    let (grammar, pairs, misfits) =
        (sides.generator.grammar, walk::pairs(sides), FxHashMap::default());
    let mut search =
        Search { scope, sides, grammar, simple_types, pairs, misfits, is_complete: true };
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    progress.begin("comparing elements", search.pairs.len());
    for index in 0..search.pairs.len() {
        for change in search.changes(index) {
            groups.entry((change.kind, change.reason.clone())).or_default().push((index, change));
        }
        progress.reach(index + 1);
    }
    progress.begin("making witnesses", groups.len());
    let (mut differences, mut broken) = (Vec::new(), FxHashSet::default());
    for (done, group) in groups.values().enumerate() {
        if let Some(difference) = search.difference(group) {
            broken.extend(group.iter().flat_map(|&(index, _)| search.pairs[index].new.clone()));
            differences.push(difference);
        }
        progress.reach(done + 1);
    }
    if let Some(witness) = known.filter(|it| it.element.is_none_or(|node| !broken.contains(&node)))
    {
        differences.push(Difference::of(witness));
    }
    differences.sort_by(|a, b| a.places[0].split('/').cmp(b.places[0].split('/')));
    (differences, search.is_complete)
}

impl Difference {
    /// The difference that the matcher sees in a witness.
    pub(super) fn of(witness: Witness) -> Self {
        let (kind, reason) = match witness.is_read {
            true => {
                (Kind::ValueChanged, format!("the value is read as another: {}", witness.objection))
            }
            false => (Kind::Other, witness.objection.clone()),
        };
        Self { kind, reason, places: vec![witness.path.clone()], witness }
    }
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
            return self.breach(&document, name);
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

    /// `part` for a reason, as the old schema spells it.
    fn describe(&self, part: &Part) -> String {
        match part {
            Part::Attribute(name) => format!("@{}", self.old_name(name, true)),
            Part::Child(name) => format!("<{}>", self.old_name(name, false)),
            Part::Text => "text".to_owned(),
        }
    }

    fn old_name(&self, name: &QName, is_attribute: bool) -> String {
        let names = self.sides.renaming.map(|renaming| &renaming.names);
        let map = names.map(|names| if is_attribute { &names.attributes } else { &names.elements });
        let origins = map.map(|map| origins(map, name)).unwrap_or_default();
        origins.first().unwrap_or(name).as_name().to_string()
    }
}
