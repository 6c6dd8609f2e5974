//! What the iterator finds, and what it says of faults.

use std::fmt::Debug;
use std::io::{self, Read};

use xml_types::{Element, ErrorKind, ReadOptions, Xml, xml_type};

use crate::laws;

xml_type! {
    type Entry = entry[@kind[String]?, id[u32]];
    type Id = id[u32];
}

/// Each record as it is written, or its error.
#[track_caller]
fn items_with<T: Xml + Debug>(options: &ReadOptions, text: &str) -> Vec<String> {
    laws::records::<T>(options, text.as_bytes(), &[7, 3]);
    let items = laws::records::<T>(options, text.as_bytes(), &[1]).into_iter();
    items
        .map(|item| {
            item.and_then(|it| xml_types::to_string(&it)).unwrap_or_else(|it| it.to_string())
        })
        .collect()
}

#[track_caller]
fn items<T: Xml + Debug>(text: &str) -> Vec<String> {
    items_with::<T>(&ReadOptions::new(), text)
}

#[test]
fn each_outermost_record_at_any_depth() {
    xml_type! { type Tree = t[Tree*]; }
    let text = "<r><t><t/></t>x<!--<t/>--><![CDATA[<t/>]]><a b='>'><c/><t/></a><tt/></r>";
    assert_eq!(items::<Tree>(text), ["<t><t/></t>", "<t/>"]);
    assert_eq!(items::<Tree>("<t><t/></t>\n"), ["<t><t/></t>"]);
    assert_eq!(items::<Tree>("<r/>"), [""; 0]);
}

#[test]
fn namespaces_of_ancestors_are_in_force() {
    xml_type! { namespace "u"; type U = id[u32]; }
    let text = "<r xmlns:p='u'><p:id>1</p:id><a xmlns='u' xmlns:p='v'><id>2</id><p:id>3</p:id></a>\
                <b xmlns='u'/><id>4</id><p:id>5</p:id></r>";
    let ids: Vec<_> = xml_types::records::<U>(text.as_bytes()).map(|id| id.unwrap().0).collect();
    assert_eq!(ids, [1, 2, 5]);
    assert_eq!(items::<Id>(text), ["<id>4</id>"]);
}

#[test]
fn the_doctype_is_in_force() {
    let text = "<!DOCTYPE r [<!ENTITY one '1'><!ENTITY id '<id>2</id>'>\
                <!ENTITY more '<g><entry>&id;</entry><entry/></g>'><!ATTLIST entry kind CDATA 'k'>]>\n\
                <r><entry><id>&one;</id></entry><entry>&id;</entry>&more;<entry><id>&x;</id></entry></r>";
    let entry = |id| format!("<entry kind=\"k\"><id>{id}</id></entry>");
    let misfit = "line 2, column 52, at /r/g/entry[2]: expected <id>, found </entry>".to_owned();
    let options = ReadOptions::new().entity("x", "3");
    assert_eq!(
        items_with::<Entry>(&options, text),
        [entry(1), entry(2), entry(2), misfit, entry(3)]
    );
}

#[test]
fn after_a_misfit_it_goes_on() {
    let text = "<feed>\r\n<entry><id>1</id></entry><other/>\r\n<entry><id>é</id><entry/></entry>\r\n\
                <g><entry x=''/></g><entry><id>4</id></entry><entry/></feed>";
    assert_eq!(
        items::<Entry>(text),
        [
            "<entry><id>1</id></entry>",
            "line 3, column 12, at /feed/entry[2]/id: expected a u32, found \"é\"",
            "line 4, column 11, at /feed/g/entry/@x: expected @kind, found @x",
            "<entry><id>4</id></entry>",
            "line 4, column 46, at /feed/entry[4]: expected <id>, found </entry>",
        ]
    );
}

#[test]
fn places_stay_right_far_into_a_stream() {
    let text = format!("<feed>\n{}<id>x</id>\n</fed>", "<id>1</id>\n".repeat(100_000));
    let errors = xml_types::records::<Id>(text.as_bytes()).filter_map(Result::err);
    assert_eq!(
        errors.map(|error| error.to_string()).collect::<Vec<_>>(),
        [
            "line 100002, column 5, at /feed/id[100001]: expected a u32, found \"x\"",
            "line 100003, column 1, at /feed: expected </feed> to close <feed> from line 1, found </fed>",
        ]
    );
}

#[test]
fn after_any_other_fault_it_ends() {
    let faults = [
        ("<id>x<a></id>", "at /r/id[2]/a: expected </a>"),
        ("&", "a bare `&`"),
        ("<a b='' b=''/>", "given twice"),
        ("<p:a/>", "the prefix `p`"),
        ("<!-- -- -->", "`--` is not allowed"),
        ("<![CDATA[\u{1}]]>", "U+0001"),
        ("<?p ", "line 1, column 14, at /r: this processing instruction is never closed"),
        ("</r><r>", "only one root element"),
    ];
    for (fault, expected) in faults {
        let items = items::<Id>(&format!("<r><id>1</id>{fault}<id>2</id></r>"));
        assert!(items.len() == 2 && items[1].contains(expected), "{items:?}");
    }
}

#[test]
fn a_choice_a_wildcard_and_what_is_no_element() {
    xml_type! {
        type Change = add[u8] | drop[];
        type Rivals = n[u8] | n[String];
        type Other = ~(except id)[String];
        type Ids = id[u32]*;
    }
    let text = "<r><add>1</add><id><drop/></id><n>x</n></r>";
    assert_eq!(items::<Change>(text), ["<add>1</add>", "<drop/>"]);
    assert_eq!(items::<Rivals>(text), ["<n>x</n>"]);
    assert_eq!(items::<Other>(text), ["<add>1</add>", "<drop/>", "<n>x</n>"]);
    assert_eq!(items::<Element>(text), ["<add>1</add>", "<id><drop/></id>", "<n>x</n>"]);
    let refusal = items::<Ids>(text);
    assert!(refusal.len() == 1 && refusal[0].contains("Ids` cannot be a record"), "{refusal:?}");
}

#[test]
fn options_hold() {
    let text = "<r><a><entry x=''><y/><id>1</id></entry></a></r>";
    let skipping = ReadOptions::new().skip_unknown(true);
    assert_eq!(items_with::<Entry>(&skipping, text), ["<entry><id>1</id></entry>"]);
    for (depth, is_enough) in [(1, false), (3, false), (4, true)] {
        let items = items_with::<Entry>(&skipping.clone().max_depth(depth), text);
        assert_eq!(items[0].contains("max_depth"), !is_enough);
    }
}

#[test]
fn the_size_of_a_record_is_limited_exactly() {
    let text = "<r a='longer than a record'>\n<id>1</id><id>x</id><id>10</id><id>2</id></r>";
    let items = items_with::<Id>(&ReadOptions::new().max_record_size(10), text);
    assert_eq!((items.len(), &*items[0]), (3, "<id>1</id>"));
    assert!(
        items[2].starts_with("line 2, column 21, at /r/id[3]: this record is longer than 10 bytes")
    );
}

/// Is interrupted once, and then fails.
struct Failing(bool);

impl Read for Failing {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        let has_begun = std::mem::replace(&mut self.0, true);
        Err(if has_begun { io::ErrorKind::TimedOut } else { io::ErrorKind::Interrupted }.into())
    }
}

#[test]
fn a_failing_stream_gives_its_records_and_then_its_error() {
    let mut ids = xml_types::records::<Id>(b"<r><id>1</id>\n<id>".chain(Failing(false)));
    assert_eq!(ids.next().unwrap().unwrap(), Id(1));
    let error = ids.next().unwrap().unwrap_err();
    let source = std::error::Error::source(&error).unwrap().downcast_ref::<io::Error>();
    assert_eq!((error.kind(), error.line()), (ErrorKind::Io, Some(2)));
    assert_eq!(source.unwrap().kind(), io::ErrorKind::TimedOut);
    assert!(ids.next().is_none());
}

#[test]
fn a_record_comes_as_soon_as_it_has_arrived() {
    struct Silent;
    impl Read for Silent {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("this would block")
        }
    }
    for text in ["<r><a>&amp;<![CDATA[]]]></a>", "<?xml version='1.0'?><r><a b='>'/>"] {
        let stream = laws::cut(text.as_bytes(), &[1]).chain(Silent);
        assert!(xml_types::records::<Element>(stream).next().unwrap().is_ok());
    }
}

#[test]
fn the_iterator_outlives_its_options_and_moves_to_a_thread() {
    let ids = ReadOptions::new().max_depth(9).records::<Id>(&b"<id>1</id>"[..]);
    assert_eq!(std::thread::spawn(|| ids.count()).join().unwrap(), 1);
}
