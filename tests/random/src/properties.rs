//! What must hold of every type and every pair.

use xml_types::{ReadOptions, WriteOptions};
use xml_types_runtime::__private::Stop;
use xml_types_runtime::matcher::Unknown;

use crate::entries::Entry;
use crate::reference::{Mode, TooSlow};
use crate::spell::spell;
use crate::subject::{PAIRS, Subject};
use crate::tree::{Content, Node};
use crate::trials::{self, Outcome, Trial};

#[test]
fn readers_take_just_the_members_and_decide_as_perl_does() {
    let counts = trials::run(70, reading);
    let count = |outcome| counts.get(outcome).copied().unwrap_or_default();
    assert!(count("member") > 40 * PAIRS.len() && count("other") > 40 * PAIRS.len());
    assert!(count("with an entity") > PAIRS.len());
    assert!(count("too slow") * 100 < count("member"));
    assert!(count("member that is read twice") * 500 < count("member"));
}

fn reading(trial: &mut Trial<'_>) -> Outcome {
    let mut document = trial.reference().write(&trial.value);
    (0..trial.rng.u8(..3)).for_each(|_| document.mutate(trial.rng));
    if trial.rng.bool() {
        document.indent(trial.rng);
    }
    let (mode, unknown) = match trial.rng.u8(..5) {
        0 => (Mode::SkipUnknown, Unknown::Skip),
        _ => (Mode::Read, Unknown::Refuse),
    };
    let Ok(expected) = trial.reference().parse(&document, mode) else {
        trial.count("too slow");
        return Ok(());
    };
    trial.count(if expected.is_some() { "member" } else { "other" });

    let (text, subject) = (spell(&document, trial.rng), trial.subject());
    let check = |reader: &str, found: Result<_, xml_types::Error>| {
        ensure!(
            found.as_ref().ok() == expected.as_ref(),
            "{reader} ({unknown:?}) of {text:?}\ngives    {found:?}\nexpected {expected:?}"
        );
        Ok(())
    };
    let options = ReadOptions::new().skip_unknown(unknown == Unknown::Skip);
    if let [Node::Element(_)] = document.children[..] {
        let tree = roxmltree::Document::parse(&text).unwrap();
        check("the matcher", (subject.from_node)(&options, tree.root()))?;
    }
    match subject.direct.map(|read| read(&text, unknown)) {
        Some(Ok(value)) => check("the fast path", Ok(value))?,
        Some(Err(Stop)) if expected.is_some() => trial.count("member that is read twice"),
        _ => {}
    }
    if text.contains('ä') {
        trial.count("with an entity");
        let text = text.replace("<![CDATA[ä]]>", "ä").replace('ä', "&auml;");
        check("from_str, with an entity,", (subject.from_str)(&options, &text))?;
    }
    check("from_str", (subject.from_str)(&options, &text))
}

#[test]
fn what_is_written_reads_back() {
    let counts = trials::run(30, writing);
    assert!(counts["read back"] > 40 * PAIRS.len());
    assert!(counts.get("read as another").is_none_or(|count| count * 50 < counts["read back"]));
}

fn writing(trial: &mut Trial<'_>) -> Outcome {
    let (subject, document) = (trial.subject(), trial.reference().write(&trial.value));
    let read = |text: &str| {
        (subject.from_str)(&ReadOptions::new(), text)
            .map_err(|error| format!("{text:?} is refused: {error}"))
    };
    let text = written(subject, &trial.value)?;
    ensure!(
        Content::parse(&text).as_ref() == Ok(&document),
        "{:?} is written as {text:?}",
        trial.value
    );

    // An ambiguous type may read it as another value, and even round it or skip white space:
    // `f32 | i64` reads every integer as an `f32`. But it is the value that the reference reads.
    let again = read(&text)?;
    let same = trial.reference().obeys_law(&document, &again);
    let is_right = match trial.reference().parse(&document, Mode::Read) {
        Ok(expected) => expected.as_ref() == Some(&again),
        Err(TooSlow) => same,
    };
    ensure!(is_right, "{text:?} reads back as {:?}", written(subject, &again));
    trial.count(if same { "read back" } else { "read as another" });

    let pretty = (subject.to_string)(&WriteOptions::new().indent(" "), &trial.value).unwrap();
    ensure!(read(&pretty)? == again, "{pretty:?} is not read as {text:?} is");

    Ok(())
}

fn written(subject: &Subject, value: &[Entry]) -> Result<String, String> {
    (subject.to_string)(&WriteOptions::new(), value)
        .map_err(|error| format!("{value:?} is not written: {error}"))
}

#[test]
fn coercions_obey_the_law() {
    let counts =
        trials::run(30, |trial| if trial.side == 0 { widening(trial) } else { narrowing(trial) });
    for outcome in ["widened", "narrowed", "handed back"] {
        assert!(counts[outcome] > 10 * PAIRS.len(), "{outcome}");
    }
}

fn widening(trial: &mut Trial<'_>) -> Outcome {
    let ([narrow, wide], [a, b]) = (trial.references, &trial.pair.types);
    let widened = (trial.pair.widen)(&trial.value);
    let (old, new) = (written(a, &trial.value)?, written(b, &widened)?);
    ensure!(wide.obeys_law(&narrow.write(&trial.value), &widened), "{old:?} is widened to {new:?}");
    trial.count("widened");
    trial.value = widened;
    narrowing(trial)
}

fn narrowing(trial: &mut Trial<'_>) -> Outcome {
    let ([narrow, wide], [a, b]) = (trial.references, &trial.pair.types);
    let (document, old) = (wide.write(&trial.value), written(b, &trial.value)?);
    let is_member = match narrow.parse(&document, Mode::Keep) {
        Ok(value) => value.is_some(),
        Err(TooSlow) => return Ok(()),
    };
    match (trial.pair.narrow)(&trial.value) {
        Ok(narrowed) => {
            let new = written(a, &narrowed)?;
            let is_lawful = narrow.obeys_law_of_narrowing(&document, &narrowed);
            ensure!(is_member && is_lawful, "{old:?} is narrowed to {new:?}");
            trial.count("narrowed");
        }
        Err(back) => {
            ensure!(!is_member, "{old:?} is not narrowed");
            ensure!(back == trial.value, "{old:?} is handed back as {:?}", written(b, &back));
            trial.count("handed back");
        }
    }
    Ok(())
}
