//! The types of the documents.

xml_types::xml_type! {
    #![derive(serde::Serialize, serde::Deserialize)]
    pub type Catalog = CATALOG[Cd*];
    pub type Cd = CD[TITLE[String], ARTIST[String], COUNTRY[String], COMPANY[String], PRICE[f64], YEAR[u16]];

    pub type Unordered = CATALOG[UnorderedCd*];
    pub type UnorderedCd =
        CD[TITLE[String] & ARTIST[String] & COUNTRY[String] & COMPANY[String] & PRICE[f64] & YEAR[u16]];

    pub type Prices = CATALOG[Price*];
    pub type Price = CD[TITLE[String], PRICE[f64], ..];

    /// No look ahead tells the last record from the others.
    pub type Ambiguous = CATALOG[others: Cd*, last: Cd];

    pub type Article = article[Section*];
    pub type Section = section[@id[String], title[String], (paragraph: Paragraph | Section)*];
    pub type Paragraph = p[(String | em[String] | code[String] | a[@href[String], String])*];
}

xml_types::xml_type! {
    #![derive(serde::Serialize, serde::Deserialize)]
    namespace "http://www.topografix.com/GPX/1/1";

    pub type Gpx = gpx[@version[String], @creator[String], Track*];
    pub type Track = trk[name[String], Segment*];
    pub type Segment = trkseg[Point*];
    pub type Point = trkpt[@lat[f64], @lon[f64], ele[f64]?, time[String]?];
}
