//! Each construct, read into the Rust type that the manual gives it.

use xml_types::{Element, Node, QName, ReadOptions, xml_type};

use crate::{read, refusal, rewrite};

#[test]
fn sequences_options_and_repetitions() {
    xml_type! {
        type P = p[@id[u32], name[String], Tel?, draft[]?, tag[Token]*, pos[x[f64], y[f64]]];
        type Tel = tel[String];
    }
    let text = "<p id=' 7'>\n <name> A </name>\n <draft/>\n <tag> a  b</tag><tag/>\n \
                <pos><x>1.5</x><y>-INF</y></pos>\n</p>";
    let pos = PPos { x: 1.5, y: f64::NEG_INFINITY };
    let tag = vec!["a b".into(), String::new()];
    assert_eq!(read::<P>(text), P { id: 7, name: " A ".into(), tel: None, draft: true, tag, pos });
}

#[test]
fn counted_repetitions() {
    xml_type! { type R = r[a[u8]{2}, a[u8]+, b[]{1..=2}, c[]{2}, (d[]?){2}]; }
    let r = read::<R>("<r><a>1</a><a>2</a><a>3</a><b/><c/><c/><d/></r>");
    assert_eq!((r.a, r.a_2.as_slice(), r.b.len(), r.d), ([1, 2], &[3][..], 1, [true, false]));
    assert!(
        refusal::<R>("<r><a>1</a><a>2</a><a>3</a><b/><b/><b/></r>")
            .ends_with("expected <c>, found <b>")
    );
}

#[test]
fn attributes_with_defaults_and_groups() {
    xml_type! {
        type Common = @id[String]?, @weight[u8] = 50;
        type A = a[Common, b[], @late["x" | "y"] = "y", @fixed["1"], @flag[""]?, @sizes[list(u8)]?];
    }
    let a = read::<A>(r#"<a sizes=" 1  2" fixed="1" flag=""><b/></a>"#);
    let common = Common { id: None, weight: 50 };
    assert_eq!(a, A { common, late: ALate::Y, flag: true, sizes: Some(vec![1, 2]) });
    assert_eq!(
        crate::write(&a),
        r#"<a weight="50" late="y" fixed="1" flag="" sizes="1 2"><b/></a>"#
    );
    assert_eq!((A::default().common.weight, A::default().late), (50, ALate::Y));
}

#[test]
fn attributes_choose_among_alternatives() {
    xml_type! { type A = a[(@href[String], b[]?) | (@x[u8], @y[u8]) | (@x[String])]; }
    assert_eq!(read::<A>(r#"<a y="2" x="1"/>"#), A::Y { x: 1, y: 2 });
    assert_eq!(rewrite::<A>(r#"<a x="1"/>"#), r#"<a x="1"/>"#);
    assert_eq!(rewrite::<A>(r#"<a href=""><b/></a>"#), r#"<a href=""><b/></a>"#);
    assert!(refusal::<A>(r#"<a href="" x="1"/>"#).ends_with("found @href and @x"));
}

#[test]
fn values_take_the_first_alternative_that_fits() {
    xml_type! {
        type V = v["auto" | u8 | f64 | String];
        type O = o[u8?];
    }
    assert_eq!(read::<V>("<v> auto </v>"), V::Auto);
    assert_eq!(read::<V>("<v>255</v>"), V::U8(255));
    assert_eq!(read::<V>("<v>256</v>"), V::F64(256.0));
    assert_eq!(read::<V>("<v> </v>"), V::Text(" ".into()));
    assert_eq!(read::<O>("<o>\n</o>").value, None);
}

#[test]
fn mixed_content_keeps_white_space() {
    xml_type! { type P = p[(em[String] | a[@href[String], String] | String)*]; }
    let text = r#"<p> <em>a</em> <a href="u">b</a>c&amp;d </p>"#;
    assert_eq!(rewrite::<P>(text), text);
    assert_eq!(read::<P>(text).content.len(), 5);
}

#[test]
fn interleaves_take_any_order() {
    xml_type! {
        type Simple = r[a[u8]* & b[u8]? & c[] & @id[u8]?];
        type Nested = r[(a[u8], b[u8])* & (c[], d[])? & String];
    }
    let simple = read::<Simple>("<r><a>1</a><c/><b>2</b><a>3</a></r>");
    assert_eq!(simple, Simple { a: vec![1, 3], b: Some(2), id: None });
    assert!(refusal::<Simple>("<r><c/><c/></r>").ends_with("expected <a>, <b> or </r>, found <c>"));
    assert_eq!(
        rewrite::<Nested>("<r>x<a>1</a><c/><b>2</b>y<a>3</a><d/><b>4</b></r>"),
        "<r><a>1</a><b>2</b><a>3</a><b>4</b><c/><d/>xy</r>"
    );
}

#[test]
fn recursion_through_elements_and_in_tail_position() {
    xml_type! {
        type T = t[T?];
        type Age = age[mu X. () | s[], X];
        type Fld = (name[String], (folder[Fld] | url[String]))*;
    }
    assert_eq!(read::<T>("<t><t/></t>"), T { t: Some(Box::new(T { t: None })) });
    assert_eq!(read::<Age>("<age><s/><s/></age>").s.len(), 2);
    let fragment = "<name>a</name><folder><name>b</name><url>c</url></folder><name/><url/>";
    assert_eq!(rewrite::<Fld>(fragment), fragment);
}

#[test]
fn namespaces_go_by_uri() {
    xml_type! {
        namespace "urn:a";
        namespace t = "urn:t";
        type A = a[@t::id[u8], @xml::lang[String]?, link[], t::link[]];
    }
    assert_eq!(
        rewrite::<A>(
            r#"<p:a xmlns:p="urn:a" xmlns:q="urn:t" q:id="1"><p:link/><link xmlns="urn:t"/></p:a>"#
        ),
        r#"<a xmlns="urn:a" xmlns:t="urn:t" t:id="1"><link/><t:link/></a>"#
    );
}

#[test]
fn wildcards_record_their_names() {
    xml_type! { type P = p[@id[u8], @~*, props[~[String]*], Any]; }
    let p = read::<P>(r#"<p k="v" id="1"><props><a>x</a></props>t<z y="2">u<w/></z></p>"#);
    assert_eq!(p.attributes, [(QName::new("k"), "v".to_owned())]);
    assert_eq!(p.props, [PProps { name: QName::new("a"), value: "x".into() }]);
    let [Node::Text(text), Node::Element(z)] = &p.content[..] else { panic!("{:?}", p.content) };
    assert_eq!((text.as_str(), z.attribute("y"), z.text().as_str()), ("t", Some("2"), "u"));
    assert_eq!(&read::<Element>(r#"<z y="2">u<w/></z>"#), z);
}

#[test]
fn open_elements_drop_what_they_do_not_mention() {
    xml_type! {
        type View = pt[@lat[u8], ele[u8], note[String, ..]?, ..];
        type Closed = pt[ele[u8]];
    }
    let text = r#"<pt v="1" lat="2">x<hr><ele/></hr><ele>3</ele><note>a<b/>c</note><z/></pt>"#;
    assert_eq!(read::<View>(text), View { lat: 2, ele: 3, note: Some("ac".into()) });
    let skipping = ReadOptions::new().skip_unknown(true);
    assert_eq!(skipping.from_str::<Closed>(text).unwrap(), Closed { ele: 3 });
    assert!(skipping.from_str::<Closed>("<other/>").is_err());
}

#[test]
fn nil_is_none() {
    xml_type! { type D = d[@id[u8]?, (u8 | nil)]; }
    let xsi = r#"xmlns:i="http://www.w3.org/2001/XMLSchema-instance""#;
    assert_eq!(read::<D>(&format!(r#"<d {xsi} i:nil="1"/>"#)).value, None);
    assert_eq!(
        read::<D>(&format!(r#"<d {xsi} i:nil="false" i:schemaLocation="a b">4</d>"#)).value,
        Some(4)
    );
    assert!(
        refusal::<D>(&format!(r#"<d {xsi} i:nil="true">4</d>"#))
            .ends_with(r#"expected </d>, found "4""#)
    );
}

#[test]
fn every_entry_point_reads_the_same() {
    xml_type! { type N = n[u8]; }
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("entry-points.xml");
    std::fs::write(&path, "<n>1</n>").unwrap();
    assert_eq!(xml_types::from_path::<N>(&path).unwrap(), N(1));
    assert_eq!(xml_types::from_slice::<N>(b"<n>1</n>").unwrap(), N(1));
    assert_eq!(xml_types::from_reader::<N>(&b"<n>1</n>"[..]).unwrap(), N(1));
    let document = roxmltree::Document::parse("<all><n>1<!-- -->2</n></all>").unwrap();
    assert_eq!(
        xml_types::from_node::<N>(document.root_element().first_child().unwrap()).unwrap(),
        N(12)
    );
}
