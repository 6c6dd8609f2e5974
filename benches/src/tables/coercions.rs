//! `From` and `TryFrom`, beside `clone`.

use xml_types::{Xml, xml_type};
use xml_types_benches::data::{self, Script};
use xml_types_benches::race::{Race, Rival, seconds};

use crate::table::Table;

xml_type! {
    type Old = CATALOG[CD[TITLE[String], ARTIST[String], COUNTRY[String], COMPANY[String], PRICE[f64], YEAR[u16]]*];
    type Wider = CATALOG[CD[TITLE[String], ARTIST[String], COUNTRY[String]?, COMPANY[String], PRICE[f64], YEAR[u32]]*];
    /// Only a look at each value says which part of `Old` goes where.
    type Sorted = CATALOG[(
        early: CD[TITLE[String], ARTIST[String], COUNTRY[String], COMPANY[String], PRICE[f64], YEAR[u16 where < 2000]]
        | late: CD[TITLE[String], ARTIST[String], COUNTRY[String], COMPANY[String], PRICE[f64], YEAR[u16 where >= 2000]]
    )*];
    type Regrouped = CATALOG[Regrouping*];
    type Regrouping = CD[
        ((TITLE[String], ARTIST[String]) | (COUNTRY[String], COMPANY[String]))*,
        (PRICE[f64], YEAR[u32])?,
    ];
    /// No test on one record says which pair it is in.
    type Paired = CATALOG[(first: Disc, second: Disc)*, odd: Disc?];
    type Disc = CD[TITLE[String], ARTIST[String], COUNTRY[String], COMPANY[String], PRICE[f64], YEAR[u16]];
    Old <: Paired;
    Old <: Sorted;
    Old <: Wider;
    Old <: Regrouped;
}

pub const TABLE: Table = Table {
    name: "coercions",
    columns: &["of a clone", "ten times the input"],
    rows: &[
        ("structural", |race| row(race, <Wider as From<Old>>::from)),
        ("regrouping", |race| row(race, <Regrouped as From<Old>>::from)),
        ("sorting", |race| row(race, <Sorted as From<Old>>::from)),
        ("way-back", |race| row(race, |wider: Wider| Old::try_from(wider).unwrap())),
        ("general", |race| row(race, <Paired as From<Old>>::from)),
    ],
};

fn row<A: Xml + Clone, B: Xml>(race: Race, coerce: fn(A) -> B) -> Vec<String> {
    let read = |size| xml_types::from_str::<A>(&data::catalog(size, Script::LATIN)).unwrap();
    let [large, small] = [race.bytes, race.bytes / 10].map(read);
    assert!(
        xml_types::to_string(&coerce(large.clone())).unwrap()
            == xml_types::to_string(&large).unwrap()
    );
    let rivals: [Rival<'_>; 3] = [
        Box::new(|| seconds(large.clone(), coerce)),
        Box::new(|| seconds(&large, A::clone)),
        Box::new(|| seconds(small.clone(), coerce)),
    ];
    let times = race.run(&rivals);
    vec![times.ratio(0, 1), times.ratio(0, 2)]
}
