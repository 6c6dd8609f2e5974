//! The W3C XML Conformance Test Suite, from bytes, whole and streamed.

use std::fs;

use xml_types::{Element, Node, QName, ReadOptions};

use crate::{corpus, laws};

/// It uses an entity that is declared nowhere. The suite would have that skipped, which loses data.
const EXCEPTION: &str = "rmt-e3e-13";

/// The data of an element, spelled in one way only.
fn canonical(element: &Element) -> String {
    let attributes = element.attributes.iter().map(|(name, value)| (spell(name), escape(value)));
    let mut attributes: Vec<_> = attributes.collect();
    attributes.sort();
    let attributes: String =
        attributes.iter().map(|(name, value)| format!(" {name}=\"{value}\"")).collect();
    let content = element.content.iter().map(|node| match node {
        Node::Element(child) => canonical(child),
        text => escape(text.as_text().unwrap()),
    });
    format!("<{0}{attributes}>{1}</{0}>", spell(&element.name), content.collect::<String>())
}

fn spell(name: &QName) -> String {
    name.prefix().map_or(String::new(), |prefix| format!("{prefix}:")) + name.local_name()
}

fn escape(text: &str) -> String {
    let escapes = [('&', "amp"), ('<', "lt"), ('>', "gt"), ('"', "quot")];
    let escapes = escapes.into_iter().chain([('\t', "#9"), ('\n', "#10"), ('\r', "#13")]);
    escapes.fold(text.to_owned(), |text, (c, name)| text.replace(c, &format!("&{name};")))
}

/// The suite's canonical output, less the notations and processing instructions that it keeps.
fn without_declarations(mut text: String) -> String {
    for (opening, closing) in [("<!DOCTYPE", "]>\n"), ("<?", "?>")] {
        while let Some(start) = text.find(opening) {
            let length = text[start..].find(closing).unwrap() + closing.len();
            text.replace_range(start..start + length, "");
        }
    }
    text
}

#[test]
#[ignore = "needs the corpus, at XML_TYPES_CORPUS"]
fn conformance_suite() {
    let suite = corpus().join("xmlconf");
    let cases = fs::read_to_string(suite.join("cases.tsv")).unwrap();
    let (mut verdicts, mut forms, mut failures) = (0, 0, Vec::new());
    for case in cases.lines().skip(1) {
        let [id, verdict, path, form] = case.split('\t').collect::<Vec<_>>()[..] else { panic!() };
        let read = laws::untyped(&ReadOptions::new(), &fs::read(suite.join(path)).unwrap(), &[1]);
        verdicts += 1;
        match read {
            Ok(_) if verdict == "reject" || id == EXCEPTION => failures.push(format!("{id}: read")),
            Err(error) if verdict == "accept" && id != EXCEPTION => {
                failures.push(format!("{id}: {error}"));
            }
            Ok(root) if !form.is_empty() => {
                forms += 1;
                let expected = without_declarations(fs::read_to_string(suite.join(form)).unwrap());
                assert_eq!(canonical(&root), expected, "{id}");
            }
            _ => {}
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert_eq!((verdicts, forms), (1420, 144));
}
