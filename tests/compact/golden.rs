//! Each version of the format. Users have such bytes, so these files never change.

use std::fmt::Debug;
use std::fs;

use xml_types::{Xml, from_compact, to_compact, xml_type};

xml_type! {
    namespace p = "urn:p";
    leaf Address = std::net::Ipv4Addr;

    type Leaves = leaves[
        bool[bool]*, i8[i8]*, u8[u8]*, i16[i16]*, u16[u16]*, i32[i32]*, u32[u32]*, i64[i64]*,
        u64[u64]*, i128[i128]*, u128[u128]*, f32[f32]*, f64[f64]*, decimal[Decimal]*,
        string[String]*, token[Token]*, cdata[CData]*, hex[Hex]*, base64[Base64]*, qname[QName]*,
        date[Date]*, time[Time]*, dateTime[DateTime]*, duration[Duration]*, id[Id]*, ref[IdRef]*,
        address[Address]*, month[u8 where 1..=12]*, code[Token where len 2 and pattern "[A-Z]+"]*,
        price[Decimal where digits 5 and fraction 2 and > 0]*,
    ];

    type Shapes = shapes[
        @size[u8] = 5, @kind["a" | "b" | "c"], @on[bool]?, @sizes[list(u16 | "auto")], @~*,
        fixed[]{2}, pair[u8]{2}, some[u8]+, few[u8]{1..=4}, maybe[u8 | nil]*, mark[]*,
        group[a[u8] & b[]? & c[u8]* & @d[u8]?], mixed[(String | em[String] | br[])*],
        view[x[u8], ..], p::~[Any]*, left[]{n}, right[]{n}, Shapes?,
    ];
}

#[track_caller]
fn holds<T: Xml + PartialEq + Debug>(name: &str) {
    let value: T = xml_types::from_path(format!("tests/compact/golden/{name}.xml")).unwrap();
    let bytes = fs::read(format!("tests/compact/golden/{name}.bin")).unwrap();
    let stored = from_compact::<T>(&bytes).unwrap();
    assert_eq!(xml_types::to_string(&stored).unwrap(), xml_types::to_string(&value).unwrap());
    assert_eq!(stored, value);
    assert_eq!(to_compact(&value).unwrap(), bytes);
}

#[test]
fn every_leaf() {
    holds::<Leaves>("leaves");
}

#[test]
fn every_shape() {
    holds::<Shapes>("shapes");
}

#[test]
fn padding() {
    xml_type! { type Marks = marks[mark[]*]; }
    holds::<Marks>("padding");
}

#[test]
fn version_2_has_the_declarations_that_values_use() {
    holds::<xml_types::Element>("declarations");
    assert_eq!(fs::read("tests/compact/golden/declarations.bin").unwrap()[2], 2);
}

/// An import once gave a fixed number without the pattern of its type.
#[test]
fn a_fixed_value_opens_under_its_pattern() {
    xml_type! {
        type Bare = r[@n[i32 where 7..=7]];
        type Spelled = r[@n[i32 where 7..=7 and pattern r"\d\d"]];
        type Other = r[@n[i32 where 7..=8 and pattern r"\d\d"]];
    }
    let bytes = to_compact(&xml_types::from_str::<Bare>("<r n='7'/>").unwrap()).unwrap();
    assert_eq!(
        xml_types::to_string(&from_compact::<Spelled>(&bytes).unwrap()).unwrap(),
        r#"<r n="07"/>"#
    );
    assert!(from_compact::<Other>(&bytes).is_err());
}

/// Without the feature `regex`, an import once took any token for a name.
#[test]
fn names_that_were_not_checked_open() {
    xml_type! { import "tests/compact/golden/names.dtd" as names; }
    let bytes = fs::read("tests/compact/golden/names.bin").unwrap();
    let stored: names::R = from_compact(&bytes).unwrap();
    assert_eq!([&stored.good, &stored.bad, &stored.logo], ["1st", "not one", "a"]);
    assert!(to_compact(&stored).unwrap_err().to_string().starts_with("at /r/@bad"));
}
