//! The real XML Schemas, and xmllint's verdicts on their documents.

use std::fs;
use std::path::{Path, PathBuf};

use xml_types_schema::import::import;

use crate::corpus;

#[test]
#[ignore = "needs XML_TYPES_CORPUS"]
fn every_schema_compiles_and_agrees_with_xmllint() {
    let (mut schemas, mut documents, mut faults) = (0, 0, Vec::new());
    for format in entries(&corpus().join("real")) {
        let is_xsd = |path: &PathBuf| path.extension().is_some_and(|it| it == "xsd");
        for path in entries(&format.join("schema")).filter(is_xsd) {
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
