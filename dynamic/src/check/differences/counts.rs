//! Children and attributes that are newly required, or that may stand less often.

use std::collections::BTreeMap;

use xml_types_checker::counts::{NONE, hull, sum};
use xml_types_model::{self as model, Label, Type};
use xml_types_runtime::Bounds;

use super::change::{Change, Evidence, Part};
use super::outline::{Outlines, has_document};
use super::search::Search;
use crate::check::report::Kind;
use crate::types::{anything, attribute, repeat, string};

/// How often each name stands in the documents of an outline, apart from wildcards.
type Counts = BTreeMap<Part, Bounds>;

impl Search<'_, '_> {
    pub(super) fn recounted(&self, outlines: &Outlines) -> Vec<Change> {
        let (old, new) = (counts(&outlines.old), either(outlines.new.iter()));
        let is_exact = |part: &Part| {
            !outlines.new.iter().chain([&outlines.old]).any(|it| has_wildcard(it, part))
        };
        let change = |(part, new): (Part, Bounds)| {
            let old = old.get(&part).copied().unwrap_or(NONE);
            (!new.covers(old) && is_exact(&part)).then(|| self.recount(part, old, new))
        };
        new.into_iter().filter_map(change).collect()
    }

    fn recount(&self, part: Part, old: Bounds, new: Bounds) -> Change {
        let (required, content) = match &part {
            Part::Attribute(name) => (Kind::AttributeRequired, attribute(name, string())),
            Part::Child(name) => {
                (Kind::ChildRequired, repeat(anything(Label::Name(name.clone())), new))
            }
            Part::Text => unreachable!("text is not counted"),
        };
        let name = self.describe(&part);
        let is_required = old.min == 0 && new.min == 1 && (Bounds { min: 0, ..new }).covers(old);
        let (kind, reason) = if is_required {
            (required, format!("{name} is now required"))
        } else {
            (
                Kind::CountChanged,
                format!("{name} could stand {}, and now {}", times(old), times(new)),
            )
        };
        Change { kind, reason, part: Some(part), evidence: Evidence::Lacks(content) }
    }
}

fn times(bounds: Bounds) -> String {
    match (bounds.min, bounds.max) {
        (0, None) => "any number of times".to_owned(),
        (0, Some(1)) => "at most once".to_owned(),
        (1, Some(1)) => "once".to_owned(),
        (min, None) => format!("{min} or more times"),
        (min, Some(max)) if min == max => format!("{min} times"),
        (min, Some(max)) => format!("{min} to {max} times"),
    }
}

fn counts(outline: &Type) -> Counts {
    match &outline.kind {
        model::Kind::Attribute(attribute) => {
            [(Part::Attribute(attribute.name.clone()), Bounds::ONCE)].into()
        }
        model::Kind::Element(element) => match &element.label {
            Label::Name(name) => [(Part::Child(name.clone()), Bounds::ONCE)].into(),
            _ => Counts::new(),
        },
        model::Kind::Choice(alternatives) => either(alternatives.iter()),
        model::Kind::Repeat(item, bounds) if has_document(item) && bounds.max != Some(0) => {
            let times = |it: Bounds| Bounds {
                min: it.min.saturating_mul(bounds.min),
                max: it.max.zip(bounds.max).and_then(|(a, b)| a.checked_mul(b)),
            };
            counts(item).into_iter().map(|(part, it)| (part, times(it))).collect()
        }
        model::Kind::Sequence(items) | model::Kind::Interleave(items) => {
            let mut all = Counts::new();
            for (part, more) in items.iter().flat_map(counts) {
                let total = all.entry(part).or_insert(NONE);
                *total = sum(*total, more);
            }
            all
        }
        _ => Counts::new(),
    }
}

fn either<'t>(alternatives: impl Iterator<Item = &'t Type>) -> Counts {
    let (mut all, mut total) = (BTreeMap::new(), 0);
    for alternative in alternatives.filter(|it| has_document(it)) {
        total += 1;
        for (part, own) in counts(alternative) {
            let (all, holders) = all.entry(part).or_insert((own, 0));
            (*all, *holders) = (hull(*all, own), *holders + 1);
        }
    }
    let least =
        |hull: Bounds, holders| if holders == total { hull } else { Bounds { min: 0, ..hull } };
    all.into_iter().map(|(part, (hull, holders))| (part, least(hull, holders))).collect()
}

/// Whether a wildcard in `outline` takes the child `part`, so that its count is not known.
fn has_wildcard(outline: &Type, part: &Part) -> bool {
    match (&outline.kind, part) {
        (model::Kind::Element(element), Part::Child(name)) => {
            matches!(&element.label, Label::Wildcard(names) if names.contains(name.as_name()))
        }
        _ => outline.children().iter().any(|inner| has_wildcard(inner, part)),
    }
}
