//! The limits, in every way of reading, on a small stack.

use std::fmt::Debug;
use std::thread;

use xml_types::{Element, ErrorKind, ReadOptions, Xml, roxmltree, xml_type};

use crate::laws;

xml_type! {
    type Chain = a[@n[u8]?, Chain?];
    type Rivals = a[Rivals?] | a[Rivals?, b[]];
    type Group = a[b[]? & Group? & c[]*];
    type Holder = a[Any];
    type Dropper = a[..];
}

fn on_a_small_stack(test: fn()) {
    thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

fn nested(depth: usize) -> String {
    "<a>".repeat(depth) + &"</a>".repeat(depth)
}

/// The message of the limit that `text` passes, whole and as a stream.
#[track_caller]
fn limit<T: Xml + Debug>(options: &ReadOptions, text: &str) -> String {
    let whole = options.from_str::<T>(text).map(drop).unwrap_err();
    let streamed = options.records::<T>(text.as_bytes()).find_map(Result::err).unwrap();
    assert_eq!((whole.kind(), streamed.kind()), (ErrorKind::Limit, ErrorKind::Limit), "{whole}");
    whole.message().to_owned()
}

#[test]
fn nesting_is_limited_for_every_kind_of_type() {
    fn check<T: Xml + Debug>() {
        let options = ReadOptions::new();
        let value = options.from_str::<T>(&nested(256)).unwrap();
        xml_types::to_string_pretty(&value).unwrap();
        for depth in [257, 100_000] {
            assert!(limit::<T>(&options, &nested(depth)).contains("raise `max_depth`"));
        }
        options.max_depth(257).from_str::<T>(&nested(257)).unwrap();
    }
    on_a_small_stack(|| {
        check::<Chain>();
        check::<Rivals>();
        check::<Group>();
        check::<Holder>();
        check::<Dropper>();
        check::<Element>();
    });
}

#[test]
fn a_node_is_limited_too() {
    let text = nested(11);
    let (tree, options) = (roxmltree::Document::parse(&text).unwrap(), ReadOptions::new());
    assert!(options.clone().max_depth(11).from_node::<Chain>(tree.root()).is_ok());
    let error = options.max_depth(10).from_node::<Chain>(tree.root()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn a_billion_laughs_are_refused_by_default() {
    let entity = |n: usize| format!("<!ENTITY e{} '{}'>", n + 1, format!("&e{n};").repeat(10));
    let subset: String = (0..9).map(entity).collect();
    let text = format!("<!DOCTYPE a [<!ENTITY e0 'lol'>{subset}]><a>&e9;</a>");
    let error = xml_types::from_str::<Element>(&text).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(error.message().contains("entities expand the document by more than 10485760 bytes"));
}

#[test]
fn a_long_namespace_is_not_copied_without_end() {
    let document = |content: &str| format!("<a xmlns:p='{}'>{content}</a>", "u".repeat(100_000));
    let options = ReadOptions::new();
    for item in ["<p:b/>", "<b p:c=''/>"] {
        laws::untyped(&options, document(&item.repeat(20)).as_bytes(), &[4096]).unwrap();
        let text = document(&item.repeat(20_000));
        assert!(limit::<Holder>(&options, &text).starts_with("names in very long namespaces"));
        assert!(options.from_str::<Dropper>(&text).is_ok());
    }
    xml_type! { type Names = a[list(QName)]; }
    let error = options.from_str::<Names>(&document("p:b p:b")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Invalid);
}

#[test]
fn what_is_skipped_must_be_well_formed() {
    xml_type! { type Strict = a[b[u8]]; }
    let options = ReadOptions::new().skip_unknown(true);
    for fault in ["&", "]]>", "\u{1}", "<p:c/>", "<c d='' d=''/>", "<c d='<'/>", "<c></d>", "&e;"] {
        let text = format!("<a><x><y>{fault}</y></x><b>1</b></a>");
        let error = laws::typed::<Strict>(&options, "a", &text, &[1]).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Syntax, "{fault}");
    }
}
