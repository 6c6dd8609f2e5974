//! The names and texts of random documents.

use fastrand::Rng;
use xml_types::QName;
use xml_types_runtime::{XML_NAMESPACE, XSI_NAMESPACE};

/// For each leaf: some that it writes, some that it only reads, and some just beyond it.
#[rustfmt::skip]
pub(crate) const TEXTS: &[&str] = &[
    "", " ", "\n  ", "red", "blue", " red ", "red blue", "red  blue", "x<&>]]>\"'\r\t\u{e4}",
    "0", "1", "7", "+1", "01", " 1\n", "-1", "127", "255", "256", "65536", "9007199254740993",
    "true", "false", "0.1", "1e0", "1.50", "-0", "0.123456789012", "INF", "NaN", "1 2", "1  red",
    "2030-02-03", "1999-12-31Z", "2030-02-30", "04:05:06.50", "2030-02-03T24:00:00+01:00", "PT90M",
    "2030-02-03T04:05:06", "0A1B", "0a", "aGk=", "aG k=",
];

pub(crate) fn labels() -> Vec<QName> {
    let in_each = |local| ["", "urn:d"].map(|namespace| QName::in_namespace(namespace, local));
    let plain = ["a", "b", "c", "d", "e", "r", "sub"].into_iter().flat_map(in_each);
    plain.chain(["a", "q"].map(|local| QName::in_namespace("urn:n", local))).collect()
}

pub(crate) fn attribute_names() -> Vec<QName> {
    let qualified = [
        ("urn:n", "x"),
        ("urn:d", "x"),
        (XML_NAMESPACE, "lang"),
        (XSI_NAMESPACE, "nil"),
        (XSI_NAMESPACE, "schemaLocation"),
    ];
    let names = ["w", "x", "y", "z"].map(|local| ("", local)).into_iter().chain(qualified);
    names.map(|(namespace, local)| QName::in_namespace(namespace, local)).collect()
}

/// `name` with a prefix that may well stand for another namespace where it is written.
pub(crate) fn prefixed(name: &QName, rng: &mut Rng) -> QName {
    name.with_prefix(rng.choice(["", "", "n", "ns1", "xsi", "xml"]).unwrap())
}

pub(crate) fn text(rng: &mut Rng) -> String {
    TEXTS[rng.usize(..TEXTS.len())].to_owned()
}
