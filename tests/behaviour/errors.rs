//! What bad documents are told.

use xml_types::{ErrorKind, xml_type};

use crate::refusal;

xml_type! {
    type Book = addrbook[Person*];
    type Person = person[@id[u32], @kind["home" | "work"]?, name[String], tel[String]?];
}

#[test]
fn an_error_has_a_line_a_column_and_a_path() {
    let text = "<addrbook><person id='1'><name/></person>\n  <person id='2'><name/>\n    <fax/>";
    let error = xml_types::from_str::<Book>(text).unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 3, column 5, at /addrbook/person[2]: expected <tel> or </person>, found <fax>"
    );
    assert_eq!((error.line(), error.column()), (Some(3), Some(5)));
    assert_eq!((error.path(), error.kind()), (Some("/addrbook/person[2]"), ErrorKind::Invalid));
}

#[test]
fn each_misfit_says_what_was_expected() {
    for (person, message) in [
        ("<person><name/></person>", "11, at /addrbook/person: expected @id, found no attributes"),
        ("<person kind='home'/>", "11, at /addrbook/person: expected @id, found only @kind"),
        ("<person id='-1'/>", r#"19, at /addrbook/person/@id: expected a u32, found "-1""#),
        ("<person id='1' knd=''/>", "26, at /addrbook/person/@knd: expected @kind, found @knd"),
        (
            "<person id='1' kind='x'/>",
            r#"26, at /addrbook/person/@kind: expected "home" or "work", found "x""#,
        ),
        ("<person id='1'></person>", "26, at /addrbook/person: expected <name>, found </person>"),
        (
            "<person id='1'><name><b/></name></person>",
            "32, at /addrbook/person/name: expected text or </name>, found <b>",
        ),
        ("  stray ", r#"13, at /addrbook: expected <person> or </addrbook>, found "stray""#),
        (
            "<person xmlns='urn:x'/>",
            r#"11, at /addrbook: expected <person> in no namespace or </addrbook>, found <person> in namespace "urn:x""#,
        ),
    ] {
        assert_eq!(
            refusal::<Book>(&format!("<addrbook>{person}</addrbook>")),
            format!("line 1, column {message}")
        );
    }
    assert_eq!(refusal::<Book>("<book/>"), "line 1, column 1: expected <addrbook>, found <book>");
}

#[test]
fn ill_formed_text_has_a_path_too() {
    let error = xml_types::from_str::<Book>("<addrbook><person id='1'><name>a & b").unwrap_err();
    assert_eq!((error.kind(), error.path()), (ErrorKind::Syntax, Some("/addrbook/person/name")));
}

#[test]
fn a_missing_file_is_named() {
    let error = xml_types::from_path::<Book>("no/such/book.xml").unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::Io, None));
    assert!(error.to_string().starts_with("cannot read no/such/book.xml: "));
}
