//! Compares all that two versions enforce, and explains the verdict.

use rustc_hash::FxHashSet;
use xml_types_checker::subtype::{self, Effort, Semantics, Verdict};
use xml_types_model::grammar::Nodes;
use xml_types_model::{DeclId, Origin, Rename, Schema};
use xml_types_runtime::grammar::NodeId;
use xml_types_runtime::leaf::Role;

use super::differences::{self, Scope, SimpleTypes};
use super::joined::Joined;

use super::report::{Answer, Difference, Progress, Report, Warning, Witness};
use super::witness::{Demand, Sides};
use crate::atoms;
use crate::document::Element;
use crate::sampler::Sampler;
use crate::types::{add_document, reference};

/// How many differences are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// One that convinces, which is much less work.
    First,
    /// Every place that breaks.
    All,
}

pub(super) fn compare(
    joined: &mut Joined,
    rules: &[Rename],
    extent: Extent,
    report: &mut Report,
    progress: &dyn Fn(Progress),
) {
    if joined.is_unchanged {
        return;
    }
    let is_declared = joined.imported.iter().any(|it| it.is_declared());
    let demand = if is_declared { Demand::Subtype } else { Demand::Validity };
    let verdict = decide(joined, demand, report);
    let [left, right] = [joined.renamed, joined.new].map(reference);
    let is_subtype = matches!(verdict, Verdict::Subtype);
    let risk = is_subtype
        .then(|| subtype::unproved_private_names(&joined.schema, &left, &right))
        .flatten();
    if is_subtype && risk.is_none() {
        return;
    }

    let roots = [joined.old, joined.renamed, joined.new];
    let documents = roots.map(|root| add_document(&mut joined.schema, root));
    let nodes = joined.schema.grammar();
    let [old, renamed, new] = documents.map(|id| nodes.of(id));
    if !rules.iter().any(|rule| matches!(rule, Rename::Namespace(..))) {
        report.warnings.extend(other_namespace(&nodes, [renamed, new]));
    }
    let sampler = Sampler::new(&nodes.grammar, 0, |_| false, Role::Id);
    let mut sides =
        Sides { sampler, old, renaming: joined.renaming.as_ref(), renamed, new, demand };
    let simple_types = simple_types(&joined.schema, &nodes, joined.boundary);
    explain(&verdict, &mut sides, &simple_types, extent, report, progress);
    if let (Answer::Yes, Some(risk)) = (report.answer, risk) {
        report.leave_undecided(format!("every document fits, but {risk}"));
    }
}

/// Whether each old document is read, and for declarations also kept.
fn decide(joined: &Joined, demand: Demand, report: &mut Report) -> Verdict {
    let [first, second] = match demand {
        Demand::Subtype => [Semantics::Values, Semantics::Documents],
        Demand::Validity => [Semantics::Documents, Semantics::Values],
    };
    match (joined.check(first, Effort::Full), demand) {
        (Verdict::Subtype, Demand::Subtype) => joined.check(second, Effort::Full),
        (Verdict::Subtype, Demand::Validity) if joined.has_new_leaves() => {
            if let Verdict::NotSubtype(witness) = joined.check(second, Effort::Brief) {
                report.warnings.push(Warning::ValuesChange(witness.to_string()));
            }
            Verdict::Subtype
        }
        (verdict, _) => verdict,
    }
}

/// Fills in the report with what breaks, if anything does.
fn explain(
    verdict: &Verdict,
    sides: &mut Sides<'_>,
    simple_types: &SimpleTypes,
    extent: Extent,
    report: &mut Report,
    progress: &dyn Fn(Progress),
) {
    let (smallest, scope) = match verdict {
        Verdict::Subtype => (None, Scope::Values),
        Verdict::NotSubtype(witness) => (Some(witness), Scope::Everything),
        Verdict::TooHard | Verdict::Unknown(_) => (None, Scope::Everything),
    };

    let draft = smallest.and_then(Element::of_witness);
    match draft.as_ref().and_then(|draft| sides.witness(draft)) {
        // One that the new schema reads would convince no one, if there is a better.
        Some(witness) if !witness.is_read && extent == Extent::First => {
            report.differences.push(Difference::of(witness));
        }
        known => {
            (report.differences, report.is_complete) =
                differences::find(sides, simple_types, scope, known, progress);
        }
    }
    if report.differences.is_empty() {
        report.differences.extend(match &draft {
            Some(draft) => sides.unkept(draft).map(Difference::of),
            None => smallest.map(abridged),
        });
    }
    match verdict {
        _ if !report.differences.is_empty() => report.answer = Answer::No,
        Verdict::Subtype => {}
        Verdict::NotSubtype(witness) => report.leave_undecided(format!(
            "the schemas differ on {witness}, but no document like it was found that is valid \
             under the old one, with its IDs, and invalid under the new"
        )),
        Verdict::Unknown(open) => report.leave_undecided(format!("the answer depends on {open}")),
        Verdict::TooHard => report.leave_undecided(
            "comparing these takes too much work; alternatives and repetitions that begin \
             alike are the usual cause"
                .to_owned(),
        ),
    }
}

fn abridged(witness: &subtype::Witness) -> Difference {
    let (xml, nodes) = (format!("{witness}\n"), witness.nodes());
    let objection = format!("the smallest witness has {nodes} nodes, so it is shown in short");
    Difference::of(Witness { xml, is_read: false, path: "/".to_owned(), objection, element: None })
}

fn other_namespace(nodes: &Nodes, documents: [NodeId; 2]) -> Option<Warning> {
    let grammar = &nodes.grammar;
    let [old, new] = documents.map(|document| {
        let roots = atoms::of(grammar, grammar.content(document)).into_iter();
        let names = roots.flat_map(|root| atoms::examples(&atoms::labels(grammar, root)));
        names.map(|name| name.as_name().namespace.to_owned()).collect::<Vec<_>>()
    });
    let [old_set, new_set] = [&old, &new].map(FxHashSet::from_iter);
    let from = old.iter().find(|it| !new_set.contains(it))?;
    let to = new.iter().find(|it| !old_set.contains(it))?;
    Some(Warning::OtherNamespace(from.clone(), to.clone()))
}

/// The simple types before `boundary` whose namesakes after it differ.
fn simple_types(schema: &Schema, nodes: &Nodes, boundary: usize) -> SimpleTypes {
    let is_simple = |&id: &DeclId| {
        matches!(schema[id].origin, Origin::Declared { .. })
            && nodes.grammar.facts(nodes.of(id)).is_simple()
    };
    let named = |id| (schema.qualified_name(id), nodes.of(id));
    let new: FxHashSet<_> = schema.decl_ids().skip(boundary).filter(is_simple).map(named).collect();
    let names: FxHashSet<_> = new.iter().map(|(name, _)| name).collect();
    let old = schema.decl_ids().take(boundary).filter(is_simple).map(named);
    let changed = old.filter(|it| names.contains(&it.0) && !new.contains(it));
    changed.map(|(name, node)| (atoms::values(&nodes.grammar, node), name)).collect()
}
