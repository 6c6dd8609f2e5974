//! Apple's property lists.

use crate::{Case, cases, xmllint};

xml_types::xml_type! {
    type Plist = plist[@version[String] = "1.0", Value];
    type Value =
        array[Value*]
        | dict[Entry*]
        | string[String]
        | data[String]
        | date[Token]
        | real[f64]
        | integer[Integer]
        | true[]
        | false[];
    type Entry = key[String], Value;
    /// Real files have hexadecimal too.
    type Integer = decimal: i128 | other: Token;
}

fn all() -> Vec<Case> {
    cases("plist", "verdicts.tsv", "schema/PropertyList-1.0.dtd")
}

#[test]
#[ignore = "needs xmllint and the corpus, at XML_TYPES_CORPUS"]
fn valid_lists_are_read_and_written_and_the_others_refused() {
    let cases = all();
    let read = cases.iter().filter_map(Case::read::<Plist>).count();
    assert_eq!((read, cases.len() - read), (17, 2));
}

#[test]
#[ignore = "needs xmllint and the corpus, at XML_TYPES_CORPUS"]
fn a_key_with_no_value_is_refused_by_both() {
    let text = "<plist><dict><key>a</key></dict></plist>";
    assert!(xmllint(text, &all()[0].dtd).is_err());
    assert_eq!(xml_types::from_str::<Plist>(text).unwrap_err().path(), Some("/plist/dict"));
}

#[test]
#[ignore = "needs the corpus, at XML_TYPES_CORPUS"]
fn values_arrive_typed() {
    let case = all().into_iter().find(|case| case.document.ends_with("rust-plist-xml.plist"));
    let plist: Plist = xml_types::from_path(case.unwrap().document).unwrap();
    let Value::Dict(entries) = plist.value else { panic!("{plist:?}") };
    let value = |key: &str| &entries.iter().find(|entry| entry.key == key).unwrap().value;
    assert_eq!(value("BiggestNumber"), &Value::Integer(Integer::Decimal(u64::MAX.into())));
    assert_eq!(value("HexademicalNumber"), &Value::Integer(Integer::Other("0xDEADBEEF".into())));
    assert_eq!(value("Height"), &Value::Real(1.6));
    assert_eq!(value("Pets"), &Value::String("A cat & a dog.".into()));
    assert_eq!(value("IsTrue"), &Value::True);
}
