//! From GPX 1.0 to GPX 1.1, which is no supertype of it.

use xml_types::{Element, xml_type};

use crate::{documents, valid};

xml_type! {
    use crate::gpx10::Gpx as Old;
    use crate::gpx11::{Gpx as New, WptType as Point};

    namespace "http://www.topografix.com/GPX/1/1";
    namespace o = "http://www.topografix.com/GPX/1/0";

    type OldPoint = ~[
        @lat[crate::gpx10::LatitudeType], @lon[crate::gpx10::LongitudeType],
        o::ele[Decimal]?, o::time[DateTime]?, o::name[String]?, o::cmt[String]?, o::desc[String]?,
        o::url[Token]?, o::sym[String]?, o::type[String]?, ..
    ];
    type OldLine = ~[o::name[String]?, o::desc[String]?, o::number[u64]?, ..];
    type Heading = name[String]?, desc[String]?, number[u64]?;

    fn migrate(old: &Old) -> New {
        gpx[
            @version["1.1"], @creator[old/@creator],
            metadata[for it in old/o::name { name[children(it)] }, for it in old/o::time { time[children(it)] }],
            for p in old/o::wpt { wpt[point(p)] },
            for r in old/o::rte { rte[heading(r), for p in r/o::rtept { rtept[point(p)] }] },
            for t in old/o::trk {
                trk[heading(t), for s in t/o::trkseg { trkseg[for p in s/o::trkpt { trkpt[point(p)] }] }]
            },
        ]
    }

    fn heading(line: &OldLine) -> Heading {
        for it in line/o::name { name[children(it)] },
        for it in line/o::desc { desc[children(it)] },
        for it in line/o::number { number[children(it)] }
    }

    // 1.0 has both names for the antimeridian, and 1.1 only one.
    fn point(p: &OldPoint) -> Point {
        @lat[p/@lat],
        match p/@lon { lon: crate::gpx11::LongitudeType => @lon[lon]; _ => @lon["-180"]; },
        for it in p/o::ele { ele[children(it)] },
        for it in p/o::time { time[children(it)] },
        for it in p/o::name { name[children(it)] },
        for it in p/o::cmt { cmt[children(it)] },
        for it in p/o::desc { desc[children(it)] },
        for it in p/o::url { link[@href[children(it)]] },
        for it in p/o::sym { sym[children(it)] },
        for it in p/o::type { type[children(it)] }
    }
}

/// A line for each route, track, segment and point, with what must survive.
fn outline(element: &Element, lines: &mut Vec<String>) {
    let label = element.name.local_name();
    if ["wpt", "rte", "rtept", "trk", "trkseg", "trkpt"].contains(&label) {
        let is_kept = |it: &&Element| ["ele", "time", "name"].contains(&it.name.local_name());
        let texts: Vec<_> = element.children().filter(is_kept).map(Element::text).collect();
        lines.push(format!("{label} {:?} {texts:?}", element.attributes));
    }
    element.children().for_each(|child| outline(child, lines));
}

#[test]
#[ignore = "needs XML_TYPES_CORPUS and xmllint"]
fn tracks_routes_and_waypoints_survive() {
    let mut all = Vec::new();
    for (path, _) in documents("gpx/schema/gpx-1.0.xsd") {
        let old: Old = xml_types::from_path(&path).unwrap();
        let texts =
            [xml_types::to_string(&old).unwrap(), valid(&migrate(&old), "gpx/schema/gpx-1.1.xsd")];
        let [before, after] = texts.map(|text| {
            let mut lines = Vec::new();
            outline(&xml_types::from_str(&text).unwrap(), &mut lines);
            lines
        });
        assert_eq!(before, after, "{}", path.display());
        all.extend(after);
    }
    for label in ["wpt ", "rtept ", "trkpt "] {
        assert!(all.iter().any(|line| line.starts_with(label)), "{label}");
    }
}
