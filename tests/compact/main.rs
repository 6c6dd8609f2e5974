//! The compact form. `tests/random` tries it on random types.

mod faults;
mod fingerprints;
mod golden;

use std::{env, fs, path::Path};

use xml_types::{Xml, from_compact, to_compact, xml_type};

/// The length of the header, up to the length of the text.
const HEADER: usize = 15;

/// The bytes of a `T` with these sections, as someone who knows the format could forge them.
fn forge<T: Xml>(sample: &T, text: &str, data: &[u8]) -> Vec<u8> {
    let mut bytes = to_compact(sample).unwrap();
    bytes.truncate(HEADER);
    bytes.push(text.len().try_into().unwrap());
    bytes.extend(text.as_bytes().iter().chain(data));
    let checksum = crc32fast::hash(&bytes[7..]);
    bytes[3..7].copy_from_slice(&checksum.to_le_bytes());
    bytes
}

#[test]
fn a_million_empty_elements_come_back() {
    xml_type! { type Marks = marks[mark[]*]; }
    let marks = Marks { mark: vec![(); 1_000_000] };
    let bytes = to_compact(&marks).unwrap();
    assert_eq!(bytes.len(), HEADER + 1 + 1_000_000 / 64);
    assert_eq!(from_compact::<Marks>(&bytes).unwrap(), marks);
}

#[test]
fn values_that_text_cannot_tell_apart_stay_apart() {
    xml_type! {
        type Line = line[@size[u8] = 1, first: a[]*, second: a[]*, (String | b[f64])*];
        type Loose = @id[u8], @on[bool]?;
    }
    let text = |text: &str| LineContent::Text(text.into());
    let content = vec![text("a"), text(""), text("b"), LineContent::B(-0.0)];
    let line = Line { size: 1, first: Vec::new(), second: vec![(); 2], content };
    let again = from_compact::<Line>(&to_compact(&line).unwrap()).unwrap();
    assert_eq!(format!("{again:?}"), format!("{line:?}"));

    let loose = Loose { id: 7, on: Some(false) };
    assert_eq!(from_compact::<Loose>(&to_compact(&loose).unwrap()).unwrap(), loose);
}

#[test]
fn a_type_with_one_value_may_go_by_another_name() {
    xml_type! { type Br = br[]; type Break = Br; type Line = line[Break, n[u8]]; }
    let line: Line = xml_types::from_str("<line><br/><n>1</n></line>").unwrap();
    assert_eq!(from_compact::<Line>(&to_compact(&line).unwrap()).unwrap(), line);
}

#[test]
#[ignore = "needs the papers beside XML_TYPES_CORPUS"]
fn the_catalogue_of_the_thesis_takes_under_a_third() {
    xml_type! {
        type Catalog = CATALOG[Cd*];
        type Cd = CD[TITLE[String], ARTIST[String], COUNTRY[String], COMPANY[String], PRICE[Decimal], YEAR[u16]];
    }
    let corpus = env::var_os("XML_TYPES_CORPUS").expect("XML_TYPES_CORPUS names the corpus");
    let thesis = fs::read_to_string(Path::new(&corpus).join("../papers/nielsen.txt")).unwrap();
    let (_, appendix) = thesis.split_once("## 19.4 Xml Data").unwrap();
    let column = appendix.lines().filter_map(|line| line.trim_end().split('\t').next());
    let labels =
        ["CATALOG>", "CD>", "TITLE>", "ARTIST>", "COUNTRY>", "COMPANY>", "PRICE>", "YEAR>"];
    let text: String = column.filter(|cell| labels.iter().any(|it| cell.ends_with(it))).collect();
    let catalog: Catalog = xml_types::from_str(&text).unwrap();
    let bytes = to_compact(&catalog).unwrap();
    println!("{} bytes", bytes.len());
    assert!(catalog.cd.len() == 26 && bytes.len() <= 4095 * 30 / 100);
    assert_eq!(xml_types::to_string(&from_compact::<Catalog>(&bytes).unwrap()).unwrap(), text);
}
