//! The compact form, beside our own text and postcard.

use serde::Serialize;
use serde::de::DeserializeOwned;
use xml_types::{Xml, from_compact, from_str, to_compact, to_string};
use xml_types_benches::data::{self, Script};
use xml_types_benches::race::Race;
use xml_types_benches::types::{Article, Catalog, Gpx};

use crate::table::Table;

pub const TABLE: Table = Table {
    name: "compact",
    columns: &[
        "bytes",
        "as text",
        "in postcard",
        "read: text",
        "read: postcard",
        "write: text",
        "write: postcard",
    ],
    rows: &[
        ("catalog", |race| row::<Catalog>(race, &data::catalog(race.bytes, Script::LATIN))),
        ("track", |race| row::<Gpx>(race, &data::track(race.bytes))),
        ("article", |race| row::<Article>(race, &data::article(race.bytes, Script::LATIN))),
    ],
};

fn row<T: Xml + PartialEq + Serialize + DeserializeOwned>(race: Race, source: &str) -> Vec<String> {
    let value: T = from_str(source).unwrap();
    let (compact, text) = (to_compact(&value).unwrap(), to_string(&value).unwrap());
    let card = postcard::to_stdvec(&value).unwrap();
    assert!(
        from_compact::<T>(&compact).unwrap() == value
            && postcard::from_bytes::<T>(&card).unwrap() == value
    );
    let length = source.len();
    let times = race.run(&[
        race.rival(length, || from_compact::<T>(&compact).unwrap()),
        race.rival(length, || from_str::<T>(&text).unwrap()),
        race.rival(length, || postcard::from_bytes::<T>(&card).unwrap()),
        race.rival(length, || to_compact(&value).unwrap()),
        race.rival(length, || to_string(&value).unwrap()),
        race.rival(length, || postcard::to_stdvec(&value).unwrap()),
    ]);
    let sizes = [compact.len(), text.len(), card.len()].map(|size| size.to_string());
    sizes
        .into_iter()
        .chain([(1, 0), (2, 0), (4, 3), (5, 3)].map(|(rival, ours)| times.ratio(rival, ours)))
        .collect()
}
