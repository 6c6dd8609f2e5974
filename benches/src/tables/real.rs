//! Imported types on the real documents of the corpus, beside a quick-xml loop that builds a tree.

use std::fs;
use std::path::Path;

use xml_types::{Element, Node, Xml};
use xml_types_benches::race::Race;

use crate::peers::by_hand::{self, Tree};
use crate::table::{Table, against};

include!(concat!(env!("OUT_DIR"), "/imports.rs"));

pub const TABLE: Table = Table {
    name: "real",
    columns: &["MB/s", "quick-xml", "a clone"],
    rows: &[
        ("wayland", |race| row::<wayland::Protocol>(race, "wayland", "wayland.dtd")),
        ("xkb", |race| row::<xkb::XkbConfigRegistry>(race, "xkb", "xkb.dtd")),
        ("xhtml", |race| row::<xhtml::Html>(race, "xhtml1", "xhtml1-strict.dtd")),
    ],
};

fn row<T: Xml + Clone>(race: Race, format: &str, schema: &str) -> Vec<String> {
    let folder = Path::new(env!("XML_TYPES_CORPUS")).join("real").join(format);
    let verdicts = fs::read_to_string(folder.join("verdicts.tsv")).unwrap();
    let rows = verdicts.lines().filter(|row| row.contains(&format!("/{schema}\tvalid")));
    let files = rows.map(|row| fs::read(folder.join(row.split('\t').next().unwrap())).unwrap());
    // The loop knows neither other encodings nor the entities of the DTD.
    let texts = files.filter_map(|bytes| String::from_utf8(bytes).ok());
    let texts: Vec<_> = texts.filter(|text| by_hand::tree(text).is_ok()).collect();
    for text in &texts {
        let written = xml_types::to_string(&xml_types::from_str::<T>(text).unwrap()).unwrap();
        assert!(agree(&xml_types::from_str(&written).unwrap(), &by_hand::tree(text).unwrap()));
    }
    let length = texts.iter().map(String::len).sum();
    let ours = || Vec::from_iter(texts.iter().map(|text| xml_types::from_str::<T>(text).unwrap()));
    let theirs = || Vec::from_iter(texts.iter().map(|text| by_hand::tree(text).unwrap()));
    let values = ours();
    let rivals = [
        race.rival(length, ours),
        race.rival(length, theirs),
        race.rival(length, || values.clone()),
    ];
    against(race, length, rivals.map(Some).into())
}

/// Ours has the defaults of the DTD too, and no namespace declarations.
fn agree(ours: &Element, theirs: &Tree<'_>) -> bool {
    let texts =
        ours.content.iter().filter_map(Node::as_text).filter(|it| !it.trim_ascii().is_empty());
    let is_kept = |value: &String| {
        value.starts_with("http") || ours.attributes.iter().any(|it| it.1 == *value)
    };
    texts.eq(&theirs.texts)
        && theirs.attributes.iter().all(is_kept)
        && ours.children().count() == theirs.children.len()
        && ours.children().zip(&theirs.children).all(|(ours, theirs)| agree(ours, theirs))
}
