//! What is said of inputs that are not well-formed.

use super::mutation::mutate;
use super::{document, outline};
use crate::ErrorKind;
use crate::scan::{Root, Settings};

/// Each input has a `^` where the error is to point.
fn check(cases: &[(&str, &str)]) {
    for (marked, expected) in cases {
        let place = crate::Position::START.after(marked.split_once('^').unwrap().0);
        let error = document(&marked.replace('^', "")).expect_err(marked);
        assert!(error.message().contains(expected), "{marked}: {error}");
        assert_eq!(
            (error.line(), error.column()),
            (Some(place.line), Some(place.column)),
            "{marked}"
        );
        assert_eq!(error.kind(), ErrorKind::Syntax);
    }
}

#[test]
fn around_the_root() {
    check(&[
        ("^", "the document is empty"),
        (" \n^", "the document is empty"),
        ("<!--c-->^", "no root element"),
        ("^{\"a\": 1}", "expected `<` to begin the root element, found `{`"),
        ("\n^<?xml version='1.0'?><a/>", "remove the blank lines"),
        ("<a/>^<?xml version='1.0'?>", "only at the very start"),
        ("^<?XML version='1.0'?><a/>", "in lower case"),
        ("<?xml ^encoding='UTF-8'?><a/>", "version=\"1.0\""),
        ("<?xml version=^'2.0'?><a/>", "`version` must be `1.0`, not `2.0`"),
        ("<?xml version='1.0' standalone='no' ^encoding='x'?><a/>", "in that order"),
        ("^<!doctype html><html/>", "upper case"),
        ("<!DOCTYPE a>^<!DOCTYPE a><a/>", "at most one DOCTYPE"),
        ("<a/>\r\n^x", "text is not allowed after the root"),
        ("<a/>^\0", "U+0000"),
        ("<a/>^<b/>", "only one root element"),
        ("<a/>^</a>", "after the root element ended"),
    ]);
}

#[test]
fn tags() {
    check(&[
        ("<a>\n<b>\n^</a>", "expected </b> to close <b> from line 2, found </a>"),
        ("<a>\n<b/>^", "the document ends before <a> from line 1 is closed"),
        ("^</a>", "</a> has no start tag"),
        ("<a^", "found the end of the document"),
        ("<a>1 ^< 2</a>", "must be written `&lt;`"),
        ("<a b^/>", "`=` and a value after the attribute b"),
        ("<a b=^1/>", "expected a value in quotes, found `1`"),
        ("<a b=^'1/>", "this quote is never closed"),
        ("<a b='1>^</a>", "is a quote missing?"),
        ("<a b='1'^c='2'/>", "a space is needed"),
        ("<a^\u{A0}b='1'/>", "U+00A0"),
        ("<a b='1' ^b='2'/>", "the attribute b is given twice"),
    ]);
}

#[test]
fn text() {
    check(&[
        ("<a>é ^& b</a>", "a bare `&` must be written `&amp;`"),
        ("<a href='?x=1^&y=2'/>", "`&y` has no closing `;`"),
        ("<a>^&nbsp;</a>", "it belongs to HTML, not XML; write `&#160;`"),
        ("<!DOCTYPE a SYSTEM 'a.dtd'><a>^&e;</a>", "an external DTD is never read"),
        ("<a>^&#0;</a>", "`&#0;` is a character that XML does not allow"),
        ("<a>^&#xD800;</a>", "does not allow"),
        ("<a>^&#99999999999999999999;</a>", "does not allow"),
        ("<a>^&#X41;</a>", "is written like"),
        ("<a>^\u{1}</a>", "U+0001 is not allowed"),
        ("<a b='^\u{FFFE}'/>", "U+FFFE is not allowed"),
        ("<a><![CDATA[^\u{FFFF}]]></a>", "U+FFFF is not allowed"),
        ("<a>]^]]></a>", "`]]>` in text"),
        ("<a>^<![CDATA[x</a>", "this CDATA section is never closed"),
        ("<a><!-- ^-- --></a>", "`--` is not allowed"),
        ("<a>^<!x></a>", "`<!` must begin a comment"),
    ]);
}

#[test]
fn namespaces() {
    check(&[
        ("<^p:a/>", "the prefix `p` of `p:a` is not declared: add xmlns:p="),
        ("<a><b xmlns:p='u'/><b ^p:c=''/></a>", "the prefix `p` of `p:c`"),
        ("<a:b^:c/>", "more than one `:`"),
        ("<a xmlns:p='u' xmlns:q='u' p:b='' ^q:b=''/>", "p:b is in the same namespace"),
        ("<a xmlns='u' ^xmlns='u'/>", "the attribute xmlns is given twice"),
        ("<a ^xmlns:p=''/>", "empty namespace"),
        ("<a ^xmlns:xml='u'/>", "the prefix `xml` can stand only for"),
        ("<a ^xmlns='http://www.w3.org/2000/xmlns/'/>", "cannot be declared"),
        ("<^xmlns:a/>", "cannot have the prefix `xmlns`"),
    ]);
}

#[test]
fn entities() {
    check(&[
        ("<!DOCTYPE a [<!ENTITY e SYSTEM 'f'>]><a>^&e;</a>", "&e; is an external entity"),
        ("<!DOCTYPE a [<!ENTITY % p SYSTEM 'f'>^%p;]><a/>", "never opened"),
        ("<!DOCTYPE a [<!ENTITY e SYSTEM 'f' NDATA n>]><a b='^&e;'/>", "unparsed"),
        ("<!DOCTYPE a [<!ENTITY e '&f;'><!ENTITY f '&e;'>]><a>^&e;</a>", "&e; refers to itself"),
        ("<!DOCTYPE a [<!ENTITY % p '&#37;p;'>^%p;]><a/>", "%p; refers to itself"),
        ("<!DOCTYPE a [<!ENTITY e '<b>'>]><a>^&e;</b></a>", "in the entity &e;: the entity ends"),
        ("<!DOCTYPE a [<!ENTITY e '</a>'>]><a>^&e;", "no start tag in this entity"),
        ("<!DOCTYPE a [<!ENTITY e '<b/>'>]><a b='^&e;'/>", "`<` in an attribute value"),
        ("<!DOCTYPE a [<!ENTITY e '^%p;'>]><a/>", "cannot be used inside a declaration"),
        ("<!DOCTYPE a [<!ELEMENT a (b,c^|d)>]><a/>", "need parentheses"),
    ]);
}

#[test]
fn a_fragment_closes_only_its_own_elements() {
    let error = outline("<a/></a>", &Settings::default(), Root::Fragment).unwrap_err();
    assert_eq!(error.to_string(), "line 1, column 5: </a> has no start tag in this document");
}

#[test]
fn a_long_name_is_cut_short() {
    let error = document(&format!("<{}>", "é".repeat(10_000))).unwrap_err();
    assert!(error.message().len() < 300);
}

#[test]
fn every_error_in_a_damaged_doctype_has_a_place() {
    let seed = "<?xml version='1.0'?><!DOCTYPE a PUBLIC 'p' 's' [<!ELEMENT a (b,(c|d)*)>\
        <!ENTITY % p '<!ENTITY f \"é\">'>%p;<!ENTITY e '<b a=\"&f;\">&#38;lt;</b>'>\
        <!ATTLIST b c (x|y) 'x' xmlns CDATA #FIXED '&f;'>]><a>&e;</a>";
    assert_eq!(document(seed).unwrap(), r#"a[{é}b[@a="é" @c="x" "<"]]"#);
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..10_000 {
        if let Err(error) = document(&mutate(seed, &mut random)) {
            assert!(error.line().is_some(), "{error}");
        }
    }
}
