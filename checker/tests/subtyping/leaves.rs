//! Inclusion between leaves, literals and lists.

use xml_types_checker::subtype::leaf_fits;
use xml_types_model::Kind;
use xml_types_runtime::Bounds;
use xml_types_runtime::leaf::Base;

use crate::{Pair, YES, assert_rows};

#[test]
fn each_leaf_fits_exactly_those_above_it() {
    let above = |name| match name {
        "String" | "CData" => "",
        "Token" | "i128" | "u128" | "f64" => "Token",
        "Decimal" | "Date" | "Time" | "DateTime" | "Duration" | "Base64" | "Hex" | "QName" => {
            "Token"
        }
        "bool" | "Id" | "IdRef" => "Id IdRef QName Token",
        "f32" => "f64 Token",
        "i64" => "i128 Decimal Token",
        "i32" => "i64 i128 f64 Decimal Token",
        "i16" => "i32 i64 i128 f32 f64 Decimal Token",
        "i8" => "i16 i32 i64 i128 f32 f64 Decimal Token",
        "u64" => "u128 i128 Decimal Token",
        "u32" => "u64 u128 i64 i128 f64 Decimal Token",
        "u16" => "u32 u64 u128 i32 i64 i128 f32 f64 Decimal Token",
        "u8" => "u16 u32 u64 u128 i16 i32 i64 i128 f32 f64 Decimal Token",
        other => panic!("no row for {other}"),
    };
    for (&left, &right) in Base::ALL.iter().flat_map(|a| Base::ALL.iter().map(move |b| (a, b))) {
        let (a, b) = (left.name(), right.name());
        let expected =
            [a, "String", "CData"].into_iter().chain(above(a).split(' ')).any(|it| it == b);
        assert_eq!(leaf_fits(&left.into(), &right.into()), expected, "{a} <: {b}");
        assert_eq!(Pair::of(a, b).confirmed_witness().is_none(), expected, "{a} <: {b}");
    }
}

#[test]
fn witnesses_are_the_plainest_texts() {
    assert_rows(&[
        ("u16", "u8", "256"),
        ("i8", "u8", "-1"),
        ("i16", "i8 | u16", "-129"),
        ("u8", "bool", "2"),
        ("i32", "f32", "16777217"),
        ("i64", "f64", "9007199254740993"),
        ("f64", "f32", "16777217"),
        ("f64", "f32 | i128", "0.1234567891"),
        ("f32", "i128", "0.5"),
        ("f32", "i128 | \"0.5\"", "1.5"),
        ("String", "Token", " x"),
        ("a[Token]", "a[u8]", "<a/>"),
        ("Token", "u8?", "x"),
        ("Token", "\"x\"?", "x2"),
    ]);
}

#[test]
fn unions_may_cover_what_no_alternative_does() {
    let bytes = |last: u32| (0..=last).map(|it| format!("\"{it}\"")).collect::<Vec<_>>().join("|");
    assert_rows(&[
        ("u8", "i8 | u16", YES),
        ("\"1\" | \"2\"", "u8", YES),
        ("\"1\" | \"-2\"", "u8", "-2"),
        ("\"0.1\"", "f32", YES),
        ("bool", "\"true\" | \"false\"", YES),
        ("\"1\" | \"false\"", "bool", YES),
        ("\" dark  red \"", "\"dark red\"", YES),
        ("\"\"", "()", YES),
        ("()", "\"\"", YES),
        ("u8", &bytes(255), YES),
        ("u8", &bytes(254), "255"),
        ("a[i8]", "a[u8] | a[i16]", YES),
        ("a[u8], c[]", "(a[i8], c[]?) | a[u8]", "<a>128</a><c/>"),
    ]);
}

#[test]
fn lists() {
    assert_rows(&[
        ("u8", "list(u16)", YES),
        ("list(u8)", "list(i16)", YES),
        ("list(u8)", "Token", YES),
        ("Token", "list(Token)", YES),
        ("String", "list(String)", " x"),
        ("list(u8)", "u8?", "0 0"),
        ("list(i8)", "list(u8)", "-1"),
        ("\"1 2\"", "list(u8)", YES),
        ("list(u8 | bool)", "list(u8) | list(bool)", "2 true"),
        ("list(\"a\")", "(\"a\" | \"a a\" | \"a a a\")?", "a a a a"),
    ]);
}

#[test]
fn lists_with_bounds() {
    let witness = |a: &str, a_bounds, b: &str, b_bounds| {
        let mut pair = Pair::of(a, b);
        for (name, (min, max)) in [("A", a_bounds), ("B", b_bounds)] {
            let id = pair.schema.find(name).expect("it is declared");
            if let Kind::List(_, bounds) = &mut pair.schema[id].ty.kind {
                *bounds = Bounds { min, max };
            }
        }
        pair.confirmed_witness().map(|it| it.to_xml())
    };
    let (any, two) = ((0, None), (2, Some(2)));
    assert_eq!(witness("list(u8)", (1, Some(9)), "list(u16)", (1, Some(9))), None);
    assert_eq!(witness("list(u8)", any, "list(u8)", (0, Some(6))), Some(["0"; 7].join(" ")));
    assert_eq!(witness("list(u8)", (5, None), "list(u8)", (6, None)), Some(["0"; 5].join(" ")));
    assert_eq!(witness("list(u8)", (1, Some(1)), "u16", any), None);
    assert_eq!(witness("Token", any, "list(Token)", (0, Some(2))), Some("x x x".into()));
    let pairs = r#""a a" | "a b" | "b b""#;
    assert_eq!(witness(r#"list("a" | "b")"#, two, pairs, any), Some("b a".into()));
    assert_eq!(witness(r#"list("a" | "b")"#, two, &format!("{pairs} | \"b a\""), any), None);
}
