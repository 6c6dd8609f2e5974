//! The same work, with other libraries. Those with structs of their own convert them to ours, for
//! the comparison and outside the time.

pub mod by_hand;
pub mod hard;
pub mod instant;
pub mod serde;
pub mod tree;
pub mod writing;

/// `From` for the structs `Catalog` and `Gpx` of a peer, and all inside them.
macro_rules! conversions {
    () => {
        use xml_types_benches::types as ours;

        impl From<Catalog> for ours::Catalog {
            fn from(catalog: Catalog) -> Self {
                let cd = |Cd { title, artist, country, company, price, year }| ours::Cd {
                    title,
                    artist,
                    country,
                    company,
                    price,
                    year,
                };
                Self { cd: catalog.cd.into_iter().map(cd).collect() }
            }
        }

        impl From<Gpx> for ours::Gpx {
            fn from(Gpx { version, creator, trk }: Gpx) -> Self {
                let point = |Point { lat, lon, ele, time }| ours::Point { lat, lon, ele, time };
                let segment = |it: Segment| ours::Segment {
                    trkpt: it.trkpt.into_iter().map(point).collect(),
                };
                let track = |Track { name, trkseg }| ours::Track {
                    name,
                    trkseg: trkseg.into_iter().map(segment).collect(),
                };
                Self { version, creator, trk: trk.into_iter().map(track).collect() }
            }
        }
    };
}

use conversions;
