//! Private names.

use xml_types_checker::subtype::unproved_private_names;

use crate::{Pair, assert_rows};

#[test]
fn roles_may_be_lost_but_not_gained() {
    let (lost, id, reference) = ("stop being an `Id`", "become an `Id`,", "become an `IdRef`");
    for (a, b, expected) in [
        ("r[a[Id]*, b[IdRef]*]", "r[(a[Id] | b[list(IdRef)])*]", ""),
        ("r[a[Id]*, b[IdRef]*]", "r[a[Id]*, b[Token]*]", ""),
        ("r[a[Id]*, b[IdRef]*]", "Element", ""),
        ("r[a[Id]*, b[Id]*]", "r[a[Id]*, b[Token]*, c[IdRef]?]", ""),
        ("r[a[Id], a[Token], a[IdRef]]", "r[a[Id], a[String], a[IdRef]]", ""),
        ("r[a[@k[Id]], b[IdRef], Element*]", "r[a[@k[Id]], b[IdRef], Element*]", ""),
        ("r[a[\"none\" | IdRef | u8]]", "r[a[\"none\" | IdRef | u16]]", ""),
        ("r[a[@k[Id]], b[IdRef], ..]", "r[a[@k[Id], ..], b[IdRef], ..]", ""),
        ("r[a[Id]*, b[IdRef]*]", "r[a[Token]*, b[IdRef]*]", "the text of <a> may stop being"),
        ("r[a[@k[Id]], b[IdRef]]", "r[a[@~*], b[IdRef]]", "@k of <a> may stop being"),
        ("r[a[@k[Id]], b[IdRef]]", "r[a[..], b[IdRef]]", lost),
        ("r[a[c[Id]], b[IdRef]]", "r[b[IdRef], ..]", lost),
        ("r[a[c[list(Id)]], b[IdRef]]", "r[a[Any], b[IdRef]]", lost),
        ("r[a[Id], b[IdRef]]", "r[a[Token | Id], b[IdRef]]", lost),
        ("r[a[Id], b[IdRef]]", "r[(a[String] | a[Id]), b[IdRef]]", lost),
        ("r[a[\"x\"]*]", "r[a[Id]*]", id),
        ("r[a[Token]*]", "r[a[Id | Token]*]", id),
        ("r[a[IdRef]*]", "r[a[Id]*]", id),
        ("r[..]", "r[a[Id]*, ..] | Element", id),
        ("r[a[Id]]", "r[a[IdRef]]", lost),
        ("r[a[list(bool)]]", "r[a[list(IdRef)]]", reference),
        ("r[@k[IdRef]?]", "r[@k[IdRef] = \"top\"]", "the default of @k"),
    ] {
        let pair = Pair::of(a, b);
        assert!(pair.witness().is_none(), "{a} <: {b}");
        let reason = unproved_private_names(&pair.schema, pair.ty("A"), pair.ty("B"));
        let is_right = reason.as_ref().map_or(expected.is_empty(), |reason| {
            !expected.is_empty() && reason.contains(expected)
        });
        assert!(is_right, "{a} <: {b}: {reason:?}");
    }
}

#[test]
fn the_ids_of_a_witness_are_unique() {
    assert_rows(&[
        ("r[a[@k[Id]]{2}, b[Id]]", "r[]", r#"<r><a k="x"/><a k="x2"/><b>x3</b></r>"#),
        ("r[a[Id]*]", "r[a[String]?]", "<r><a>x</a><a>x2</a></r>"),
        ("Id where len 1..=3", "Id where len 1..=2", "xxx"),
    ]);
}

#[test]
fn a_validator_gives_the_name_and_its_place() {
    let Pair { schema, .. } = Pair::new("type A = a[@id[Id]?, @to[list(IdRef)]?, A*];");
    let validator = schema.validator(&[schema.find("A").unwrap()]);
    let fault = |text| validator.validate(text).unwrap_err().to_string();
    validator.validate("<a to='x'><a id='x'/></a>").unwrap();
    assert!(fault("<a id='x'>\n<a id='x'/></a>").starts_with("line 2, column 4, at /a/a/@id: dup"));
    assert!(fault("<a id='x' to='x y'/>").contains(r#"at /a/@to: dangling IdRef "y""#));
}
