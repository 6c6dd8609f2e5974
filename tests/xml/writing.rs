//! The options of writing, and streams that fail.

use std::fmt::Debug;
use std::io;

use xml_types::{Element, EmptyElements, ErrorKind, Node, WriteOptions, Xml, xml_type};

xml_type! {
    type Page = page[title[String], br[@clear[bool]?]];
    type Rows = row[u8]*;
    type Prose = (String | b[])*;
}

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;
const XSI: &str = r#"xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance""#;

fn page() -> Page {
    Page { title: String::new(), br: Some(true) }
}

/// The text of `value`, which a stream must get too, and which must read back.
#[track_caller]
fn written<T: Xml + Debug + PartialEq>(options: &WriteOptions, value: &T) -> String {
    let (text, mut bytes) = (options.to_string(value).unwrap(), Vec::new());
    options.to_writer(&mut bytes, value).unwrap();
    assert_eq!(bytes, text.as_bytes());
    assert_eq!(xml_types::from_slice::<T>(&bytes).unwrap(), *value, "{text}");
    text
}

#[track_caller]
fn refusal<T: Xml>(options: &WriteOptions, value: &T) -> String {
    let error = options.to_string(value).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unwritable);
    error.to_string()
}

#[test]
fn a_prolog_has_lines_of_its_own_only_when_indenting() {
    let options = WriteOptions::new().declaration(true).doctype("page SYSTEM 'a>.dtd'");
    let doctype = "<!DOCTYPE page SYSTEM 'a>.dtd'>";
    assert_eq!(
        written(&options, &page()),
        format!("{DECLARATION}{doctype}<page><title/><br clear=\"true\"/></page>")
    );
    assert_eq!(
        written(&options.indent("\t"), &page()),
        format!("{DECLARATION}\n{doctype}\n<page>\n\t<title/>\n\t<br clear=\"true\"/>\n</page>")
    );
}

#[test]
fn a_doctype_must_be_well_formed() {
    for text in ["", "a b", "a PUBLIC 'p'", "a [", "a><b", "a>x", "a><!--", "a SYSTEM '\u{1}'"] {
        let message = refusal(&WriteOptions::new().doctype(text), &page());
        assert!(message.starts_with("the DOCTYPE is not well-formed: "), "{text}: {message}");
    }
    let whole = WriteOptions::new().doctype("<!DOCTYPE html>");
    assert!(refusal(&whole, &page()).contains("without its `<!DOCTYPE`"));
}

#[test]
fn a_fragment_has_a_prolog_only_where_it_reads_back() {
    let (declared, rows) = (WriteOptions::new().declaration(true), Rows { row: vec![1] });
    assert_eq!(written(&declared, &rows), format!("{DECLARATION}<row>1</row>"));
    assert!(refusal(&WriteOptions::new().doctype("row"), &rows).contains("one root element"));
    assert!(refusal(&declared, &Prose::default()).contains("fragment that takes text"));
}

#[test]
fn empty_elements_have_three_spellings() {
    for (spelling, expected) in [
        (EmptyElements::SelfClosing, "<title/>\n <br clear=\"true\"/>"),
        (EmptyElements::Spaced, "<title />\n <br clear=\"true\" />"),
        (EmptyElements::Expanded, "<title></title>\n <br clear=\"true\"></br>"),
    ] {
        let options = WriteOptions::new().indent(" ").empty_elements(spelling);
        assert_eq!(written(&options, &page()), format!("<page>\n {expected}\n</page>"));
    }
}

#[test]
fn defaults_are_left_out_by_value_and_where_they_decide_nothing() {
    xml_type! {
        type Size = @w[f64] = "5.0", @unit["px" | "em"] = "px";
        type Lamp = lamp[@on[bool] = "1", @v["2"] = "2", @tags[list(u8)] = "1  2", Size, bulb[@w[u8] = 9]];
        type Shape = shape[(@kind["dot"] = "dot") | (@kind["box"] = "box")];
    }
    let options = WriteOptions::new().omit_defaults(true);
    for text in
        ["<lamp><bulb/></lamp>", r#"<lamp on="false" tags="" unit="em"><bulb w="5"/></lamp>"#]
    {
        assert_eq!(written(&options, &xml_types::from_str::<Lamp>(text).unwrap()), text);
    }
    let text = r#"<shape kind="box"/>"#;
    assert_eq!(written(&options, &xml_types::from_str::<Shape>(text).unwrap()), text);
}

#[test]
fn schema_locations_go_on_the_root() {
    let options = WriteOptions::new().schema_location("urn:a", "old.xsd");
    let options = options.schema_location("", "my \"page\".xsd").schema_location("urn:a", "a?b&c");
    assert_eq!(
        written(&options.schema_location("urn:b", "b.xsd"), &page()),
        format!(
            "<page {XSI} xsi:schemaLocation=\"urn:a a?b&amp;c urn:b b.xsd\" \
             xsi:noNamespaceSchemaLocation=\"my &quot;page&quot;.xsd\">\
             <title/><br clear=\"true\"/></page>"
        )
    );
    for (namespace, location) in [("urn:a", "a b"), ("urn:a", ""), ("a b", "c"), ("", "\u{1}")] {
        let options = WriteOptions::new().schema_location(namespace, location);
        assert!(refusal(&options, &page()).contains("is not one URI"));
    }
}

#[test]
fn a_schema_location_is_never_given_twice() {
    xml_type! { type Located = a[@xsi::schemaLocation[String]]; }
    let value = xml_types::from_str::<Located>(&format!("<a {XSI} xsi:schemaLocation='u v'/>"));
    let (value, options) = (value.unwrap(), WriteOptions::new());
    written(&options.clone().schema_location("", "a.xsd"), &value);
    assert_eq!(
        refusal(&options.schema_location("u", "a.xsd"), &value),
        "at /a/@xsi:schemaLocation: both the value and `schema_location` give the attribute \
         xsi:schemaLocation"
    );
}

#[test]
fn any_string_reads_back_or_is_refused() {
    xml_type! { type Texts = a[@b[String], c[String], d[CData], e[Any]]; }
    let pieces = [
        "<", "&", "]]>", "]", "\"", "'", " ", "\t", "\r", "\n", "\u{85}", "\u{FEFF}", "&amp;", "😀",
    ];
    let pieces = [&pieces[..], &["\0", "\u{FFFE}"]].concat();
    let (mut random, options) = (fastrand::Rng::with_seed(3), WriteOptions::new().indent(" "));
    for _ in 0..2_000 {
        let text: String = (0..random.u8(1..5)).map(|_| *random.choice(&pieces).unwrap()).collect();
        let mut inner = Element::new("f".into());
        inner.content.push(Node::Text(text.clone()));
        let value =
            Texts { b: text.clone(), c: text.clone(), d: text.clone(), e: vec![inner.into()] };
        if text.contains(['\0', '\u{FFFE}']) {
            assert!(refusal(&options, &value).starts_with("at /a/@b: XML cannot hold"));
        } else {
            written(&options, &value);
        }
    }
}

/// A disk that is full after so many bytes.
#[derive(Default)]
pub struct Disk {
    pub room: usize,
    pub longest_write: usize,
}

impl io::Write for Disk {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.longest_write = self.longest_write.max(bytes.len());
        self.room = self.room.checked_sub(bytes.len()).ok_or(io::ErrorKind::StorageFull)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[track_caller]
pub fn io_kind(error: &xml_types::Error) -> io::ErrorKind {
    assert_eq!(error.kind(), ErrorKind::Io);
    std::error::Error::source(error).unwrap().downcast_ref::<io::Error>().unwrap().kind()
}

#[test]
fn a_stream_gets_small_pieces_and_its_error_is_passed_on() {
    let (rows, length) = (Rows { row: vec![7; 50_000] }, 50_000 * "<row>7</row>".len());
    let mut disk = Disk { room: length, ..Disk::default() };
    xml_types::to_writer(&mut disk, &rows).unwrap();
    assert!(disk.room == 0 && disk.longest_write < 40_000);
    for room in [0, length / 2, length - 1] {
        let error = xml_types::to_writer(Disk { room, ..Disk::default() }, &rows).unwrap_err();
        assert_eq!(io_kind(&error), io::ErrorKind::StorageFull);
    }
    let unflushed = xml_types::to_writer(io::BufWriter::new(Disk::default()), &page());
    assert_eq!(io_kind(&unflushed.unwrap_err()), io::ErrorKind::StorageFull);
}
