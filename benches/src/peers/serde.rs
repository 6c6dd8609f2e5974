//! quick-xml with serde, which cannot keep the spaces of mixed content.

use serde::{Deserialize, Serialize};

#[derive(Deserialize, Serialize)]
#[serde(rename = "CATALOG")]
pub struct Catalog {
    #[serde(rename = "CD")]
    cd: Vec<Cd>,
}

#[derive(Deserialize, Serialize)]
#[serde(rename = "CD")]
pub struct Cd {
    #[serde(rename = "TITLE")]
    title: String,
    #[serde(rename = "ARTIST")]
    artist: String,
    #[serde(rename = "COUNTRY")]
    country: String,
    #[serde(rename = "COMPANY")]
    company: String,
    #[serde(rename = "PRICE")]
    price: f64,
    #[serde(rename = "YEAR")]
    year: u16,
}

#[derive(Deserialize, Serialize)]
#[serde(rename = "gpx")]
pub struct Gpx {
    #[serde(rename = "@version")]
    version: String,
    #[serde(rename = "@creator")]
    creator: String,
    trk: Vec<Track>,
}

#[derive(Deserialize, Serialize)]
#[serde(rename = "trk")]
pub struct Track {
    name: String,
    trkseg: Vec<Segment>,
}

#[derive(Deserialize, Serialize)]
#[serde(rename = "trkseg")]
pub struct Segment {
    trkpt: Vec<Point>,
}

#[derive(Deserialize, Serialize)]
#[serde(rename = "trkpt")]
pub struct Point {
    #[serde(rename = "@lat")]
    lat: f64,
    #[serde(rename = "@lon")]
    lon: f64,
    ele: Option<f64>,
    time: Option<String>,
}

super::conversions!();
