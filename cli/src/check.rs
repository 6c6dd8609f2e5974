//! `xml-types check`

use std::fmt::Write;

use serde_json::json;
use xml_types_dynamic::{
    Answer, Difference, Extent, Input, Note, Progress, Report, Rule, Stage, Versions, Warning,
};

use crate::args::Check;
use crate::terminal::{self, Bar, Trouble, plural};
use crate::{notes, stores};

/// How many places of one difference the text shows.
const PLACES: usize = 5;

pub(crate) fn run(args: &Check) -> Result<Answer, Trouble> {
    let bar = Bar::new();
    bar.begin("importing", None);
    let old = stores::input(&args.old, args.against.as_deref())?;
    let new = stores::input(args.new.as_ref().unwrap_or(&args.old), None)?;
    let versions = Versions::load(&old, &new)?;
    let rules = rules(args, &versions)?;
    let extent = if args.all || args.json { Extent::All } else { Extent::First };
    let report = versions.check(rules, extent, &|progress| show(progress, &bar))?;
    drop(bar);
    report.warnings.iter().for_each(warn);
    print(&report, args, &old, &new)?;
    Ok(report.answer)
}

/// The rules that the flags give.
fn rules(args: &Check, versions: &Versions<'_>) -> Result<Vec<Rule>, Trouble> {
    let namespaces =
        args.namespace.iter().map(|it| ("--namespace", it, versions.namespace_rule(it)));
    let renames = args.rename.iter().map(|it| ("--rename", it, versions.rename_rule(it)));
    let checked = namespaces.chain(renames).map(|(flag, text, rule)| {
        let rule = rule.map_err(|cause| Trouble::new(format!("{flag} {text}: {cause}")))?;
        if rule.is_idle {
            terminal::warn(&format!("{flag} {text}: the old schema does not mention this name"));
        }
        Ok(rule)
    });
    checked.collect()
}

fn show(progress: Progress, bar: &Bar) {
    let work = |stage| match stage {
        Stage::Verdict => "comparing",
        Stage::Elements => "comparing elements",
        Stage::Witnesses => "making witnesses",
        Stage::Unenforced => "comparing what is not enforced",
    };
    match progress {
        Progress::Began(stage, steps) => bar.begin(work(stage), steps),
        Progress::Reached(step) => bar.reach(step),
    }
}

fn warn(warning: &Warning) {
    terminal::warn(&match warning {
        Warning::OtherNamespace(from, to) => format!(
            "the target namespaces differ; to compare what is in them, add --namespace '{}'",
            format!("{from}={to}").replace('\'', r"'\''")
        ),
        Warning::ValuesChange(witness) => {
            format!("the new schema reads some values as others, as in {witness}")
        }
        Warning::Undecided(reason) => reason.clone(),
    });
}

fn print(report: &Report, args: &Check, old: &Input, new: &Input) -> Result<(), Trouble> {
    let detail = match report.best() {
        _ if args.json => terminal::print(&format!("{:#}\n", json(report))).map(|()| None)?,
        _ if args.all => terminal::print(&text(report)).map(|()| None)?,
        Some(Difference { witness, places, reason, .. }) => {
            terminal::print(&witness.xml)?;
            Some(format!("at {}: {reason}", places[0]))
        }
        None => None,
    };
    notes::sum_up(&report.notes);
    if !report.is_complete && (args.all || args.json) {
        terminal::warn("some elements are too hard to compare, so the list may lack places");
    }
    let summary = match report.answer {
        Answer::Yes => format!("every document of {old} is a document of {new}"),
        Answer::Unknown => format!("whether every document of {old} is a document of {new}"),
        Answer::No if detail.is_some() => {
            format!("this is a document of {old}, but not of {new}")
        }
        Answer::No => {
            let places = plural(report.differences.iter().map(|it| it.places.len()).sum(), "place");
            let changes = plural(report.differences.len(), "change");
            format!("{new} breaks documents of {old}: {changes} at {places}")
        }
    };
    terminal::answer(report.answer, &summary, detail.as_deref());
    Ok(())
}

fn text(report: &Report) -> String {
    let mut out = String::new();
    for Difference { kind, reason, places, witness } in &report.differences {
        let _ = writeln!(out, "{}: {reason}", kind.name());
        // One more line could as well name one more place.
        let shown = if places.len() > PLACES + 1 { PLACES } else { places.len() };
        out.extend(places[..shown].iter().map(|place| format!("  at {place}\n")));
        if shown < places.len() {
            let _ =
                writeln!(out, "  and at {} more places, which --json lists", places.len() - shown);
        }
        out.extend(witness.xml.lines().map(|line| format!("    {line}\n")));
        out.push('\n');
    }
    out
}

fn json(report: &Report) -> serde_json::Value {
    let difference = |Difference { kind, reason, places, witness }: &Difference| json!({ "kind": kind.name(), "reason": reason, "places": places, "witness": witness.xml });
    let note = |Note { place, message }: &Note| json!({ "file": place.file.to_string_lossy(), "line": place.line, "message": message });
    json!({
        "format": 1,
        "verdict": match report.answer {
            Answer::Yes => "yes",
            Answer::No => "no",
            Answer::Unknown => "unknown",
        },
        "complete": report.is_complete,
        "differences": Vec::from_iter(report.differences.iter().map(difference)),
        "unenforced": Vec::from_iter(report.notes.iter().map(note)),
    })
}
