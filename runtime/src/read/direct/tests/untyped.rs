//! As `Element` or `Any`, the reader must give just what the scanner does.

use std::path::PathBuf;
use std::{env, fs};

use super::types::Types;
use crate::matcher::Unknown;
use crate::scan::tests::mutation::mutate;
use crate::scan::tests::outline;
use crate::scan::{Root, Settings};

const SEEDS: [&str; 5] = [
    "<a xmlns:p='u' b=\"1 &lt; 2\">one &amp; two<p:b p:c='x'/>\n<b>é<![CDATA[<]]></b></a>",
    "<a b='1' c=\"2\"><!--c--> <b xmlns='v'><a/><?p?>x</b >\r\n<b xml:lang='en'></b></a> <?p?>",
    "\u{FEFF}<?xml version='1.0'?><!DOCTYPE a [<!ENTITY e ' t'>]><a b='&e;'> &e;<b/>&#32;</a>",
    "<!DOCTYPE a [<!ATTLIST b a ID 'x' xmlns CDATA 'u'>]><a><b a=' 1 '><a></a></b><b></b></a>",
    "<!DOCTYPE a [<!ATTLIST b a ID #IMPLIED>]><a a=' 1'><b a=' 1' b='2 '></b><b a='1'/></a>",
];

#[test]
fn damaged_texts_read_as_in_the_scanner() {
    let types = [
        (Root::Element, Types::build(Types::any_element)),
        (Root::Fragment, Types::build(Types::any)),
    ];
    let settings = Settings { max_depth: 3, ..Settings::default() };
    let mut random = fastrand::Rng::with_seed(1);
    let mut accepted = 0;
    for seed in SEEDS.iter().cycle().take(20_000) {
        let text = mutate(seed, &mut random);
        for (root, ty) in &types {
            let ours = ty.read_with(&text, &settings, Unknown::Refuse);
            if ours.is_some() || !has_markup_in_entity(&text) {
                assert_eq!(ours, outline(&text, &settings, *root).ok(), "{text:?}");
            }
            accepted += usize::from(ours.is_some());
        }
    }
    assert!(accepted > 3000, "{accepted}");
}

fn has_markup_in_entity(text: &str) -> bool {
    let declarations = text.split("<!ENTITY").skip(1);
    declarations.filter_map(|rest| rest.split('>').next()).any(|value| value.contains('<'))
}

#[test]
fn what_is_dropped_is_checked_as_in_the_scanner() {
    let ty = Types::build(|t| t.open_element("r", &[]));
    let settings = Settings { max_depth: 4, ..Settings::default() };
    let mut random = fastrand::Rng::with_seed(2);
    let mut accepted = 0;
    for seed in SEEDS[..2].iter().cycle().take(20_000) {
        let text = format!("<r>{}</r>", mutate(seed, &mut random));
        let ours = ty.read_with(&text, &settings, Unknown::Refuse);
        assert_eq!(ours.is_some(), outline(&text, &settings, Root::Element).is_ok(), "{text:?}");
        accepted += usize::from(ours.is_some());
    }
    assert!(accepted > 2000, "{accepted}");
}

/// The classes of names are cached in a long text.
#[test]
fn a_spelling_can_change_its_meaning() {
    let ty = Types::build(|t| {
        let either = t.choice(&[t.element("b", &[]), t.element("p:b", &[])]);
        t.many(t.element("p:a", &[t.many(either)]))
    });
    let part = "<q:a xmlns:q='u'><b/><b xmlns='u'/><b/><q:b/></q:a><a xmlns='u'><b/></a>";
    let text = part.repeat(200);
    assert_eq!(ty.read(&text), outline(&text, &Settings::default(), Root::Fragment).ok());
    assert_eq!(ty.read(&(text + "<a xmlns='u' xmlns:q='v'><q:b/></a>")), None);
}

#[test]
fn markup_in_an_entity_is_left_to_the_matcher() {
    let ty = Types::build(Types::any_element);
    assert_eq!(ty.read("<!DOCTYPE a [<!ENTITY e 'x<b/>'>]><a>&e;</a>"), None);
}

/// Were this quadratic, it would take hours.
#[test]
fn very_many_attributes_and_declarations() {
    let ty = Types::build(Types::any_element);
    let many = |each: fn(usize) -> String| (0..50_000).map(each).collect::<String>();
    let plain = many(|n| format!(" a{n}='1'"));
    let prefixed = many(|n| format!(" xmlns:p{n}='u{n}' p{n}:a='1'"));
    let children = many(|n| format!("<p{n}:b/>"));
    for text in [format!("<a{plain}/>"), format!("<a{prefixed}>{children}</a>")] {
        assert!(
            ty.read(&text) == Some(outline(&text, &Settings::default(), Root::Element).unwrap())
        );
    }
    assert_eq!(ty.read(&format!("<a{plain} a7='2'/>")), None);
}

#[test]
fn the_depth_limit_guards_the_stack() {
    let ty = Types::build(Types::any_element);
    let nested = |depth| "<a>".repeat(depth) + &"</a>".repeat(depth);
    assert_eq!(ty.read(&nested(256)), Some("a[".repeat(256) + &"]".repeat(256)));
    assert_eq!(ty.read(&nested(257)), None);
    assert_eq!(ty.read(&nested(100_000)), None);
}

#[test]
#[ignore = "needs the corpus, at XML_TYPES_CORPUS"]
fn the_corpus_reads_as_in_the_scanner() {
    let ty = Types::build(Types::any_element);
    let mut pending = vec![PathBuf::from(env::var_os("XML_TYPES_CORPUS").unwrap())];
    let mut accepted = 0;
    while let Some(path) = pending.pop() {
        if let Ok(entries) = fs::read_dir(&path) {
            pending.extend(entries.map(|entry| entry.unwrap().path()));
        } else if let Ok(text) = fs::read_to_string(&path) {
            let ours = ty.read(&text);
            if ours.is_some() || !text.contains("<!ENTITY") {
                let theirs = outline(&text, &Settings::default(), Root::Element).ok();
                assert!(ours == theirs, "{}", path.display());
            }
            accepted += usize::from(ours.is_some());
        }
    }
    assert!(accepted > 700, "{accepted}");
}
