//! Documents that are written record by record.

use std::io;

use xml_types::{Element, EmptyElements, Error, QName, RecordWriter, WriteOptions, xml_type};

use crate::writing::{Disk, io_kind};

xml_type! {
    namespace "urn:feed";
    namespace dc = "urn:dc";

    type Entry = entry[@n[u32] = 0, dc::title[String]];
    type Entries = Entry*;
}

fn entry(n: u32, title: &str) -> Entry {
    Entry { n, title: title.into() }
}

fn feed() -> QName {
    QName::in_namespace("urn:feed", "feed")
}

fn text(writer: RecordWriter<Vec<u8>>) -> String {
    String::from_utf8(writer.finish().unwrap()).unwrap()
}

#[test]
fn records_go_into_wrappers_that_declare_their_namespaces() -> Result<(), Error> {
    let options = WriteOptions::new().indent("  ").declaration(true).doctype("feed");
    let options = options.omit_defaults(true).schema_location("urn:feed", "feed.xsd");
    let mut writer = options.record_writer(Vec::new(), feed())?;
    writer.attribute("by", "<me>")?;
    writer.write(&entry(0, "a"))?;
    writer.open("old")?;
    writer.open("none")?;
    writer.attribute(QName::in_namespace("urn:dc", "date"), "1")?;
    writer.close()?;
    writer.write(&xml_types::from_str::<Element>("<p><b/><b/></p>")?)?;
    writer.write(&entry(1, "b"))?;
    let expected = r#"<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE feed>
<feed xmlns="urn:feed" xmlns:dc="urn:dc" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:feed feed.xsd" by="&lt;me&gt;">
  <entry>
    <dc:title>a</dc:title>
  </entry>
  <old xmlns="">
    <none dc:date="1"/>
    <p><b/><b/></p>
    <entry xmlns="urn:feed" n="1">
      <dc:title>b</dc:title>
    </entry>
  </old>
</feed>"#;
    assert_eq!(text(writer), expected);
    Ok(())
}

#[test]
fn a_root_may_stay_empty() -> Result<(), Error> {
    assert_eq!(text(RecordWriter::new(Vec::new(), "a")?), "<a/>");
    let options = WriteOptions::new().empty_elements(EmptyElements::Expanded);
    assert_eq!(text(options.record_writer(Vec::new(), "a")?), "<a></a>");
    Ok(())
}

#[test]
fn a_refused_call_leaves_no_trace() -> Result<(), Error> {
    let message = |result: Result<(), Error>| result.unwrap_err().to_string();
    assert!(RecordWriter::new(Vec::new(), "a b").is_err());
    let mut writer = RecordWriter::new(Vec::new(), feed())?;
    writer.attribute("a", "1")?;
    assert_eq!(message(writer.attribute("a", "2")), "the attribute a is given twice");
    assert!(message(writer.attribute("b", "\0")).contains("U+0000"));
    assert!(message(writer.attribute("xmlns", "u")).contains("xmlns is no attribute"));
    assert!(message(writer.open("<")).contains("not a name"));
    assert!(message(writer.close()).contains("`finish` ends the root"));
    assert!(message(writer.write(&Entries::default())).contains("Entries` cannot be a record"));
    assert_eq!(
        message(writer.write(&entry(1, &("x".repeat(100_000) + "\u{1}")))),
        "at /entry/dc:title: XML cannot hold the character U+0001"
    );
    writer.write(&entry(2, ""))?;
    assert!(message(writer.attribute("b", "")).contains("after its element's content"));
    assert_eq!(
        text(writer),
        r#"<feed xmlns="urn:feed" xmlns:dc="urn:dc" a="1"><entry n="2"><dc:title/></entry></feed>"#
    );
    Ok(())
}

#[test]
fn what_is_written_is_read_as_the_same_records() -> Result<(), Error> {
    let entries = || (0..5_000).map(|n| entry(n, " <\r\n"));
    let mut writer = WriteOptions::new().indent("\t").record_writer(Vec::new(), "all")?;
    for entry in entries() {
        if entry.n % 1_000 == 0 {
            writer.open(QName::in_namespace("urn:other", "part").with_prefix("dc"))?;
            writer.flush()?;
        }
        writer.write(&entry)?;
    }
    let bytes = std::thread::spawn(|| writer.finish()).join().unwrap()?;
    assert!(xml_types::records::<Entry>(&*bytes).map(Result::unwrap).eq(entries()));
    Ok(())
}

#[test]
fn a_stream_that_has_failed_gets_nothing_more() -> Result<(), Error> {
    let mut disk = Disk { room: 100_000, ..Disk::default() };
    let mut writer = RecordWriter::new(&mut disk, feed())?;
    let first = (0..10_000).find_map(|n| writer.write(&entry(n, "")).err()).unwrap();
    for error in [first, writer.open("a").unwrap_err(), writer.finish().map(drop).unwrap_err()] {
        assert_eq!(io_kind(&error), io::ErrorKind::StorageFull);
    }
    assert!(disk.room < 40_000 && disk.longest_write < 40_000);
    Ok(())
}

#[test]
fn a_writer_that_is_dropped_leaves_the_document_unfinished() -> Result<(), Error> {
    let mut bytes = Vec::new();
    let mut writer = RecordWriter::new(&mut bytes, feed())?;
    writer.write(&entry(1, "a"))?;
    writer.flush()?;
    drop(writer);
    assert!(bytes.ends_with(b"</entry>"));
    Ok(())
}
