//! Bytes that are no value of the type, and values that have no bytes.

use std::fmt::Debug;

use xml_types::{
    Element, ErrorKind, Id, IdRef, QName, ReadOptions, WriteOptions, Xml, from_compact, to_compact,
    xml_type,
};

use crate::forge;

xml_type! {
    type Note = note[@month[u8 where 1..=12], Token];
    type Marks = marks[mark[]*];
    type Rows = rows[row[String]*];
    type Nest = nest[Nest?];
    type Words = words[list(String)];
    type Wild = w[@id[u8]?, @~*, ~(except a)[]];
    type Link = link[@id[Id], @to[IdRef]];
    type Pairs = pairs[a[]{n}, b[]{n}];
}

fn note() -> Note {
    Note { month: 3, value: "a b".into() }
}

#[track_caller]
fn fault<T: Xml + Debug>(bytes: &[u8]) -> String {
    format!("{:?}", from_compact::<T>(bytes).unwrap_err())
}

#[test]
fn other_bytes_get_their_cause() {
    let bytes = to_compact(&note()).unwrap();
    let later = [b"XT\x02", &bytes[3..]].concat();
    for (bytes, cause) in [
        (&b""[..], "no bytes"),
        (b" <note/>", "this is XML text"),
        (b"PK\x03\x04", "not the compact form"),
        (&bytes[..9], "cut short"),
        (&later, "version 2"),
        (&[&bytes[..], b"\0"].concat(), "checksum"),
    ] {
        assert!(fault::<Note>(bytes).starts_with("Syntax") && fault::<Note>(bytes).contains(cause));
    }
    assert!(fault::<Marks>(&bytes).contains("another type than `compact::faults::Marks`"));
}

#[test]
fn every_cut_and_every_flipped_bit_is_found() {
    let bytes = to_compact(&note()).unwrap();
    for place in 0..bytes.len() {
        assert!(fault::<Note>(&bytes[..place]).starts_with("Syntax"));
        for bit in 0..8 {
            let mut damaged = bytes.clone();
            damaged[place] ^= 1 << bit;
            assert!(fault::<Note>(&damaged).starts_with("Syntax"));
        }
    }
}

#[test]
fn a_right_checksum_lets_no_wrong_value_in() {
    assert_eq!(from_compact::<Note>(&forge(&note(), "a b", &[3, 3])).unwrap(), note());
    for (text, data) in [
        ("a b", &[13, 3][..]),
        ("a  b", &[3, 4]),
        ("a\u{1}", &[3, 2]),
        ("é", &[3, 1]),
        ("a b", &[3, 1]),
        ("a b", &[3, 4]),
        ("a b", &[3, 3, 0]),
        ("a b", &[3]),
    ] {
        fault::<Note>(&forge(&note(), text, data));
    }
    let words = Words(Vec::new());
    assert!(from_compact::<Words>(&forge(&words, "ab", &[1, 2])).is_ok());
    fault::<Words>(&forge(&words, "a b", &[1, 3]));
    fault::<Words>(&forge(&words, "", &[1, 0]));

    let wild = Wild { id: None, attributes: Vec::new(), element: QName::new("b") };
    let one_attribute = |name: &str| [0, 1, 0, 0, 0, name.len() as u8, 0, 0, 0, 0, 1];
    assert!(from_compact::<Wild>(&forge(&wild, "okb", &one_attribute("ok"))).is_ok());
    for (attribute, label) in [("ok", "a"), ("ok", "1"), ("id", "b"), ("xmlns", "b")] {
        fault::<Wild>(&forge(&wild, &[attribute, label].concat(), &one_attribute(attribute)));
    }
    let pairs = Pairs { a: Vec::new(), b: Vec::new() };
    assert!(fault::<Pairs>(&forge(&pairs, "", &[1, 2])).contains("`{n}` is 2 here, but 1"));
}

#[test]
fn a_huge_count_is_refused_at_once() {
    let (marks, rows) = (Marks { mark: Vec::new() }, Rows { row: Vec::new() });
    assert_eq!(from_compact::<Marks>(&forge(&marks, "", &[64])).unwrap().mark.len(), 64);
    for length in [1, 4, 8, 9, 18, 30] {
        let count = [vec![0xFF; length], vec![0x7F]].concat();
        fault::<Marks>(&forge(&marks, "", &count));
        fault::<Rows>(&forge(&rows, "", &count));
    }
}

#[test]
fn nesting_is_limited_as_in_text() {
    let nested =
        |depth| (1..depth).fold(Nest { nest: None }, |it, _| Nest { nest: Some(it.into()) });
    assert!(from_compact::<Nest>(&to_compact(&nested(256)).unwrap()).is_ok());
    let bytes = to_compact(&nested(257)).unwrap();
    assert!(fault::<Nest>(&bytes).contains("raise `max_depth`"));
    assert_eq!(
        ReadOptions::new().max_depth(257).from_compact::<Nest>(&bytes).unwrap(),
        nested(257)
    );
    assert!(fault::<Nest>(&forge(&nested(1), "", &[0xFF; 100_000])).starts_with("Limit"));
}

#[test]
fn what_cannot_be_written_as_text_is_refused_alike() {
    #[track_caller]
    fn refused<T: Xml>(value: &T) {
        let expected = format!("{:?}", xml_types::to_string(value).unwrap_err());
        assert_eq!(format!("{:?}", to_compact(value).unwrap_err()), expected);
    }
    refused(&Note { month: 0, ..note() });
    refused(&Note { value: " a".into(), ..note() });
    refused(&Rows { row: vec![String::new(), "\u{FFFF}".into()] });
    refused(&Words(vec!["a b".into()]));
    refused(&Wild { id: None, attributes: Vec::new(), element: QName::new("a") });
    refused(&Element::new(QName::new("no name")));
    refused(&Pairs { a: vec![()], b: Vec::new() });
    refused(&Link { id: Id::new("a"), to: IdRef::new("b") });
}

#[test]
fn a_part_of_a_document_may_refer_outside_itself() {
    let link = Link { id: Id::new("a"), to: IdRef::new("b") };
    let bytes = WriteOptions::new().check_ids(false).to_compact(&link).unwrap();
    assert_eq!(from_compact::<Link>(&bytes).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(ReadOptions::new().check_ids(false).from_compact::<Link>(&bytes).unwrap(), link);
}
