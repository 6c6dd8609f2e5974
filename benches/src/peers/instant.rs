//! instant-xml

use instant_xml::{FromXml, ToXml};

const GPX: &str = "http://www.topografix.com/GPX/1/1";

#[derive(FromXml, ToXml)]
#[xml(rename = "CATALOG")]
pub struct Catalog {
    cd: Vec<Cd>,
}

#[derive(FromXml, ToXml)]
#[xml(rename = "CD")]
pub struct Cd {
    #[xml(rename = "TITLE")]
    title: String,
    #[xml(rename = "ARTIST")]
    artist: String,
    #[xml(rename = "COUNTRY")]
    country: String,
    #[xml(rename = "COMPANY")]
    company: String,
    #[xml(rename = "PRICE")]
    price: f64,
    #[xml(rename = "YEAR")]
    year: u16,
}

#[derive(FromXml, ToXml)]
#[xml(rename = "gpx", ns(GPX))]
pub struct Gpx {
    #[xml(attribute)]
    version: String,
    #[xml(attribute)]
    creator: String,
    trk: Vec<Track>,
}

#[derive(FromXml, ToXml)]
#[xml(rename = "trk", ns(GPX))]
pub struct Track {
    name: String,
    trkseg: Vec<Segment>,
}

#[derive(FromXml, ToXml)]
#[xml(rename = "trkseg", ns(GPX))]
pub struct Segment {
    trkpt: Vec<Point>,
}

#[derive(FromXml, ToXml)]
#[xml(rename = "trkpt", ns(GPX))]
pub struct Point {
    #[xml(attribute)]
    lat: f64,
    #[xml(attribute)]
    lon: f64,
    ele: Option<f64>,
    time: Option<String>,
}

super::conversions!();
