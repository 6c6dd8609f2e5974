//! `xsi:type`, whose value is a name.

use xml_types::{from_str, xml_type};

use crate::{read, write};

const XSI: &str = r#"xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance""#;

xml_type! {
    namespace "urn:t";
    namespace xs = "http://www.w3.org/2001/XMLSchema";

    type Drawing = drawing[shape[AnyShape | nil]*, size[u8]?];
    type AnyShape = Shape
        | own: (@xsi::type["{urn:t}Circle"], Circle)
        | foreign: (@xsi::type["{urn:u&v}Circle"], Circle)
        | local: (@xsi::type["{}Circle"], Circle);
    type Shape = name[String];
    type Circle = base: Shape, radius[u8];
    xsi_type Shape = AnyShape;
    xsi_type Circle = AnyShape;
    xsi_type xs::unsignedByte = u8;

    type Untyped = drawing[Element*];
    Drawing <: Untyped;

    mod old { namespace "urn:1"; pub type A = a[B]; pub type B = @xsi::type["{urn:1}B"]; }
    mod new { namespace "urn:2"; pub type A = a[@xsi::type["{urn:2}B"]]; }
    old::A == new::A where namespace "urn:1" => "urn:2";
}

fn drawing(content: &str) -> String {
    format!(r#"<t:drawing xmlns:t="urn:t" {XSI}>{content}</t:drawing>"#)
}

fn circle(attributes: &str) -> String {
    drawing(&format!("<t:shape {attributes}><t:name/><t:radius>1</t:radius></t:shape>"))
}

#[test]
fn any_prefix_will_do_and_one_is_declared_in_writing() {
    let shape = |attributes| read::<Drawing>(&circle(attributes)).shape.remove(0).unwrap();
    assert!(matches!(shape(r#"xsi:type=" t:Circle ""#), AnyShape::Own(_)));
    assert!(matches!(shape(r#"xsi:type="Circle" xmlns="urn:t""#), AnyShape::Own(_)));
    assert!(matches!(shape(r#"xsi:type="p:Circle" xmlns:p="urn:u&amp;v""#), AnyShape::Foreign(_)));
    assert!(matches!(shape(r#"xsi:type="Circle""#), AnyShape::Local(_)));
    for wrong in ["p:Circle", "xsi:Circle", "{urn:t}Circle", "t:Shape"] {
        assert!(from_str::<Drawing>(&circle(&format!("xsi:type='{wrong}'"))).is_err(), "{wrong}");
    }
}

#[test]
fn the_name_of_the_type_that_an_element_has_anyway_is_dropped() {
    let size = |name| {
        let xs = "http://www.w3.org/2001/XMLSchema";
        drawing(&format!("<t:size xmlns:p='{xs}' xsi:type='p:{name}'>1</t:size>"))
    };
    let written = write(&read::<Drawing>(&size("unsignedByte")));
    assert_eq!(written, format!(r#"<drawing xmlns="urn:t" {XSI}><size>1</size></drawing>"#));
    assert!(from_str::<Drawing>(&size("int")).is_err());

    let shapes =
        "<t:shape xsi:type='t:Shape'><t:name/></t:shape><t:shape xsi:type='t:Circle' xsi:nil='1'/>";
    assert!(matches!(
        read::<Drawing>(&drawing(shapes)).shape[..],
        [Some(AnyShape::Shape(_)), None]
    ));
}

#[test]
fn the_name_survives_a_coercion() {
    let typed = read::<Drawing>(&circle(r#"xsi:type="p:Circle" xmlns:p="urn:u&amp;v""#));
    let untyped = Untyped::from(typed.clone());
    assert_eq!(read::<Drawing>(&write(&untyped)), typed);

    let old = read::<old::A>(&format!(r#"<a xmlns="urn:1" {XSI} xsi:type="B"/>"#));
    assert_eq!(write(&new::A::from(old)), format!(r#"<a xmlns="urn:2" {XSI} xsi:type="B"/>"#));
    assert!(
        from_str::<new::A>(&format!(r#"<a xmlns="urn:2" {XSI} xsi:type="{{urn:2}}B"/>"#)).is_err()
    );
}
