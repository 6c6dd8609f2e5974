//! `to_string`, beside every peer that writes.

use hard_xml::{XmlRead, XmlWrite};
use xml_types::Xml;
use xml_types_benches::data::{self, Script};
use xml_types_benches::race::{Race, Rival};

use crate::peers::{hard, instant, serde, writing};
use crate::table::{Table, against};

pub const TABLE: Table = Table {
    name: "writing",
    columns: &["MB/s", "quick-xml", "with serde", "hard-xml", "instant-xml"],
    rows: &[
        ("catalog", |race| {
            let text = data::catalog(race.bytes, Script::LATIN);
            row(
                race,
                &text,
                writing::catalog,
                derived::<serde::Catalog, hard::Catalog, instant::Catalog>(race, &text),
            )
        }),
        ("track", |race| {
            let text = data::track(race.bytes);
            row(
                race,
                &text,
                writing::track,
                derived::<serde::Gpx, hard::Gpx, instant::Gpx>(race, &text),
            )
        }),
        ("article", |race| {
            row(
                race,
                &data::article(race.bytes, Script::LATIN),
                writing::article,
                [None, None, None],
            )
        }),
    ],
};

fn row<T: Xml>(
    race: Race,
    text: &str,
    by_hand: fn(&T) -> Vec<u8>,
    others: [Option<Rival<'_>>; 3],
) -> Vec<String> {
    let value: T = xml_types::from_str(text).unwrap();
    let ours = || xml_types::to_string(&value).unwrap();
    assert!(ours().into_bytes() == by_hand(&value), "the writers wrote different texts");
    let first =
        [Some(race.rival(text.len(), ours)), Some(race.rival(text.len(), || by_hand(&value)))];
    against(race, ours().len(), first.into_iter().chain(others).collect())
}

/// Each writes what it has read of `text`, as the table on reading has checked.
fn derived<'t, S, H, I>(race: Race, text: &'t str) -> [Option<Rival<'t>>; 3]
where
    S: ::serde::Serialize + ::serde::Deserialize<'t> + 't,
    H: XmlRead<'t> + XmlWrite + 't,
    I: instant_xml::FromXml<'t> + instant_xml::ToXml + 't,
{
    let serde: S = quick_xml::de::from_str(text).unwrap();
    let (hard, instant) = (H::from_str(text).unwrap(), instant_xml::from_str::<I>(text).unwrap());
    [
        race.rival(text.len(), move || quick_xml::se::to_string(&serde).unwrap()),
        race.rival(text.len(), move || hard.to_string().unwrap()),
        race.rival(text.len(), move || instant_xml::to_string(&instant).unwrap()),
    ]
    .map(Some)
}
