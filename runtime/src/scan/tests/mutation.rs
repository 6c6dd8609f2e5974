//! Damaged documents, against roxmltree as a second opinion.

use std::fmt::Write;

use super::{document, item};
use crate::QName;

#[rustfmt::skip]
const SPLINTERS: &[&str] = &[
    "<", ">", "/", "&", ";", "'", "\"", "=", ":", " ", "\n", "\r", "\r\n", "\t", "]", "]]>", "-",
    "a", "b", "p:", "1", "é", "！", "\u{1}", "\u{C}", "\u{FFFE}", "&amp;", "&#32;", "&e;", "<a>",
    "</a>", "<b/>", "<!--c-->", "<?p?>", "<![CDATA[ ]]>", " a='1'", " xmlns='u'", " xmlns=''",
    " xmlns:p='u'", " xmlns:p='v'", "0123456789abcdef",
];

/// `text` after a few random insertions, deletions and copies.
pub(crate) fn mutate(text: &str, random: &mut fastrand::Rng) -> String {
    let mut text = text.to_owned();
    for _ in 0..random.usize(1..=3) {
        let start = text.floor_char_boundary(random.usize(..=text.len()));
        let end = text.ceil_char_boundary(start + random.usize(1..12));
        match random.u8(..5) {
            0 => text.replace_range(start..end, ""),
            1 => text.insert_str(end, &text.clone()[start..end]),
            _ => text.insert_str(start, SPLINTERS[random.usize(..SPLINTERS.len())]),
        }
    }
    text
}

fn write_outline(node: roxmltree::Node<'_, '_>, out: &mut String) {
    let name = |namespace: Option<&str>, local| QName::in_namespace(namespace.unwrap_or(""), local);
    if node.is_text() {
        write!(item(out), "{:?}", node.text().unwrap()).unwrap();
        return;
    }
    write!(item(out), "{}[", name(node.tag_name().namespace(), node.tag_name().name())).unwrap();
    for attribute in node.attributes() {
        let name = name(attribute.namespace(), attribute.name());
        write!(item(out), "@{name}={:?}", attribute.value()).unwrap();
    }
    node.children().for_each(|child| write_outline(child, out));
    out.push(']');
}

#[test]
fn what_is_accepted_reads_as_in_roxmltree() {
    let seed =
        "<a xmlns:p='u' b=\"1 &lt; 2\">one &amp; two<p:b p:c='x'/>\n<b>é<![CDATA[<]]></b></a>";
    let mut random = fastrand::Rng::with_seed(1);
    let mut compared = 0;
    for _ in 0..10_000 {
        let text = mutate(seed, &mut random);
        let Ok(ours) = document(&text) else { continue };
        let tree = roxmltree::Document::parse(&text).expect(&text);
        // roxmltree splits text at comments, and keeps some carriage returns beside references.
        if tree.descendants().any(|node| node.is_comment() || node.is_pi()) || text.contains('\r') {
            continue;
        }
        let mut theirs = String::new();
        write_outline(tree.root_element(), &mut theirs);
        assert_eq!(ours, theirs, "{text:?}");
        compared += 1;
    }
    assert!(compared > 500, "{compared}");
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
