//! Other spellings of the documents, and other types for them, beside hand-written quick-xml.

use xml_types::Xml;
use xml_types_benches::data::{self, Script, article, catalog, track};
use xml_types_benches::race::Race;
use xml_types_benches::types::Catalog;

use super::reading::Reading;
use crate::peers::by_hand;
use crate::table::{Table, against};

#[rustfmt::skip]
pub const TABLE: Table = Table {
    name: "variants",
    columns: &["MB/s", "quick-xml"],
    rows: &[
        ("prefixes", |race| row(race, &data::with_prefix(&track(race.bytes)), by_hand::track)),
        ("attributes", |race| row(race, &data::with_other_attributes(&track(race.bytes)), by_hand::track)),
        ("declarations", |race| row(race, &data::with_declarations(&track(race.bytes)), by_hand::track)),
        ("crlf-and-tabs", |race| row(race, &data::with_crlf_and_tabs(&latin(race)), by_hand::catalog)),
        ("comments", |race| row(race, &data::with_comments(&latin(race)), by_hand::catalog)),
        ("escapes", |race| row(race, &data::with_escapes(&latin(race)), by_hand::catalog)),
        ("doctype", |race| row(race, &data::with_doctype(&latin(race)), by_hand::catalog)),
        ("chinese-catalog", |race| row(race, &catalog(race.bytes, Script::CHINESE), by_hand::catalog)),
        ("chinese-article", |race| row(race, &article(race.bytes, Script::CHINESE), by_hand::article)),
        ("any-order", |race| row(race, &latin(race), by_hand::unordered)),
        ("view", |race| row(race, &latin(race), by_hand::prices)),
        ("records", records),
    ],
};

fn latin(race: Race) -> String {
    catalog(race.bytes, Script::LATIN)
}

fn row<T: Xml + PartialEq>(
    race: Race,
    text: &str,
    by_hand: fn(&str) -> by_hand::Result<T>,
) -> Vec<String> {
    let reading = Reading::<T>::new(race, text);
    against(race, text.len(), vec![reading.ours(), reading.by(move |text| by_hand(text).unwrap())])
}

fn records(race: Race) -> Vec<String> {
    let text = latin(race);
    let reading = Reading::<Catalog>::new(race, &text);
    let ours = reading.by(|text| Catalog {
        cd: xml_types::records(text.as_bytes()).map(Result::unwrap).collect(),
    });
    against(race, text.len(), vec![ours, reading.by(|text| by_hand::catalog(text).unwrap())])
}
