//! `xml-types check`

mod differences;
mod report;
mod restore;
mod rules;
mod spelling;
mod witness;

use std::collections::BTreeSet;
use std::ops::Range;

use xml_types_runtime::grammar::NodeId;
use xml_types_runtime::matcher::Fidelity;
use xml_types_runtime::read::general;
use xml_types_schema::Nodes;
use xml_types_schema::model::{DeclId, Origin, Rename, Schema};
use xml_types_schema::subtype::{self, Checker, Verdict};

use crate::args::Check;
use crate::atoms;
use crate::document::Element;
use crate::generate::{Generator, LARGEST};
use crate::load::{self, Loaded};
use crate::terminal::{self, Answer, Progress, Trouble};
use differences::{Difference, Scope, SimpleTypes};
use report::Report;
use rules::Vocabulary;
use spelling::Demand;
use witness::Sides;

pub(crate) fn run(args: &Check) -> Result<Answer, Trouble> {
    let progress = Progress::new();
    progress.spin("importing");
    let (old, new) = (Loaded::new(&args.old)?, Loaded::new(&args.new)?);
    let vocabularies = [&old, &new].map(|side| Vocabulary::of(&side.schema));
    let rules = rules::parse(&args.namespace, &args.rename, &vocabularies)?;
    let notes = [&old.notes[..], &new.notes].concat();

    let (boundary, mut schema, old_root) = (old.schema.decls.len(), old.schema, old.root);
    let new_root = schema.append(new.schema, new.root);
    let new_decls = boundary..schema.decls.len();
    let renaming = (!rules.is_empty()).then(|| schema.rename(old_root, new_root, &rules));
    let renaming = renaming.transpose().map_err(Trouble::new)?;
    let renamed_root = renaming.as_ref().map_or(old_root, |it| it.root);

    progress.spin("comparing");
    let demand = Demand::of([&args.old, &args.new]);
    let verdict = decide(&schema, [renamed_root, new_root], demand, new_decls);
    let [left, right] = [renamed_root, new_root].map(load::reference);
    let is_subtype = matches!(verdict, Verdict::Subtype);
    let doubt = is_subtype.then(|| subtype::private_name_doubt(&schema, &left, &right)).flatten();
    let may_respell = demand == Demand::Validity
        && schema.decls[..boundary].iter().any(|decl| spelling::has_respellings(&decl.ty));

    let mut report =
        Report { args, answer: Answer::Yes, differences: Vec::new(), is_complete: true, notes };
    if !is_subtype || doubt.is_some() || may_respell {
        let roots = [old_root, renamed_root, new_root];
        let documents = roots.map(|root| load::add_document(&mut schema, root));
        let nodes = schema.grammar();
        let [old, renamed, new] = documents.map(|id| nodes.of(id));
        if !rules.iter().any(|rule| matches!(rule, Rename::Namespace(..))) {
            suggest_namespace(&nodes, [renamed, new]);
        }
        let generator = Generator::new(&nodes.grammar, 0, |_| false);
        let mut sides = Sides { generator, old, renaming: renaming.as_ref(), renamed, new, demand };
        let simple_types = simple_types(&schema, &nodes, boundary);
        explain(&verdict, &mut sides, &simple_types, &mut report, &progress);
    }
    if let (Answer::Yes, Some(doubt)) = (report.answer, doubt) {
        terminal::warn(&format!("every document fits, but {doubt}"));
        report.answer = Answer::Unknown;
    }
    drop(progress);
    report.print()?;
    Ok(report.answer)
}

/// The checker's verdict. Only where that is no are the leaves of `new_decls` widened, which costs.
fn decide(schema: &Schema, roots: [DeclId; 2], demand: Demand, new_decls: Range<usize>) -> Verdict {
    let [old, new] = roots.map(load::reference);
    let verdict = Checker::new(schema).check(&old, &new);
    let (Verdict::NotSubtype(witness), Demand::Validity) = (&verdict, demand) else {
        return verdict;
    };
    let nodes = schema.grammar();
    if general::check(&witness.to_xml(), &nodes.grammar, nodes.of(roots[1]), Fidelity::Read)
        .is_err()
    {
        return verdict;
    }
    let mut wide = schema.clone();
    wide.decls[new_decls].iter_mut().for_each(|decl| spelling::widen(&mut decl.ty));
    match Checker::new(&wide).check(&old, &new) {
        Verdict::Subtype => {
            terminal::warn(&format!("the new schema reads some values as others, as in {witness}"));
            Verdict::Subtype
        }
        Verdict::TooHard | Verdict::Unknown(_) => verdict,
        better => better,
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
