//! hard-xml

use hard_xml::{XmlRead, XmlWrite};

#[derive(XmlRead, XmlWrite)]
#[xml(tag = "CATALOG")]
pub struct Catalog {
    #[xml(child = "CD")]
    cd: Vec<Cd>,
}

#[derive(XmlRead, XmlWrite)]
#[xml(tag = "CD")]
pub struct Cd {
    #[xml(flatten_text = "TITLE")]
    title: String,
    #[xml(flatten_text = "ARTIST")]
    artist: String,
    #[xml(flatten_text = "COUNTRY")]
    country: String,
    #[xml(flatten_text = "COMPANY")]
    company: String,
    #[xml(flatten_text = "PRICE")]
    price: f64,
    #[xml(flatten_text = "YEAR")]
    year: u16,
}

#[derive(XmlRead, XmlWrite)]
#[xml(tag = "gpx")]
pub struct Gpx {
    #[xml(attr = "version")]
    version: String,
    #[xml(attr = "creator")]
    creator: String,
    #[xml(child = "trk")]
    trk: Vec<Track>,
}

#[derive(XmlRead, XmlWrite)]
#[xml(tag = "trk")]
pub struct Track {
    #[xml(flatten_text = "name")]
    name: String,
    #[xml(child = "trkseg")]
    trkseg: Vec<Segment>,
}

#[derive(XmlRead, XmlWrite)]
#[xml(tag = "trkseg")]
pub struct Segment {
    #[xml(child = "trkpt")]
    trkpt: Vec<Point>,
}

#[derive(XmlRead, XmlWrite)]
#[xml(tag = "trkpt")]
pub struct Point {
    #[xml(attr = "lat")]
    lat: f64,
    #[xml(attr = "lon")]
    lon: f64,
    #[xml(flatten_text = "ele")]
    ele: Option<f64>,
    #[xml(flatten_text = "time")]
    time: Option<String>,
}

super::conversions!();
