//! Real schemas and documents, with xmllint as the judge.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

use roxmltree::{Document, ParsingOptions};
use serde_json::Value;

use crate::{Folder, Outcome, PROGRAM, execute};

/// One folder of the corpus, in which programs are run.
struct Format(PathBuf);

impl Format {
    fn all() -> Vec<Self> {
        let folders = fs::read_dir(Self::named("").0).unwrap();
        folders.map(|entry| Self(entry.unwrap().path())).filter(|it| it.0.is_dir()).collect()
    }

    fn named(name: &str) -> Self {
        let corpus = env::var_os("XML_TYPES_CORPUS").expect("XML_TYPES_CORPUS names the corpus");
        Self(Path::new(&corpus).join("real").join(name))
    }

    /// The rows of a table, if the format has it.
    fn rows(&self, table: &str) -> Vec<Vec<String>> {
        let text = fs::read_to_string(self.0.join(table)).unwrap_or_default();
        text.lines().skip(1).map(|row| row.split('\t').map(str::to_owned).collect()).collect()
    }

    /// The schemas that documents are judged by.
    fn schemas(&self) -> BTreeSet<String> {
        let schemas = self.rows("verdicts.tsv").into_iter().map(|mut row| row.remove(1));
        schemas.filter(|schema| schema != "-").collect()
    }

    fn run(&self, args: &[&str]) -> Outcome {
        execute(PROGRAM, &self.0, args, "")
    }

    fn xmllint(&self, schema: &str, document: &str) -> Outcome {
        let language = match schema.rsplit('.').next() {
            Some("dtd") => "--dtdvalid",
            Some("rng") => "--relaxng",
            _ => "--schema",
        };
        execute("xmllint", &self.0, &["--nonet", "--noout", language, schema, "-"], document)
    }

    /// `moved` is the witness in the names of the new schema.
    #[track_caller]
    fn confirms(&self, [old, new]: [&str; 2], witness: &str, moved: &str) {
        let verdict = self.xmllint(old, witness);
        assert_eq!(verdict.status, 0, "{old}: {witness}\n{}", verdict.err);
        assert_eq!(self.xmllint(new, moved).status, INVALID, "{new}: {moved}");
    }
}

/// The status of xmllint for a document that is well-formed but not valid.
const INVALID: i32 = 3;

#[test]
#[ignore = "needs XML_TYPES_CORPUS"]
fn validate_agrees_with_every_verdict() {
    let mut count = 0;
    for format in Format::all() {
        let rows = format.rows("verdicts.tsv");
        for schema in format.schemas() {
            let own = rows.iter().filter(|row| row[1] == schema);
            let (valid, others): (Vec<_>, Vec<_>) = own.partition(|row| row[2] == "valid");
            if !valid.is_empty() {
                let files = valid.iter().map(|row| &*row[0]);
                format
                    .run(&["validate", &schema].into_iter().chain(files).collect::<Vec<_>>())
                    .exits(0);
            }
            for row in &others {
                format.run(&["validate", &schema, &row[0]]).exits(1).says(&format!("{}:", row[0]));
            }
            count += valid.len() + others.len();
        }
    }
    assert_eq!(count, 224);
}

#[test]
#[ignore = "needs XML_TYPES_CORPUS and xmllint"]
fn check_agrees_with_every_pair_of_versions() {
    let mut count = 0;
    for format in Format::all() {
        for row in format.rows("versions.tsv") {
            let [old, new] = [1, 2].map(|column| format!("{}#{}", row[column], row[0]));
            let is_subtype = row[3] == "subtype";
            let witness = format.run(&["check", &old, &new]).exits((!is_subtype).into()).out;
            if !is_subtype {
                format.confirms([&row[1], &row[2]], &witness, &witness);
            }
            count += 1;
        }
    }
    assert_eq!(count, 36);
}

#[test]
#[ignore = "needs XML_TYPES_CORPUS and xmllint"]
fn every_change_across_namespaces_has_its_witness() {
    let (pain, gpx) =
        ("urn:iso:std:iso:20022:tech:xsd:pain.001.001", "http://www.topografix.com/GPX/1");
    for (format, names, [from, to]) in [
        (
            "iso20022",
            ["pain.001.001.08", "pain.001.001.09"],
            ["08", "09"].map(|it| format!("{pain}.{it}")),
        ),
        ("gpx", ["gpx-1.0", "gpx-1.1"], ["0", "1"].map(|it| format!("{gpx}/{it}"))),
    ] {
        let (format, [old, new]) =
            (Format::named(format), names.map(|it| format!("schema/{it}.xsd")));
        let rule = format!("{from}={to}");
        let report =
            format.run(&["check", &old, &new, "--json", "--namespace", &rule]).exits(1).out;
        let report: Value = serde_json::from_str(&report).unwrap();
        let changes = report["differences"].as_array().unwrap();
        assert!(changes.len() > 2 && report["complete"] == true);
        for witness in changes.iter().map(|change| change["witness"].as_str().unwrap()) {
            format.confirms([&old, &new], witness, &witness.replace(&from, &to));
        }
    }
}

#[test]
#[ignore = "needs XML_TYPES_CORPUS and xmllint"]
fn twenty_samples_of_each_format_are_valid() {
    for format in Format::all() {
        let schemas = format.schemas();
        for (seed, schema) in (0..20).zip(schemas.iter().cycle()) {
            let sample = format.run(&["sample", schema, "--seed", &seed.to_string()]).exits(0).out;
            let verdict = format.xmllint(schema, &sample);
            assert_eq!(verdict.status, 0, "{schema} --seed {seed}: {}", verdict.err);
        }
    }
}

#[test]
#[ignore = "needs XML_TYPES_CORPUS"]
fn what_import_prints_is_equivalent_to_the_schema() {
    let folder = Folder::with(&[]);
    for format in Format::all() {
        let Some(schema) = format.schemas().pop_last() else { continue };
        let rows = format.rows("verdicts.tsv");
        let sample = rows.iter().find(|row| row[1] == schema && row[2] == "valid").unwrap();
        let text =
            String::from_utf8_lossy(&fs::read(format.0.join(&sample[0])).unwrap()).into_owned();
        let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
        let document = Document::parse_with_options(&text, options).unwrap();
        let root = document.root_element().tag_name().name();
        let printed = folder.write("all.xt", format.run(&["import", &schema]).exits(0).out);
        let [schema, printed] = [schema, printed].map(|file| format!("{file}#{root}"));
        format.run(&["check", &schema, &printed]).exits(0);
        format.run(&["check", &printed, &schema]).exits(0);
    }
}

#[test]
#[ignore = "needs XML_TYPES_CORPUS"]
fn what_infer_prints_accepts_the_samples() {
    let folder = Folder::with(&[]);
    for format in Format::all() {
        let rows = format.rows("verdicts.tsv");
        let sound = rows.iter().filter(|row| ["valid", "well-formed"].contains(&&*row[2]));
        let files: Vec<_> = sound.map(|row| &*row[0]).collect();
        let declarations = format.run(&[&["infer"], &files[..]].concat()).exits(0).out;
        let inferred = folder.write("inferred.xt", declarations);
        format.run(&[&["validate", &inferred], &files[..]].concat()).exits(0);
    }
}
