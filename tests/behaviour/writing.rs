//! What is written, and what is refused.

use xml_types::{ErrorKind, QName, xml_type};

use crate::{read, write};

xml_type! {
    type Note = note[@title[String], tag[Token]*, body[(String | b[String])*]?, code[CData]?];
}

#[test]
fn text_stays_text() {
    let nasty = "<a b=\"c\">&amp;\t\r\n]]>";
    let body = Some(vec![NoteBody::Text(nasty.into())]);
    let note = Note { title: nasty.into(), tag: vec![], body, code: Some(nasty.into()) };
    assert_eq!(read::<Note>(&write(&note)), note);
}

#[test]
fn indentation_stays_out_of_mixed_content() {
    let note = read::<Note>("<note title=''><tag>a</tag><tag/><body><b>x</b><b/></body></note>");
    assert_eq!(
        xml_types::to_string_pretty(&note).unwrap(),
        "<note title=\"\">\n  <tag>a</tag>\n  <tag/>\n  <body><b>x</b><b/></body>\n</note>"
    );
}

#[test]
fn what_xml_or_the_type_forbids_is_an_error_with_a_path() {
    let error =
        xml_types::to_string(&Note { title: "\u{1}".into(), ..Note::default() }).unwrap_err();
    assert_eq!(error.to_string(), "at /note/@title: XML cannot hold the character U+0001");
    assert_eq!(error.kind(), ErrorKind::Unwritable);
    let note = Note { tag: vec!["a".into(), " b".into()], ..Note::default() };
    assert_eq!(xml_types::to_string(&note).unwrap_err().path(), Some("/note/tag[2]"));
}

#[test]
fn a_recorded_name_must_be_one_that_the_type_allows() {
    xml_type! { type W = ~(except a)[]; }
    assert_eq!(write(&W { name: QName::in_namespace("urn:x", "a") }), r#"<a xmlns="urn:x"/>"#);
    for name in ["a", "b c", "b/><c", ""] {
        assert!(xml_types::to_string(&W { name: QName::new(name) }).is_err(), "{name}");
    }
}

#[test]
fn a_stream_gets_the_same_text_and_passes_on_its_errors() {
    let note = Note { tag: vec!["word".into(); 20_000], ..Note::default() };
    let mut bytes = Vec::new();
    xml_types::to_writer(&mut bytes, &note).unwrap();
    assert_eq!(bytes, write(&note).as_bytes());
    let error = xml_types::to_writer(&mut [0; 100][..], &note).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Io);
}
