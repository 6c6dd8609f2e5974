//! `from_str`, beside every peer.

use hard_xml::XmlRead;
use xml_types::Xml;
use xml_types_benches::data::{self, Script};
use xml_types_benches::race::{Race, Rival};
use xml_types_benches::types::{Ambiguous, Article, Catalog, Gpx};

use crate::peers::{by_hand, hard, instant, serde, tree};
use crate::table::{Table, against};

pub const TABLE: Table = Table {
    name: "reading",
    columns: &["MB/s", "quick-xml", "with serde", "hard-xml", "instant-xml", "roxmltree"],
    rows: &[
        ("catalog", |race| catalog(race, race.bytes)),
        ("track", track),
        ("article", article),
        ("message", |race| catalog(race, 250)),
        ("ambiguous", ambiguous),
    ],
};

/// A text, and what all must make of it.
pub struct Reading<'t, T> {
    race: Race,
    text: &'t str,
    value: T,
}

impl<'t, T: Xml + PartialEq> Reading<'t, T> {
    pub fn new(race: Race, text: &'t str) -> Self {
        Self { race, text, value: xml_types::from_str(text).unwrap() }
    }

    pub fn by<U: Into<T>>(&self, read: impl Fn(&str) -> U + 't) -> Option<Rival<'t>> {
        let text = self.text;
        assert!(read(text).into() == self.value, "the readers built different values");
        Some(self.race.rival(text.len(), move || read(text)))
    }

    pub fn ours(&self) -> Option<Rival<'t>> {
        self.by(|text| xml_types::from_str::<T>(text).unwrap())
    }
}

fn catalog(race: Race, size: usize) -> Vec<String> {
    let text = data::catalog(size, Script::LATIN);
    let reading = Reading::<Catalog>::new(race, &text);
    let rivals = vec![
        reading.ours(),
        reading.by(|text| by_hand::catalog(text).unwrap()),
        reading.by(|text| quick_xml::de::from_str::<serde::Catalog>(text).unwrap()),
        reading.by(|text| hard::Catalog::from_str(text).unwrap()),
        reading.by(|text| instant_xml::from_str::<instant::Catalog>(text).unwrap()),
        reading.by(|text| tree::catalog(text).unwrap()),
    ];
    against(race, text.len(), rivals)
}

fn track(race: Race) -> Vec<String> {
    let text = data::track(race.bytes);
    let reading = Reading::<Gpx>::new(race, &text);
    let rivals = vec![
        reading.ours(),
        reading.by(|text| by_hand::track(text).unwrap()),
        reading.by(|text| quick_xml::de::from_str::<serde::Gpx>(text).unwrap()),
        reading.by(|text| hard::Gpx::from_str(text).unwrap()),
        reading.by(|text| instant_xml::from_str::<instant::Gpx>(text).unwrap()),
        reading.by(|text| tree::track(text).unwrap()),
    ];
    against(race, text.len(), rivals)
}

fn article(race: Race) -> Vec<String> {
    let text = data::article(race.bytes, Script::LATIN);
    let reading = Reading::<Article>::new(race, &text);
    let by_hand = reading.by(|text| by_hand::article(text).unwrap());
    let tree = reading.by(|text| tree::article(text).unwrap());
    against(race, text.len(), vec![reading.ours(), by_hand, None, None, None, tree])
}

fn ambiguous(race: Race) -> Vec<String> {
    let text = data::catalog(race.bytes, Script::LATIN);
    let reading = Reading::<Ambiguous>::new(race, &text);
    let split = |Catalog { mut cd }| Ambiguous { last: cd.pop().unwrap(), others: cd };
    let by_hand = reading.by(move |text| split(by_hand::catalog(text).unwrap()));
    let tree = reading.by(move |text| split(tree::catalog(text).unwrap()));
    against(race, text.len(), vec![reading.ours(), by_hand, None, None, None, tree])
}
