//! What well-formed inputs mean.

use std::borrow::Cow;

use super::{document, outline};
use crate::scan::{Event, Root, Scanner, Settings};
use crate::{Position, Scope};

fn check(cases: &[(&str, &str)]) {
    for (input, expected) in cases {
        assert_eq!(document(input).unwrap(), *expected, "{input}");
    }
}

#[test]
fn prolog_and_tags() {
    check(&[
        ("<a/>", "a[]"),
        ("<a\n></a\t>", "a[]"),
        ("<é·東.-9/>", "é·東.-9[]"),
        ("\u{FEFF}<?xml version='1.0' encoding='UTF-16' standalone='no' ?><a/>", "a[]"),
        ("<?xml-stylesheet href='x'?><!--c--> <a/> <?p?><!---->\n", "a[]"),
        ("<!DOCTYPE a PUBLIC '-//X//EN' 'a.dtd'><a/>", "a[]"),
        ("<a b = '\"' c=\">\"/>", r#"a[@b="\"" @c=">"]"#),
    ]);
}

#[test]
fn text_is_one_normalised_run() {
    check(&[
        ("<a>x<!--c-->y<?p q?>z<![CDATA[<&]]]>&lt;&#65;&#x42;</a>", r#"a["xyz<&]<AB"]"#),
        ("<a><!--c--><![CDATA[]]></a>", "a[]"),
        ("<a> <b/> </a>", r#"a[" " b[] " "]"#),
        ("<a>1\r\n2\r3\r\r\n&#13;<![CDATA[\r\n\r]]></a>", r#"a["1\n2\n3\n\n\r\n\n"]"#),
        ("<a>\r<!---->\n</a>", r#"a["\n\n"]"#),
        ("<a>]] >]]&gt;]]<!---->>\u{FFFD}</a>", "a[\"]] >]]>]]>\u{FFFD}\"]"),
        ("<a b='1\r\n2\t3\n&#9;&#13;&#10;&quot;'/>", r#"a[@b="1 2 3 \t\r\n\""]"#),
    ]);
}

#[test]
fn namespaces() {
    check(&[
        ("<a xmlns='u' b='1'><c xmlns=''/><d/></a>", r#"{u}a[@b="1" c[] {u}d[]]"#),
        ("<p:a p:b='1' b='2' xmlns:p='u'/>", r#"{u}a[@{u}b="1" @b="2"]"#),
        ("<a xmlns:p='u'><p:b xmlns:p='v'/><p:b/></a>", "a[{v}b[] {u}b[]]"),
        ("<a xml:id='x'/>", r#"a[@{http://www.w3.org/XML/1998/namespace}id="x"]"#),
        ("<a xmlnsx='1'/>", r#"a[@xmlnsx="1"]"#),
    ]);
}

#[test]
fn internal_subset() {
    let cases = [
        ("<!ENTITY e 'x'><!ENTITY e 'y'>", "<a b='&e;'>1&e;2</a>", r#"a[@b="x" "1x2"]"#),
        (
            "<!ENTITY e '1<b c=\"&f;\"/>2'><!ENTITY f 'F'>",
            "<a>0&e;3</a>",
            r#"a["01" b[@c="F"] "23"]"#,
        ),
        ("<!ENTITY e ''>", "<a>&e;</a>", "a[]"),
        ("<!ENTITY e '&#38;#60;&#34;'>", "<a b=\"&e;\">&e;</a>", r#"a[@b="<\"" "<\""]"#),
        ("<!ENTITY e '&#13;&#10;\r\n'>", "<a b='&e;'>&e;</a>", r#"a[@b="   " "\r\n\n"]"#),
        ("<!ENTITY % p '<!ENTITY e \"x\">'> %p;", "<a>&e;</a>", r#"a["x"]"#),
        ("<!ENTITY e SYSTEM 'unused.xml'>", "<a/>", "a[]"),
        ("<!ATTLIST a b CDATA '1' c CDATA #FIXED '2'>", "<a b='0'/>", r#"a[@b="0" @c="2"]"#),
        ("<!ATTLIST a b CDATA #IMPLIED b ID 'x'>", "<a b=' 1'><a/></a>", r#"a[@b=" 1" a[]]"#),
        ("<!ATTLIST a b IDREFS ' x  y '>", "<a><a b=' &#9;z '/></a>", r#"a[@b="x y" a[@b="\tz"]]"#),
        ("<!ATTLIST a xmlns CDATA 'u' xmlns:p CDATA 'v'>", "<a><p:b/></a>", "{u}a[{v}b[]]"),
        (
            "<!ELEMENT a ((b|c)*,d?)+><!ELEMENT b (#PCDATA|c)*><!NOTATION n PUBLIC 'n'>",
            "<a/>",
            "a[]",
        ),
    ];
    for (subset, root, expected) in cases {
        check(&[(&format!("<!DOCTYPE a [{subset}]>{root}"), expected)]);
    }
}

#[test]
fn fragments() {
    let cases = [
        ("", ""),
        (" ", r#"" ""#),
        ("x<a/> <b/>\n", r#""x" a[] " " b[] "\n""#),
        (" <!--c--> <a/>", r#""  " a[]"#),
        ("<?xml version='1.0'?>\n<!--c-->\n<a/>", "a[]"),
        ("<?xml version='1.0'?> x", r#"" x""#),
        ("<?xml version='1.0'?> ", r#"" ""#),
        ("<!DOCTYPE a [<!ENTITY e '<a/>'>]>\n<b/>&e;", "b[] a[]"),
    ];
    for (input, expected) in cases {
        assert_eq!(outline(input, &Settings::default(), Root::Fragment).unwrap(), expected);
    }
}

#[test]
fn given_entities_are_plain_text_and_yield_to_the_document() {
    let entities = vec![("e".into(), "<&".into()), ("f".into(), "given".into())];
    let settings = Settings { entities, ..Settings::default() };
    let text = "<!DOCTYPE a [<!ENTITY f 'own'>]><a b='&e;'>&e;&f;</a>";
    assert_eq!(outline(text, &settings, Root::Element).unwrap(), r#"a[@b="<&" "<&own"]"#);
}

#[test]
fn one_piece_of_the_document_is_borrowed() {
    let settings = Settings::default();
    for text in ["x", "[x]！", "<![CDATA[<]]>", "<!--c-->x<?p?>", "\r\n  "] {
        let mut scanner = Scanner::new(text, &settings, Root::Fragment).unwrap();
        assert!(matches!(scanner.next(), Ok(Event::Text(Cow::Borrowed(_)))), "{text}");
    }
}

#[test]
fn places_depths_and_scopes() {
    let settings = Settings::default();
    let text = "<!DOCTYPE a [<!ENTITY e '<c/>'>]>\n<a>\n<b xmlns:p='u' é='1'>t</b>&e;</a>";
    let mut scanner = Scanner::new(text, &settings, Root::Element).unwrap();
    let mut seen = Vec::new();
    while scanner.next().unwrap() != Event::Eof {
        let Position { line, column } = scanner.position(scanner.offset());
        seen.push((line, column, scanner.depth(), scanner.namespace("p").is_some()));
    }
    #[rustfmt::skip]
    assert_eq!(seen, [
        (2, 1, 1, false), (2, 4, 1, false), (3, 1, 2, true), (3, 22, 2, true),
        (3, 23, 1, false), (3, 27, 2, false), (3, 27, 1, false), (3, 30, 0, false),
    ]);
    assert_eq!(scanner.next().unwrap(), Event::Eof);
}
