//! XML Schema, on small schemas.
//!
//! A table leaves out the prefix of each tag, and a `<schema>` that has no attributes. Schemas and
//! documents may use the prefixes `xs`, `xsi`, `t` and `u`.

use std::process::Command;

use crate::table::{Case, folder, run, write};

const TABLES: [(&str, &str); 6] = [
    ("attributes", include_str!("attributes.txt")),
    ("content", include_str!("content.txt")),
    ("derivation", include_str!("derivation.txt")),
    ("errors", include_str!("errors.txt")),
    ("files", include_str!("files.txt")),
    ("values", include_str!("values.txt")),
];

const PREFIXES: &str = " xmlns:xs='http://www.w3.org/2001/XMLSchema' xmlns:t='urn:t' \
    xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' xmlns:u='urn:u'";

#[test]
fn tables() {
    let all = TABLES.map(|(_, table)| table);
    run("xsd", &all.join("\n"));
}

#[test]
#[ignore = "needs xmllint"]
fn xmllint_agrees_with_the_tables() {
    let mut faults = Vec::new();
    for (name, table) in TABLES {
        for (number, case) in table.split("\n\n").map(Case::parse).enumerate() {
            let folder = folder(&format!("xmllint/{name}/{number}"));
            case.write_files(&folder);
            write(&folder.join("main.xsd"), case.all("xsd").next().unwrap());
            for (mark, is_valid) in [("+", true), ("-", false), ("+?", false), ("-?", true)] {
                for document in case.all(mark) {
                    write(&folder.join("document.xml"), &case.document(document));
                    let arguments = ["--nonet", "--noout", "--schema", "main.xsd", "document.xml"];
                    let output = Command::new("xmllint")
                        .args(arguments)
                        .current_dir(&folder)
                        .output()
                        .unwrap();
                    if output.status.success() != is_valid {
                        let said = String::from_utf8_lossy(&output.stderr);
                        faults.push(format!("{name}: {mark} {document}\n{said}"));
                    }
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// The schema that a table means by `text`.
pub(crate) fn spelled_out(text: &str) -> String {
    let text =
        if text.contains("<schema") { text.into() } else { format!("<schema>{text}</schema>") };
    let (prolog, root) = text.split_at(text.find("<schema").unwrap());
    prolog.to_owned() + &with_prefixes(&root.replace('<', "<xs:").replace("<xs:/", "</xs:"))
}

pub(crate) fn with_prefixes(element: &str) -> String {
    let (name, rest) = element.split_at(element.find([' ', '/', '>']).unwrap());
    [name, PREFIXES, rest].concat()
}
