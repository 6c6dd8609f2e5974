//! Namespace declarations that only a value uses.

use std::fmt::Debug;

use xml_types::{Element, QName, Xml, xml_type};

use crate::{read, rewrite, write};

const XS: &str = "http://www.w3.org/2001/XMLSchema";
const ROOT: &str = "xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' \
    xmlns:q='http://www.w3.org/2001/XMLSchema' xmlns:s='urn:s' xmlns:unused='urn:unused'";

xml_type! {
    type Direct = r[@~*, v[@~*, Any], ~[@~*, Any]*];
    /// Only the matcher reads it.
    type Ambiguous = r[@~*, ~[@~*, Any]*, ~[@~*, Any]];
    type Untyped = r[@~*, Any];
    Direct <: Untyped;
}

/// What `prefix` stands for at each element `name` of `xml`, as another parser sees it.
#[track_caller]
fn bound(xml: &str, name: &str, prefix: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(xml).unwrap();
    let elements = document.descendants().filter(|it| it.tag_name().name() == name);
    let prefix = Some(prefix).filter(|it| !it.is_empty());
    elements.map(|it| it.lookup_namespace_uri(prefix).unwrap_or_default().to_owned()).collect()
}

#[track_caller]
fn assert_kept(xml: &str) {
    assert_eq!(bound(xml, "v", "q"), [XS], "{xml}");
    assert_eq!(bound(xml, "code", "s"), ["urn:s"], "{xml}");
    assert_eq!(bound(xml, "path", "s"), ["urn:inner"], "{xml}");
    assert_eq!(bound(xml, "path", "q"), [XS], "{xml}");
    assert!(!xml.contains("unused"), "{xml}");
}

fn document() -> String {
    format!(
        "<r {ROOT}><v xsi:type='q:int'>4</v><fault><code>s:Server</code></fault>\
         <path xmlns:s='urn:inner' select='/s:a/q:*'/></r>"
    )
}

#[test]
fn each_reader_keeps_them() {
    assert_kept(&rewrite::<Direct>(&document()));
    assert_kept(&rewrite::<Ambiguous>(&document()));
    assert_kept(&rewrite::<Untyped>(&document()));
    assert_kept(&rewrite::<Element>(&document()));

    let text = document();
    let tree = roxmltree::Document::parse(&text).unwrap();
    assert_kept(&write(&xml_types::from_node::<Direct>(tree.root()).unwrap()));
}

#[test]
fn a_record_keeps_those_of_its_wrappers() {
    xml_type! { type Fault = fault[Any]; }
    let text = document();
    let fault: Fault = xml_types::records(text.as_bytes()).next().unwrap().unwrap();
    assert_eq!(write(&fault), r#"<fault><code xmlns:s="urn:s">s:Server</code></fault>"#);
}

#[test]
fn coercions_renames_and_functions_keep_them() {
    xml_type! {
        use crate::declarations::Direct;
        type Renamed = answer[@~*, Any];
        Direct <: Renamed where r => answer;

        fn wrap(it: Direct) -> Renamed {
            match it { r[@~*, all: _] => answer[all] }
        }
    }
    let direct: Direct = read(&document());
    assert_kept(&write(&Untyped::from(direct.clone())));
    assert_kept(&write(&Renamed::from(direct.clone())));
    assert_kept(&write(&wrap(direct)));
}

#[test]
fn an_element_is_still_its_three_fields() {
    let kept: Element = read("<a xmlns:s='urn:s' k='s:x'>s:y</a>");
    let Element { name, attributes, content } = kept.clone();
    assert_eq!(attributes, [(QName::new("k"), "s:x".to_owned())]);
    assert_eq!(kept, read("<a k='s:x'>s:y</a>"));
    assert_eq!(
        write(&Element { name, attributes, content }),
        r#"<a k="s:x" xmlns:s="urn:s">s:y</a>"#
    );
}

#[test]
fn an_element_that_moves_takes_them_along() {
    let mut outer: Element = read("<s:a xmlns:s='urn:other'/>");
    let inner: Element = read("<b xmlns:s='urn:s'><c>s:x</c></b>");
    outer.content.extend(inner.content);
    assert_eq!(write(&outer), r#"<s:a xmlns:s="urn:other"><c xmlns:s="urn:s">s:x</c></s:a>"#);
}

#[test]
fn a_value_may_use_a_prefix_that_the_type_gives_to_another_namespace() {
    xml_type! {
        namespace p = "urn:type";
        type Clash = p::r[@p::n[u8], @~*, p::child[]];
    }
    let text = "<t:r xmlns:t='urn:type' xmlns:p='urn:value' t:n='1' k='p:x'><t:child/></t:r>";
    let written = rewrite::<Clash>(text);
    assert_eq!(bound(&written, "r", "p"), ["urn:value"], "{written}");
}

#[test]
fn an_unprefixed_type_keeps_the_default_namespace_or_its_absence() {
    xml_type! {
        namespace "urn:a";
        type Holder = r[Any];
    }
    let xsi = "xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'";
    for default in ["", "urn:types"] {
        let text =
            format!("<a:r xmlns:a='urn:a' xmlns='{default}' {xsi}><a:v xsi:type='T'/></a:r>");
        assert_eq!(bound(&rewrite::<Holder>(&text), "v", ""), [default]);
    }
}

#[test]
fn a_list_of_bare_prefixes_keeps_them() {
    let written =
        rewrite::<Untyped>("<r xmlns:c='urn:c' xmlns:m='urn:m' xmlns:n='urn:n' c:skip='m n'/>");
    assert_eq!([bound(&written, "r", "m"), bound(&written, "r", "n")], [["urn:m"], ["urn:n"]]);
}

#[test]
fn a_namespace_that_many_use_is_declared_once() {
    fn once<T: Xml + PartialEq + Debug>() {
        let text = r#"<r xmlns:x="urn:x"><v/><x:p x:k="1"/><x:p x:k="2"/><o>x:p</o></r>"#;
        assert_eq!(rewrite::<T>(text), text);
        let contested = r#"<r><v/><x:p xmlns:x="urn:1"/><x:p xmlns:x="urn:2"/></r>"#;
        assert_eq!(rewrite::<T>(contested), contested);
    }
    once::<Direct>();
    once::<Ambiguous>();
    once::<Element>();
}

#[test]
fn an_unprefixed_name_stays_so() {
    xml_type! {
        namespace "urn:a";
        namespace d = "urn:d";
        type Diagram = r[node[@id[Id]], d::shape[@of[QName]], to[QName]];
    }
    for (shape, default) in
        [("d:shape", "urn:a"), ("shape xmlns='urn:d'", "urn:d"), ("d:shape xmlns=''", "")]
    {
        let text = format!(
            "<r xmlns='urn:a' xmlns:d='urn:d'><node id='n1'/><{shape} of='n1'/><to>n1</to></r>"
        );
        let written = rewrite::<Diagram>(&text);
        assert!(written.contains(r#" of="n1""#) && written.contains(">n1<"), "{written}");
        assert_eq!(bound(&written, "shape", ""), [default]);
    }
}

#[test]
fn a_list_of_names_keeps_them_where_it_becomes_untyped() {
    xml_type! {
        type Typed = r[@all[list(QName)], names[list(QName)]];
        type Loose = r[@~*, Element];
        Typed <: Loose;
    }
    let typed: Typed = read(
        "<r xmlns:p='urn:p' xmlns:q='urn:q' xmlns:s='urn:s' all='s:a s:b'><names>p:a q:b</names></r>",
    );
    let written = write(&Loose::from(typed));
    assert_eq!(
        ["p", "q", "s"].map(|it| bound(&written, "names", it)),
        [["urn:p"], ["urn:q"], ["urn:s"]]
    );
}

#[test]
fn an_embedded_schema_keeps_its_default_namespace_or_its_absence() {
    xml_type! {
        namespace "urn:a";
        type Types = types[Element];
    }
    for default in ["", "urn:t"] {
        let text = format!(
            "<a:types xmlns:a='urn:a' xmlns='{default}' xmlns:xs='{XS}'><xs:union memberTypes='A B'/></a:types>"
        );
        assert_eq!(bound(&rewrite::<Types>(&text), "union", ""), [default]);
    }
    let element: Element = read(&format!("<element xmlns='{XS}' type='int'/>"));
    let written = xml_types::WriteOptions::new().namespace("xs", XS).to_string(&element).unwrap();
    assert_eq!(bound(&written, "element", ""), [XS]);
}
