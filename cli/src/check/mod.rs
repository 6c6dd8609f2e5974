//! `xml-types check`

mod differences;
mod joined;
mod report;
mod restore;
mod rules;
mod unenforced;
mod witness;

use std::collections::BTreeSet;

use xml_types_checker::subtype::{self, Effort, Semantics, Verdict};
use xml_types_import::Purpose;
use xml_types_runtime::grammar::NodeId;
use xml_types_schema::Nodes;
use xml_types_schema::model::{DeclId, Origin, Rename, Schema};

use crate::args::Check;
use crate::atoms;
use crate::document::Element;
use crate::generate::{Generator, LARGEST};
use crate::load::{self, Input};
use crate::terminal::{self, Answer, Progress, Trouble};
use differences::{Difference, Scope, SimpleTypes};
use joined::Joined;
use report::Report;
use rules::Vocabulary;
use witness::{Demand, Sides};

pub(crate) fn run(args: &Check) -> Result<Answer, Trouble> {
    let progress = Progress::new();
    progress.spin("importing");
    let old =
        args.against.as_ref().map_or_else(|| Input::new(&args.old), |it| Input::at(it, &args.old));
    let inputs = [old?, Input::new(args.new.as_ref().unwrap_or(&args.old))?];
    let (loaded, purpose) = joined::load(&inputs)?;
    let vocabularies = loaded.each_ref().map(|side| Vocabulary::of(&side.schema));
    let rules = rules::parse(&args.namespace, &args.rename, &vocabularies)?;
    let mut joined = Joined::new(loaded, &rules)?;
    let notes = joined.imported.iter().flat_map(|it| it.notes.clone()).collect();
    let mut report = Report::new(args, &inputs, notes);

    progress.spin("comparing");
    compare(&mut joined, &rules, &mut report, &progress);
    if report.answer == Answer::Yes && purpose != Purpose::Types && !report.notes.is_empty() {
        progress.spin("comparing what is not enforced");
        if let Some(doubt) = unenforced::doubt(&inputs, &rules)? {
            report.doubt(&doubt);
        }
    }
    if report.answer == Answer::Yes {
        let [old, new] = joined.imported.each_ref().map(|it| &it.referents);
        report.notes.splice(..0, old.lost_types(new).into_iter().chain(old.lost_entities(new)));
    }
    drop(progress);
    report.print()?;
    Ok(report.answer)
}

/// Compares all that is enforced.
fn compare(joined: &mut Joined, rules: &[Rename], report: &mut Report<'_>, progress: &Progress) {
    if joined.is_unchanged {
        return;
    }
    let is_declared = joined.imported.iter().any(|it| it.is_declared());
    let demand = if is_declared { Demand::Subtype } else { Demand::Validity };
    let verdict = decide(joined, demand);
    let [left, right] = [joined.renamed, joined.new].map(load::reference);
    let is_subtype = matches!(verdict, Verdict::Subtype);
    let doubt =
        is_subtype.then(|| subtype::private_name_doubt(&joined.schema, &left, &right)).flatten();
    if is_subtype && doubt.is_none() {
        return;
    }

    let roots = [joined.old, joined.renamed, joined.new];
    let documents = roots.map(|root| load::add_document(&mut joined.schema, root));
    let nodes = joined.schema.grammar();
    let [old, renamed, new] = documents.map(|id| nodes.of(id));
    if !rules.iter().any(|rule| matches!(rule, Rename::Namespace(..))) {
        suggest_namespace(&nodes, [renamed, new]);
    }
    let generator = Generator::new(&nodes.grammar, 0, |_| false);
    let mut sides =
        Sides { generator, old, renaming: joined.renaming.as_ref(), renamed, new, demand };
    let simple_types = simple_types(&joined.schema, &nodes, joined.boundary);
    explain(&verdict, &mut sides, &simple_types, report, progress);
    if let (Answer::Yes, Some(doubt)) = (report.answer, doubt) {
        report.doubt(&format!("every document fits, but {doubt}"));
    }
}

/// Whether each old document is read, and for declarations also kept.
fn decide(joined: &Joined, demand: Demand) -> Verdict {
    let [first, second] = match demand {
        Demand::Subtype => [Semantics::Values, Semantics::Documents],
        Demand::Validity => [Semantics::Documents, Semantics::Values],
    };
    match (joined.check(first, Effort::Full), demand) {
        (Verdict::Subtype, Demand::Subtype) => joined.check(second, Effort::Full),
        (Verdict::Subtype, Demand::Validity) if joined.has_new_leaves() => {
            if let Verdict::NotSubtype(witness) = joined.check(second, Effort::Brief) {
                terminal::warn(&format!(
                    "the new schema reads some values as others, as in {witness}"
                ));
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
    report: &mut Report<'_>,
    progress: &Progress,
) {
    let (smallest, scope) = match verdict {
        Verdict::Subtype => (None, Scope::Values),
        Verdict::NotSubtype(witness) => (Some(witness), Scope::Everything),
        Verdict::TooHard | Verdict::Unknown(_) => (None, Scope::Everything),
    };

    let draft = smallest
        .filter(|it| it.nodes() as f64 <= LARGEST)
        .and_then(|it| Element::parse(&it.to_xml()).ok());
    match draft.as_ref().and_then(|draft| sides.witness(draft)) {
        // One that the new schema reads would convince no one, if there is a better.
        Some(witness) if !witness.is_read && !report.args.wants_all() => {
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
    report.answer = match verdict {
        _ if !report.differences.is_empty() => Answer::No,
        Verdict::Subtype => Answer::Yes,
        Verdict::NotSubtype(witness) => {
            terminal::warn(&format!(
                "the schemas differ on {witness}, but no document like it was found that is valid \
                 under the old one, with its IDs, and invalid under the new"
            ));
            Answer::Unknown
        }
        Verdict::Unknown(doubt) => {
            terminal::warn(&format!("the answer depends on {doubt}"));
            Answer::Unknown
        }
        Verdict::TooHard => {
            terminal::warn(
                "comparing these takes too much work; alternatives and repetitions that begin \
                 alike are the usual cause",
            );
            Answer::Unknown
        }
    };
}

fn abridged(witness: &subtype::Witness) -> Difference {
    Difference::of(witness::Witness {
        xml: format!("{witness}\n"),
        is_read: false,
        path: "/".to_owned(),
        objection: format!(
            "the smallest witness has {} nodes, so it is shown in short",
            witness.nodes()
        ),
        element: None,
    })
}

fn suggest_namespace(nodes: &Nodes, documents: [NodeId; 2]) {
    let grammar = &nodes.grammar;
    let [old, new] = documents.map(|document| {
        let labels = atoms::of(grammar, grammar.content(document))
            .into_iter()
            .map(|it| atoms::labels(grammar, it));
        let names: Vec<_> = labels.flat_map(|labels| atoms::examples(&labels)).collect();
        names.iter().map(|name| name.as_name().namespace.to_owned()).collect::<Vec<_>>()
    });
    let [old_set, new_set] = [&old, &new].map(BTreeSet::from_iter);
    let (Some(from), Some(to)) =
        (old.iter().find(|it| !new_set.contains(it)), new.iter().find(|it| !old_set.contains(it)))
    else {
        return;
    };
    let flag = format!("{from}={to}").replace('\'', r"'\''");
    terminal::warn(&format!(
        "the target namespaces differ; to compare what is in them, add --namespace '{flag}'"
    ));
}

/// The simple types before `boundary` whose namesakes after it differ.
fn simple_types(schema: &Schema, nodes: &Nodes, boundary: usize) -> SimpleTypes {
    let is_simple = |&id: &DeclId| {
        matches!(schema[id].origin, Origin::Declared { .. })
            && nodes.grammar.facts(nodes.of(id)).is_simple()
    };
    let named = |id| (schema.qualified_name(id), nodes.of(id));
    let new: BTreeSet<_> = schema.decl_ids().skip(boundary).filter(is_simple).map(named).collect();
    let has_namesake = |name: &String| {
        new.range((name.clone(), NodeId(0))..).next().is_some_and(|it| it.0 == *name)
    };
    let old = schema.decl_ids().take(boundary).filter(is_simple).map(named);
    let changed = old.filter(|it| has_namesake(&it.0) && !new.contains(it));
    changed.map(|(name, node)| (atoms::values(&nodes.grammar, node), name)).collect()
}
