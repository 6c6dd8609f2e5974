//! The real schemas, and xmllint's verdicts on their documents.

use std::fs;
use std::path::{Path, PathBuf};

use xml_types_import::import;

use crate::corpus;

#[test]
#[ignore = "needs XML_TYPES_CORPUS"]
fn every_xml_schema_compiles_and_agrees_with_xmllint() {
    agree("xsd");
}

#[test]
#[ignore = "needs XML_TYPES_CORPUS"]
fn every_dtd_compiles_and_agrees_with_xmllint() {
    agree("dtd");
}

fn agree(extension: &str) {
    let (mut schemas, mut documents, mut faults) = (0, 0, Vec::new());
    for format in entries(&corpus().join("real")) {
        let all = entries(&format.join("schema")).flat_map(|it| entries(&it).chain([it]));
        for path in all.filter(|path| path.extension().is_some_and(|it| it == extension)) {
            // DocBook's table models are modules, which only its main file completes.
            if path.ends_with("calstblx.dtd") || path.ends_with("soextblx.dtd") {
                continue;
            }
            let imported = import(&path).unwrap();
            let schema = imported.compile().unwrap();
            let validator = schema.validator(&imported.find_roots(&schema, None));
            let verdicts = fs::read_to_string(format.join("verdicts.tsv")).unwrap();
            let rows = verdicts.lines().map(|row| row.split('\t').collect::<Vec<_>>());
            for row in rows.filter(|row| format.join(row[1]) == path) {
                let bytes = fs::read(format.join(row[0])).unwrap();
                let verdict = validator.validate(&String::from_utf8_lossy(&bytes));
                if verdict.is_ok() != (row[2] == "valid") {
                    faults.push(format!("{} is {}: {verdict:?}", row[0], row[2]));
                }
                documents += 1;
            }
            schemas += 1;
        }
    }
    println!("{schemas} schemas and {documents} documents");
    assert!(faults.is_empty() && documents > 0, "{}", faults.join("\n"));
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path())
}
