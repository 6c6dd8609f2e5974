//! What options put before the root and on it, and the root that they ask for.

use xml_types::{Element, ErrorKind, QName, ReadOptions, WriteOptions, xml_type};

xml_type! {
    namespace dc = "urn:dc";
    type Doc = doc[@skip[String]?, dc::title[String]?, Element*];
    type Order = order[@n[u8]];
}

fn doc(xml: &str) -> Doc {
    xml_types::from_str(xml).unwrap()
}

#[test]
fn instructions_and_comments_stand_in_order_before_the_doctype() {
    let options = WriteOptions::new().doctype("order").declaration(true).comment(" made ");
    let options = options.instruction("xml-stylesheet", "href='a.xsl?x&y'").instruction("go", "");
    let lines = [
        r#"<?xml version="1.0" encoding="UTF-8"?>"#,
        "<!-- made -->",
        "<?xml-stylesheet href='a.xsl?x&y'?>",
        "<?go?>",
        "<!DOCTYPE order>",
        r#"<order n="1"/>"#,
    ];
    assert_eq!(options.to_string(&Order { n: 1 }).unwrap(), lines.concat());
    let pretty = options.indent(" ").to_string(&Order { n: 1 }).unwrap();
    assert_eq!(Vec::from_iter(pretty.lines()), lines);
}

#[test]
fn what_would_not_stay_text_is_refused() {
    let new = WriteOptions::new;
    for (options, cause) in [
        (new().comment("a --> <b/>"), "cannot hold `--`"),
        (new().comment("a-"), "end in `-`"),
        (new().comment("\0"), "U+0000"),
        (new().instruction("a", "?><b/>"), "cannot hold `?>`"),
        (new().instruction("XML", "version='1.0'"), "declaration(true)"),
        (new().instruction("a b", ""), "is a name"),
        (new().namespace("a b", "urn:a"), "is a name"),
        (new().namespace("xmlns", "urn:a"), "xmlns"),
        (new().namespace("xml", "urn:a"), "xml"),
        (new().namespace("p", ""), "empty"),
        (new().namespace("p", "\u{1}"), "U+0001"),
        (new().namespace("dc", "urn:other"), "needs it for \"urn:dc\""),
        (new().namespace("", "urn:other"), "the default namespace"),
    ] {
        let error = options.to_string(&doc("<doc/>")).expect_err(cause);
        assert!(
            error.kind() == ErrorKind::Unwritable && error.to_string().contains(cause),
            "{error}"
        );
    }
}

#[test]
fn a_prefix_is_declared_on_the_root() {
    let options = WriteOptions::new()
        .namespace("n", "urn:old")
        .namespace("n", "urn:a&\"b")
        .namespace("dc", "urn:dc");
    let written = options.to_string(&doc("<doc skip='n'/>")).unwrap();
    assert_eq!(written, r#"<doc xmlns:n="urn:a&amp;&quot;b" xmlns:dc="urn:dc" skip="n"/>"#);
}

#[test]
fn wildcards_take_the_prefix_that_is_given() {
    let value = doc("<doc><p xmlns='urn:x'/><y:p xmlns:y='urn:x' y:k='1'/></doc>");
    let written = WriteOptions::new().namespace("x", "urn:x").to_string(&value).unwrap();
    assert_eq!(written, r#"<doc xmlns:x="urn:x" xmlns:dc="urn:dc"><x:p/><x:p x:k="1"/></doc>"#);
}

#[test]
fn a_record_writer_takes_them_too() {
    let options = WriteOptions::new().instruction("a", "b").namespace("x", "urn:x");
    let mut writer = options.record_writer(Vec::new(), "all").unwrap();
    writer.write(&Element::new(QName::in_namespace("urn:x", "p"))).unwrap();
    assert_eq!(writer.finish().unwrap(), br#"<?a b?><all xmlns:x="urn:x"><x:p/></all>"#);
}

#[test]
fn records_fail_under_another_root() {
    let options = ReadOptions::new().root("urn:shop", "orders");
    let read = |xml: &str| -> Vec<_> {
        options.records::<Order>(xml.as_bytes()).map(|it| it.map_err(|it| it.to_string())).collect()
    };
    assert_eq!(
        read("<s:orders xmlns:s='urn:shop'><order n='1'/></s:orders>"),
        [Ok(Order { n: 1 })]
    );
    assert_eq!(read("<orders xmlns='urn:shop'/>"), []);
    for (xml, words) in [
        (
            "<!DOCTYPE html>\n<html><body>502<br></body></html>",
            "expected the root <orders>, found <html>",
        ),
        ("<orders><order n='1'/></orders>", "urn:shop"),
        ("<order n='1'/>", "found <order>"),
    ] {
        let results = read(xml);
        assert!(matches!(&results[..], [Err(error)] if error.contains(words)), "{results:?}");
    }
}

#[test]
fn a_whole_document_must_have_that_root_too() {
    let options = ReadOptions::new().root("", "a");
    assert!(options.from_str::<Element>("<a><b/></a>").is_ok());
    let error = options.from_str::<Element>("\n <b><a/></b>").unwrap_err();
    assert_eq!(error.to_string(), "line 2, column 2, at /b: expected the root <a>, found <b>");
}
