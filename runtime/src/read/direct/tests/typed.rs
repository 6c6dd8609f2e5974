//! Types with fixed names, by input and result.



use super::types::{Types};
use super::walk::{Type};
use crate::grammar::{Node};
use crate::scan::{Settings};
use crate::scan::tests::mutation::{mutate};
use crate::matcher::{Unknown};
use crate::{Bounds, NameSet, XSI_NAMESPACE};

/// Each text with its outline, which is empty where the reader must stop.
#[track_caller]
fn check(ty: &Type, cases: &[(&str, &str)]) {
    for (text, outline) in cases {
        let text = text.replace("XSI", &format!("xmlns:x='{XSI_NAMESPACE}'"));
        assert_eq!(ty.read(&text).unwrap_or_default(), *outline, "{text:?}");
        if ty.is_single() && !outline.is_empty() {
            check_damaged(ty, &text);
        }
    }
}

/// However `seed` is damaged, what the reader gives is what the matcher does. It seldom stops
/// where the matcher goes on.
fn check_damaged(ty: &Type, seed: &str) {
    let settings = Settings { max_depth: 3, ..Settings::default() };
    let mut random = fastrand::Rng::with_seed(1);
    let (mut agreed, mut stopped) = (0, 0);
    for _ in 0..1000 {
        let text = mutate(seed, &mut random);
        for unknown in [Unknown::Refuse, Unknown::Skip] {
            match (ty.read_with(&text, &settings, unknown), ty.matched(&text, &settings, unknown)) {
                (None, theirs) => stopped += usize::from(theirs.is_some()),
                (ours, theirs) => {
                    assert_eq!(ours, theirs, "{unknown:?} {text:?}");
                    agreed += 1;
                }
            }
        }
    }
    assert!(agreed > 20 * stopped, "{agreed} and {stopped} from {seed:?}");
}

/// `a[@n[u32]?, b[String]*, c[u32]?]`
fn record() -> Type {
    Types::build(|t| {
        let n = t.optional(t.attribute("n", t.number()));
        let (b, c) = (t.element("b", &[t.string()]), t.element("c", &[t.number()]));
        t.element("a", &[n, t.many(b), t.optional(c)])
    })
}

/// `p::a[p::b[String]*, b[@p::n[String]?]*]`
fn namespaced() -> Type {
    Types::build(|t| {
        let plain = t.element("b", &[t.optional(t.attribute("p:n", t.string()))]);
        t.element("p:a", &[t.many(t.element("p:b", &[t.string()])), t.many(plain)])
    })
}

/// `a[(String | b[String] | c[String, ..])*]`, open or not.
fn mixed(open: bool) -> Type {
    Types::build(|t| {
        let (b, c) = (t.element("b", &[t.string()]), t.open_element("c", &[t.string()]));
        let content = [t.many(t.choice(&[t.string(), b, c]))];
        if open { t.open_element("a", &content) } else { t.element("a", &content) }
    })
}

/// `a[b[]*, c[u32, ..]?, @n[u32]?, ..]`
fn open() -> Type {
    Types::build(|t| {
        let (b, c) = (t.element("b", &[]), t.open_element("c", &[t.number()]));
        t.open_element("a", &[t.many(b), t.optional(c), t.optional(t.attribute("n", t.number()))])
    })
}

/// `a[b[list(u32)]* & @n[u32] & c[String | nil]?, @~*]`
fn interleaved() -> Type {
    Types::build(|t| {
        let b = t.element("b", &[t.add(Node::List(t.number(), Bounds::ANY))]);
        let c = t.element("c", &[t.choice(&[t.string(), t.add(Node::Nil)])]);
        let members = vec![t.many(b), t.attribute("n", t.number()), t.optional(c)];
        let others = t.add(Node::OtherAttributes(NameSet::all()));
        t.element("a", &[t.add(Node::Interleave(members)), others])
    })
}

#[test]
fn every_spelling_of_a_record() {
    let full = r#"a[@n=1 b["x"] c[2]]"#;
    check(&record(), &[
        ("<a n=\"1\"><b>x</b><c>2</c></a>", full),
        ("\u{FEFF}<?xml version='1.0'?>\r\n<a\tn = '1' >\r\n\t<b >x</b\n><c> 2 </c></a >\r\n", full),
        ("<!DOCTYPE a SYSTEM 'a'><!--c--><a n='&#49;'><?p?><b>x<!--c--></b><c>2</c><!--c--></a>", full),
        ("<a n='1'>&#32;<![CDATA[ ]]><b><![CDATA[x]]></b><c xmlns=''>&#50;</c>&#10;</a><?p?>", full),
        ("<!DOCTYPE a [<!ENTITY e 'x'><!ATTLIST a n CDATA '1'>]><a><b>&e;</b><c>2</c></a>", full),
        ("<a n='1' XSI x:schemaLocation='s'><b x:noNamespaceSchemaLocation='s'>x</b><c>2</c></a>", full),
        ("<a/>", "a[]"),
        ("<a><b/><b></b><b> </b><b>/></b></a>", r#"a[b[""] b[""] b[" "] b["/>"]]"#),
        ("<a><b>1\r\n2\r3]]&gt;，</b></a>", r#"a[b["1\n2\n3]]>，"]]"#),
    ]);
}

#[test]
fn what_a_record_refuses() {
    let texts = [
        "", "<b/>", "<a>", "<a></b>", "<a/><a/>", "<a/>x", "<a/><!--c--c-->", "<ab></ab>",
        "<a>x</a>", "<a>&#65;</a>", "<a>\u{C}</a>", "<a><c>2</c><b/></a>", "<a><bb>x</bb></a>",
        "<a><b>x</bb></a>", "<a><b><b/></b></a>", "<a><b>]]></b></a>", "<a><b>\u{FFFF}</b></a>",
        "<a><b>&e;</b></a>", "<a><c/></a>", "<a m='1'/>", "<a><b n='1'>x</b></a>", "<a n='x'/>",
        "<a n='1' n='1'/>", "<a n='1'XSI/>", "<a xmlns='u'/>", "<a><b xmlns='u'>x</b></a>",
        "<a XSI x:nil='false'/>", "<a x:schemaLocation='s'/>",
        "<!DOCTYPE a [<!ATTLIST b xmlns CDATA 'u'>]><a><b>x</b></a>",
    ];
    check(&record(), &texts.map(|text| (text, "")));
}

#[test]
fn names_go_by_namespace() {
    let full = r#"{u}a[{u}b["x"] {u}b["y"] b[]]"#;
    check(&namespaced(), &[
        ("<p:a xmlns:p='u'><p:b>x</p:b><p:b>y</p:b><b></b></p:a>", full),
        ("<q:a xmlns:q='u' xmlns:r='u'><q:b>x</q:b><r:b>y</r:b><b></b></q:a>", full),
        ("<a xmlns='u'><b>x</b><b>y</b><b xmlns=''></b></a>", full),
        ("<p:a xmlns:p='u'><b xmlns='u'>x</b><b xmlns='u'>y</b><b></b></p:a>", full),
        ("<p:a xmlns:p='u'><b p:n='1'/></p:a>", r#"{u}a[b[@{u}n="1"]]"#),
        ("<p:a xmlns:p='u' xmlns:q='v'><b q:n='1' xmlns:q='u'/></p:a>", r#"{u}a[b[@{u}n="1"]]"#),
        ("<!DOCTYPE a [<!ATTLIST a xmlns ID #IMPLIED>]><a xmlns=' u'/>", "{u}a[]"),
        ("<a xmlns='u' xmlns='u'/>", ""),
        ("<p:a xmlns:p='u'><b n='1'/></p:a>", ""),
        ("<p:a xmlns:p='u' xmlns:q='u'><b p:n='1' q:n='1'/></p:a>", ""),
        ("<p:a xmlns:p='u' xmlns:q='u'><p:b>x</q:b></p:a>", ""),
        ("<p:a xmlns:p='u'><q:b xmlns:q='u'>x</q:b><q:b>y</q:b></p:a>", ""),
        ("<p:a xmlns:p='u'><p:b xmlns:p='v'>x</p:b></p:a>", ""),
        ("<p:a></p:a>", ""),
    ]);
}

#[test]
fn white_space_is_text_where_text_can_be() {
    check(&mixed(false), &[
        ("<a> <b/> <b/>x<!--c-->y </a>", r#"a[" " b[""] " " b[""] "xy "]"#),
        ("<a><![CDATA[]]><b/><!--c-->&#32;</a>", r#"a[b[""] " "]"#),
        ("<a><c>x<d>y</d>z<d/></c></a>", r#"a[c["xz"]]"#),
        ("<a>x<d/></a>", ""),
    ]);
    check(&mixed(true), &[("<a><d/> <d/><b/><d/><b/>x<d/>y</a>", r#"a[" " b[""] b[""] "xy"]"#)]);
}

#[test]
fn only_what_is_not_mentioned_is_dropped() {
    check(&open(), &[
        ("<a m='x' n='1'>x<d><b/></d><b/>&amp;<b xmlns='u'/><c><d/>2<d/></c>y</a>", "a[b[] c[2] @n=1]"),
        ("<a><c>2</c><b/></a>", ""),
        ("<a><c>1<d/>2</c></a>", ""),
        ("<a><b><d/></b></a>", ""),
        ("<a m='1' m='1'/>", ""),
        ("<a><d xmlns:p='u'/><p:d/></a>", ""),
    ]);
}

#[test]
fn skipping_the_unknown_opens_every_element() {
    let read = |text| record().read_with(text, &Settings::default(), Unknown::Skip);
    assert_eq!(read("<a m='1'>t<d/><b m='1'>x<d/>y</b><d/></a>").unwrap(), r#"a[b["xy"]]"#);
    assert_eq!(read("<d/>"), None);
}

#[test]
fn interleaves_nil_and_other_attributes() {
    check(&interleaved(), &[
        ("<a m='x' n='1'><b>1 2</b><c>x</c><b/></a>", r#"a[b[[1, 2]] b[[]] @n=1 c["x"] @m="x"]"#),
        ("<a n='1' XSI><c x:nil='true'> </c></a>", "a[@n=1 c[nil]]"),
        ("<a n='1' XSI><c x:nil='0'>x</c></a>", r#"a[@n=1 c["x"]]"#),
        ("<a n='1' XSI><c x:nil='true'>x</c></a>", ""),
        ("<a n='1' XSI><c x:nil='yes'/></a>", ""),
        ("<a><b/></a>", ""),
        ("<a n='1'><b/>x</a>", ""),
    ]);
}

#[test]
fn a_fragment_ends_with_the_text() {
    let ty = Types::build(|t| t.sequence(&[t.many(t.element("a", &[])), t.string()]));
    check(&ty, &[
        ("<a/> <a></a> x", r#"a[] a[] " x""#),
        ("<a/>", r#"a[] """#),
        ("<a/></a>", ""),
        ("x<a/>", ""),
    ]);
    assert_eq!(ty.read_with("<b/><a/>x<b/>y", &Settings::default(), Unknown::Skip).unwrap(), r#"a[] "xy""#);
}

#[test]
fn a_leaf_counts_towards_the_depth() {
    for ty in [record(), record().leaving_to_the_matcher("b")] {
        let read = |max_depth| {
            let settings = Settings { max_depth, ..Settings::default() };
            ty.read_with("<a><b>x</b></a>", &settings, Unknown::Refuse)
        };
        assert_eq!((read(1), read(2)), (None, Some(r#"a[b["x"]]"#.into())));
    }
}

#[test]
fn reading_goes_on_after_the_matcher() {
    check(&record().leaving_to_the_matcher("b"), &[
        ("<a n='1'> <b>x</b><b/> <c>2</c></a>", r#"a[@n=1 b["x"] b[""] c[2]]"#),
        ("<!DOCTYPE a [<!ENTITY e 'x'>]><a><b>&e;</b></a>", r#"a[b["x"]]"#),
        ("<a><b><c/></b></a>", ""),
    ]);
    check(&record().leaving_to_the_matcher("a"), &[("<a/> ", "a[]"), ("<a/>x", "")]);
    check(&namespaced().leaving_to_the_matcher("b"), &[
        ("<a xmlns='u'><b>x</b><q:b xmlns:q='u'/><b xmlns=''/></a>", r#"{u}a[{u}b["x"] {u}b[""] b[]]"#),
        ("<a xmlns='u'><b xmlns:q='u'/><q:b/></a>", ""),
    ]);
}
