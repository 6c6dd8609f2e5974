//! Large and hostile inputs.

use super::{document, outline};
use crate::ErrorKind;
use crate::scan::{Root, Settings};

fn numbered(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

#[test]
fn depth_is_limited_and_takes_no_stack() {
    let nested = |depth| "<a>".repeat(depth) + &"</a>".repeat(depth);
    assert!(document(&nested(256)).is_ok());
    assert_eq!(document(&nested(257)).unwrap_err().kind(), ErrorKind::Limit);
    let settings = Settings { max_depth: usize::MAX, ..Settings::default() };
    assert!(outline(&nested(50_000), &settings, Root::Element).is_ok());
}

#[test]
fn nesting_in_the_doctype_takes_no_stack() {
    let chain = numbered(20_000, |n| format!("<!ENTITY e{} '&e{n};'>", n + 1));
    let model = "(".repeat(50_000) + "a" + &")".repeat(50_000);
    let subset = format!("<!ELEMENT a {model}><!ENTITY e0 'x'>{chain}");
    let text = format!("<!DOCTYPE a [{subset}]><a b='&e20000;'>&e20000;</a>");
    assert_eq!(document(&text).unwrap(), r#"a[@b="x" "x"]"#);
}

#[test]
fn expansion_is_limited() {
    let settings = Settings { max_entity_expansion: 10_000, ..Settings::default() };
    let laughs = numbered(40, |n| format!("<!ENTITY e{} '&e{n};&e{n};'>", n + 1));
    let parameters = numbered(40, |n| format!("<!ENTITY % p{} '&#37;p{n};&#37;p{n};'>", n + 1));
    let texts = [
        format!("<!DOCTYPE a [<!ENTITY e0 'ha'>{laughs}]><a>&e40;</a>"),
        format!("<!DOCTYPE a [<!ENTITY e0 ''>{laughs}]><a b='&e40;'/>"),
        format!("<!DOCTYPE a [<!ENTITY % p0 ''>{parameters}%p40;]><a/>"),
        format!("<!DOCTYPE a [<!ATTLIST b c CDATA '{:200}'>]><a>{}</a>", "", "<b/>".repeat(200)),
    ];
    for text in texts {
        assert_eq!(outline(&text, &settings, Root::Element).unwrap_err().kind(), ErrorKind::Limit);
    }
}

#[test]
fn the_expansion_limit_is_exact_and_holds_for_each_mebibyte() {
    let fits = |max_entity_expansion, before, between| {
        let settings = Settings { max_entity_expansion, ..Settings::default() };
        let (before, between) = (" ".repeat(before), " ".repeat(between));
        let text = format!("<!DOCTYPE a [<!ENTITY e '12345'>]><a>{before}&e;{between}&e;</a>");
        outline(&text, &settings, Root::Element).is_ok()
    };
    assert_eq!([fits(10, 0, 0), fits(9, 0, 0)], [true, false]);
    assert_eq!([fits(5, 0, 1 << 20), fits(5, 1 << 20, 0)], [true, false]);
}

#[test]
fn many_attributes_and_namespaces() {
    let attributes = numbered(20_000, |n| format!(" xmlns:p{n}='u{n}' p{n}:b=''"));
    assert!(document(&format!("<a{attributes}/>")).is_ok());
    let error = document(&format!("<a{attributes} xmlns:q='u777' q:b=''/>")).unwrap_err();
    assert_eq!(
        error.message(),
        "the attribute q:b is given twice: p777:b is in the same namespace"
    );
}

#[test]
fn hidden_declarations_return_however_many_there_are() {
    let outer = numbered(40, |n| format!(" xmlns:p{n}='u{n}'"));
    let uses = "<p0:c/><p39:c/>";
    let text = format!("<a{outer}><b xmlns:p0='v' xmlns:p39='w'>{uses}</b>{uses}</a>");
    assert_eq!(document(&text).unwrap(), "a[b[{v}c[] {w}c[]] {u0}c[] {u39}c[]]");
    assert!(document(&format!("<r><a{outer}/><p39:c/></r>")).is_err());
}
