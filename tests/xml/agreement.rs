//! Real and damaged documents, whole and streamed, with roxmltree as a second opinion.

use std::fs;
use std::path::{Path, PathBuf};

use roxmltree::{Document, ParsingOptions};
use xml_types::{Element, Node, QName, ReadOptions, xml_type};

use crate::mutation::mutate;
use crate::{corpus, laws};

fn theirs(text: &str) -> Result<Element, roxmltree::Error> {
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    Ok(element(Document::parse_with_options(text, options)?.root_element()))
}

fn element(node: roxmltree::Node<'_, '_>) -> Element {
    let name = |namespace: Option<&str>, local| QName::in_namespace(namespace.unwrap_or(""), local);
    let mut this = Element::new(name(node.tag_name().namespace(), node.tag_name().name()));
    let attributes =
        node.attributes().map(|it| (name(it.namespace(), it.name()), it.value().into()));
    this.attributes = attributes.collect();
    for child in node.children() {
        match (child.text().filter(|_| child.is_text()), this.content.last_mut()) {
            (Some(""), _) => {}
            (Some(more), Some(Node::Text(text))) => text.push_str(more),
            (Some(text), _) => this.content.push(Node::Text(text.into())),
            _ if child.is_element() => this.content.push(element(child).into()),
            _ => {}
        }
    }
    this
}

fn files(folder: &Path, found: &mut Vec<PathBuf>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() { files(&path, found) } else { found.push(path) }
    }
}

#[test]
#[ignore = "needs the corpus, at XML_TYPES_CORPUS"]
fn real_documents_read_as_in_roxmltree() {
    let (mut paths, mut compared) = (Vec::new(), 0);
    files(&corpus().join("real"), &mut paths);
    for path in paths {
        let bytes = fs::read(&path).unwrap();
        let ours = laws::untyped(&ReadOptions::new(), &bytes, &[61, 1, 4096, 7]);
        let Ok(Ok(theirs)) = str::from_utf8(&bytes).map(theirs) else { continue };
        assert!(ours.unwrap() == theirs, "{}", path.display());
        compared += 1;
    }
    assert!(compared > 250, "{compared}");
}

const SEEDS: [&str; 4] = [
    "<a xmlns:p='u' b=\"1 &lt; 2\">one &amp; two<p:b p:c='x'/>\n<b>é<![CDATA[<]]></b></a>",
    "<?xml version='1.0'?>\r\n<!-- c --><?p q?>\n<a>\r\n<!-- d --><b>]] &#233;</b><?p?></a>\r<!---->",
    "<!DOCTYPE a [<!ENTITY e 'x<b a=\"&f;\"/>y'><!-- ] --><!ENTITY f 'F'>]><a c='&f;'>&e;<b>&e;</b></a>",
    "\u{FEFF}<p:a xmlns:p='u' xmlns='v'><b xmlns=''><p:b xmlns:p='w' xml:lang='en'/></b> <b/></p:a>",
];

/// Words of our errors about what roxmltree lets pass, with the rule that it breaks.
const LENIENCIES: &[(&str, &str)] = &[
    ("`version` must be", "[26] VersionNum"),
    ("after `version`", "[24] VersionInfo"),
    ("expected a space or `?>`", "[16] PI"),
    ("found `:`", "[NS 7] QName"),
    ("a name after the prefix", "[NS 16] doctypedecl"),
    ("cannot contain `:`", "Namespaces, section 7"),
    ("an empty namespace", "No Prefix Undeclaring"),
    ("`<` in an attribute value", "No < in Attribute Values"),
    ("found the end of the entity", "4.3.2: a tag ends in the entity where it begins"),
    ("a bare `&`", "[9] EntityValue"),
    ("is not allowed in XML", "[2] Char, in an entity's value"),
];

/// Whether roxmltree is known to misread or to refuse `text`, though it is well-formed.
fn misleads_roxmltree(text: &str) -> bool {
    let is_in_entity = |at| text.contains("<!ENTITY") && text[at..].contains("]>");
    // [3] S is more than a space.
    ["<?xml\t", "<?xml\n", "<?xml\r"].iter().any(|start| text.contains(start))
        // Namespaces, section 3: only `xmlns` with no prefix declares.
        || text.contains(":xmlns")
        // 2.11: a carriage return beside a reference is a line end like any other.
        || text.contains("\r&") || text.contains(";\r")
        // 4.5: a character reference is replaced where an entity is declared.
        || text.find("&#").is_some_and(is_in_entity)
}

#[test]
fn damaged_documents_read_as_in_roxmltree() {
    let (mut random, mut compared) = (fastrand::Rng::with_seed(1), 0);
    for seed in SEEDS.iter().cycle().take(8_000) {
        let text = mutate(seed, &mut random);
        let sizes = [random.usize(1..40), random.usize(1..8), 1];
        match (laws::untyped(&ReadOptions::new(), text.as_bytes(), &sizes), theirs(&text)) {
            (Ok(_), _) if misleads_roxmltree(&text) => {}
            (Ok(ours), theirs) => {
                assert_eq!(Ok(ours), theirs, "{text:?}");
                compared += 1;
            }
            (Err(ours), theirs) => {
                let is_known = LENIENCIES.iter().any(|(words, _)| ours.message().contains(words));
                assert!(theirs.is_err() || is_known, "{text:?}: {ours}");
            }
        }
    }
    assert!(compared > 500, "{compared}");
}

#[test]
fn a_stream_may_be_cut_anywhere() {
    let doctype =
        "<!DOCTYPE a SYSTEM 'a>[' [<?p ']>?><!ATTLIST b c CDATA ']>' xmlns:q CDATA 'u'>]>";
    for seed in SEEDS.into_iter().chain([&*format!("{doctype}<a><b><q:b/></b></a>")]) {
        for at in 1..seed.len() {
            laws::untyped(&ReadOptions::new(), seed.as_bytes(), &[at, 1000]).unwrap();
            let _ = laws::untyped(&ReadOptions::new(), &seed.as_bytes()[..at], &[1]);
        }
    }
}

#[test]
fn the_fast_path_the_matcher_and_a_stream_agree() {
    xml_type! {
        type A = a[@a[u8] = 1, (b[@a[u8]?, String] | c[b[u8]*, b[String]] | d[A?, ..])*];
    }
    let seed = "<a a='2'>\n<b a='1'>x</b>\n<c><b>1</b><b>2</b></c><d b=''><b/>y<a><b/></a></d></a>";
    let (mut random, mut read) = (fastrand::Rng::with_seed(2), 0);
    for round in 0..4_000 {
        let (text, sizes) = (mutate(seed, &mut random), [random.usize(1..40)]);
        let options = ReadOptions::new().skip_unknown(round % 2 == 0);
        read += usize::from(laws::typed::<A>(&options, "a", &text, &sizes).is_ok());
    }
    assert!(read > 100, "{read}");
}
