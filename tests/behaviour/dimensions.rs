//! `T{n}`

use xml_types::{RecordWriter, xml_type};

use crate::{read, refusal, rewrite, write};

xml_type! {
    type Listing = doc[titles[title[String]{n}], isbns[isbn[u64]{n}]];
    type Shelf = shelf[Listing*];
    type Matrix = m[row[cell[u8]{width}]{height}, sums[u8]{height}];

    type Loose = doc[titles[title[String]*], isbns[isbn[u64]*]];
    type Wider = doc[titles[title[String]{k}], isbns[isbn[String]{k}], note[]?];
    type Pair = doc[titles[title[String]{2}], isbns[isbn[u8]{2}]];
    Listing <: Loose;
    Listing <: Wider;
    Pair <: Listing;
}

const EVEN: &str = "<doc><titles><title/></titles><isbns><isbn>1</isbn></isbns></doc>";
const UNEVEN: &str = "<doc><titles><title/></titles>\n<isbns/></doc>";
const MESSAGE: &str = "the count `{n}` is 0 here, but 1 at /doc/titles";

#[test]
fn reading_names_both_counts() {
    assert_eq!(rewrite::<Listing>(EVEN), EVEN);
    assert_eq!(refusal::<Listing>(UNEVEN), format!("line 2, column 1, at /doc/isbns: {MESSAGE}"));
}

#[test]
fn a_name_holds_for_one_value_of_its_declaration() {
    let empty = "<doc><titles/><isbns/></doc>";
    assert_eq!(read::<Shelf>(&format!("<shelf>{EVEN}{empty}</shelf>")).doc.len(), 2);
    let error = refusal::<Shelf>(&format!("<shelf>{EVEN}{UNEVEN}</shelf>"));
    assert!(error.starts_with("line 2, column 1, at /shelf/doc[2]/isbns: "), "{error}");

    let matrix = |rows: &str| format!("<m>{rows}<sums>1</sums><sums>2</sums></m>");
    read::<Matrix>(&matrix("<row><cell>1</cell></row><row><cell>2</cell></row>"));
    assert_eq!(
        refusal::<Matrix>(&matrix("<row><cell>1</cell></row><row/>")),
        "line 1, column 29, at /m/row[2]: the count `{width}` is 0 here, but 1 at /m/row"
    );
    assert!(refusal::<Matrix>(&matrix("<row/>")).ends_with("`{height}` is 2 here, but 1 earlier"));
}

#[test]
fn writing_checks_them() {
    let listing = Listing { titles: vec![String::new()], isbns: Vec::new() };
    let expected = format!("at /doc/isbns: {MESSAGE}");
    assert_eq!(xml_types::to_string(&listing).unwrap_err().to_string(), expected);
    let mut writer = RecordWriter::new(Vec::new(), "all").unwrap();
    assert_eq!(writer.write(&listing).unwrap_err().to_string(), expected);
    assert_eq!(writer.finish().unwrap(), b"<all/>");
}

#[test]
fn a_stream_goes_on_after_an_uneven_record() {
    let text = format!("<all>{EVEN}\n {UNEVEN}{EVEN}</all>");
    let records: Vec<_> = xml_types::records::<Listing>(text.as_bytes()).collect();
    let [Ok(_), Err(error), Ok(_)] = &records[..] else { panic!("{records:?}") };
    let (path, cause) = ("/all/doc[2]/isbns", MESSAGE.replace("/doc", "/all/doc[2]"));
    assert_eq!(error.to_string(), format!("line 2, column 2, at {path}: {cause}"));
}

#[test]
fn coercions_keep_them_and_the_way_back_checks_them() {
    assert_eq!(write(&Wider::from(read::<Listing>(EVEN))), EVEN);
    assert_eq!(Listing::from(Pair::default()).isbns, [0, 0]);
    assert_eq!(write(&Listing::try_from(read::<Loose>(EVEN)).unwrap()), EVEN);

    let error = Listing::try_from(read::<Loose>(UNEVEN)).unwrap_err();
    assert_eq!(error.to_string(), format!("at /doc/isbns: {MESSAGE}"));
    assert_eq!(error.into_inner(), read::<Loose>(UNEVEN));
}

#[test]
fn another_invocation_checks_those_that_it_uses() {
    xml_type! {
        use Listing;
        type Blank = doc[];
        type Stack = stack[Blank, Listing];
    }
    let error = refusal::<Stack>(&format!("<stack><doc/>{UNEVEN}</stack>"));
    assert!(error.starts_with("line 2, column 1, at /stack/doc[2]/isbns: "), "{error}");
}
