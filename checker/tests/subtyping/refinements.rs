//! Inclusion between refined leaves, and those with a lexical space of their own.

use fastrand::Rng;
use xml_types_checker::subtype::Verdict;
use xml_types_schema::compile_str;

use crate::document::Content;
use crate::properties::seeds;
use crate::{Pair, YES, assert_rows};

#[test]
fn ranges() {
    assert_rows(&[
        ("u8 where 1..=12", "(u8 where 1..=6) | (u8 where 7..)", YES),
        ("u8 where 1..=12", "(u8 where 1..6) | (u8 where 7..)", "6"),
        ("u8 where 1..=3", r#""1" | "2" | "3""#, YES),
        ("u8 where ..=1", "bool", YES),
        ("u8", "u8 where > 0", "0"),
        ("i64 where 0..=255", "u8", YES),
        ("i64 where -128..=128", "i8", "128"),
        ("i128 where >= 0", "u128", YES),
        ("i16 where > -1000 and < 1000", "i16 where digits 3", YES),
        ("i16 where digits 3", "i16 where -999..999", "999"),
        ("u64 where ..=9007199254740992", "f64", YES),
        ("u64 where ..=9007199254740993", "f64", "9007199254740993"),
        ("u8 where 1..", "f32 where > 0.5", YES),
        ("f32 where 0..=1", "f64 where 0..=1", YES),
        ("f64 where -90..=90", "(f64 where < 0) | (f64 where >= 0)", YES),
        ("f64 where -90..=90", "(f64 where < 0) | (f64 where > 0)", "0"),
        ("f64", "(f64 where < 0) | (f64 where >= 0)", "NaN"),
        ("f64 where >= 0", "f64 where < \"INF\"", "INF"),
        ("f64 where 0..=1", "f64 where 0..1", "1"),
    ]);
}

#[test]
fn decimals() {
    assert_rows(&[
        ("u64", "Decimal", YES),
        ("u128 where ..=79228162514264337593543950335", "Decimal", YES),
        ("u128", "Decimal", "79228162514264337593543950336"),
        ("Decimal where fraction 0 and 0..=9", "u8", "0.0"),
        ("Decimal where digits 15", "f64", YES),
        ("Decimal where digits 16", "f64", "9007199254740993"),
        ("f64 where 1..=2", "Decimal", YES),
        ("f32 where 0..=1", "Decimal", "0.00000000000000000000000000001"),
        ("f64", "Decimal", "INF"),
        ("Decimal where digits 5", "Decimal where fraction 5 and < 100000", YES),
        ("Decimal where 0..=100 and fraction 2", "Decimal where digits 4", YES),
        ("Decimal where 0..=101 and fraction 2", "Decimal where digits 4", "100.01"),
        ("Decimal where digits 11 and fraction 10", "Decimal where fraction 5", "0.000001"),
        ("Decimal where fraction 1", "(Decimal where <= 0.1) | (Decimal where >= 0.2)", YES),
        ("Decimal where fraction 2", "(Decimal where <= 0.1) | (Decimal where >= 0.2)", "0.11"),
        ("Decimal", "String where len ..=31", YES),
    ]);
}

#[test]
fn lengths() {
    assert_rows(&[
        ("String where len 1..=35", "String where len 1..=140", YES),
        ("String where len 1..=9", "String where len 1..=4", "xxxxx"),
        ("a[String]", "a[String where len 1..]", "<a/>"),
        ("String", "(String where len ..=3) | (String where len 4..)", YES),
        ("String, String", r#"String where pattern r"[\s\S]*""#, YES),
        ("String where len 1..=3", "Token", "x "),
        ("Token where len 1..=3", "CData where len ..=3", YES),
        ("i8", "String where len 1..=4", YES),
        ("i8", "String where len 1..=3", "-100"),
        ("f32", "String where len ..=48", YES),
        ("Base64 where len 1..=10485760", "Base64 where len 1..=104857600", YES),
        ("Base64 where len 1..=10485760", "Token", YES),
        ("Base64 where len 1..=10485760", "String where len 4..", YES),
        ("Base64 where len 1..=6", "String where len ..=8", YES),
        ("Base64 where len 1..=7", "Base64 where len ..=6", "AAAAAAAAAA=="),
        ("Hex where len 2", "Base64 where len 3", YES),
        ("Hex", "Base64", "00"),
        ("Hex where len ..=1", "(Hex where len 1)?", YES),
        ("list(u8 where 1..) where len 1..=1000", "list(u16 where 1..)", YES),
        ("list(u8) where len 1..=2", "String where len ..=7", YES),
        ("list(u8 where ..=9)", "list(u8 where ..5) | list(u8 where 5..)", "0 5"),
        ("list(String where pattern \"a b|cd\")", "list(\"cd\")", YES),
    ]);
}

#[test]
fn patterns() {
    let pattern = |source: &str| format!("String where pattern r\"{source}\"");
    let old_bic = pattern("[A-Z]{6,6}[A-Z2-9][A-NP-Z0-9]([A-Z0-9]{3,3}){0,1}");
    let new_bic = pattern("[A-Z0-9]{4,4}[A-Z]{2,2}[A-Z0-9]{2,2}([A-Z0-9]{3,3}){0,1}");
    let iban = pattern("[A-Z]{2,2}[0-9]{2,2}[a-zA-Z0-9]{1,30}");
    assert_rows(&[
        (&old_bic, &new_bic, YES),
        (&new_bic, &old_bic, "0000AA00"),
        (&iban, "Token where len 5..=34", YES),
        (&iban, "String where len 6..", "AA00x"),
        (&pattern("(ab)*a"), &pattern("a(ba)*"), YES),
        (&pattern("[0-9]+"), &pattern(r"\d+"), YES),
        (&pattern(r"\d"), &pattern("[0-9]"), "\u{660}"),
        (&pattern(r"\p{Lu}{1,200}"), &pattern(r"\w+"), YES),
        (&pattern("[a-z]+"), &format!("{} | {}", pattern("[a-m].*"), pattern("[n-z].*")), YES),
        (&pattern("(on|of)f?"), r#""on" | "off" | "of""#, "onf"),
        (r#""EUR" | "USD""#, &pattern("[A-Z]{3}"), YES),
        (&pattern("[0-9]{1,15}"), "u64", YES),
        (&pattern("[0-9]{1,3}"), "u8", "256"),
        (&pattern(r"[\+]{0,1}[0-9]{1,15}"), "Decimal where >= 0 and digits 15", YES),
        ("u8 where 1..=12", &pattern("[1-9]|1[0-2]"), YES),
        ("u8 where 1..=13", &pattern("[1-9]|1[0-2]"), "13"),
        ("u8 where pattern \"[0-9]{3}\"", "String where len 3", YES),
        ("u8 where pattern \"[0-9]{3}\"", "String where len 1", "000"),
        ("bool where pattern \"0|1\"", "u8", YES),
        ("a[String where pattern \"a\" and len 2]", "!", YES),
        ("Token where len ..=100000 and pattern \"[a-z]*\"", &pattern(".*"), YES),
        (&pattern("[a-z]+"), "QName", YES),
        ("QName", &pattern("[^:]*"), "xml:x"),
    ]);
}

#[test]
fn dates() {
    let since = |date: &str| format!("Date where >= \"{date}\"");
    let hours = r#"Time where "09:00:00Z"..="17:00:00Z""#;
    assert_rows(&[
        (&since("2020-01-01"), &since("2000-01-01"), YES),
        (&since("2020-01-01"), &since("2020-01-02"), "2020-01-01"),
        ("Date", "DateTime", "2000-01-01"),
        ("Date", r#"Token where pattern ".*[0-9Z]""#, YES),
        ("Date", r#"Date where pattern "[^Z]*""#, "0001-01-01Z"),
        (r#"String where pattern "20[0-9]{2}-0[1-9]-1[0-9]""#, "Date", YES),
        (r#"String where pattern "2001-02-2[0-9]""#, "Date", "2001-02-29"),
        (hours, r#"(Time where < "12:00:00Z") | (Time where >= "12:00:00Z") | u8"#, YES),
        (
            hours,
            r#"(Time where <= "12:00:00Z") | (Time where >= "12:00:01Z")"#,
            "12:00:00.000000001Z",
        ),
        // A zone could put it on either side.
        (
            "Date",
            &format!("(Date where < \"2020-01-01\") | {}", since("2020-01-01")),
            "2020-01-01Z",
        ),
        (r#"Duration where "PT0S"..="P27D""#, r#"Duration where < "P1M""#, YES),
        (r#"Duration where "PT0S"..="P28D""#, r#"Duration where < "P1M""#, "P28D"),
    ]);
}

#[test]
fn what_cannot_be_decided_gets_no_witness() {
    let verdict = |a: &str, b: &str| {
        let leaves = "leaf Url = url::Url; leaf Ip = std::net::IpAddr;";
        match Pair::new(&format!("{leaves} type A = {a}; type B = {b};")).verdict() {
            Verdict::Subtype => YES.to_owned(),
            Verdict::NotSubtype(witness) => witness.to_xml(),
            Verdict::Unknown(what) => what,
            Verdict::TooHard => panic!("too hard: {a} <: {b}"),
        }
    };
    let url = "which texts the custom leaf `Url` has: it is below only itself and `String`";
    for (a, b, expected) in [
        ("Url", "Url | u8", YES),
        ("a[@x[Url]]", "a[@x[String]]", YES),
        ("list(Url)", "list(Url | Ip)", YES),
        ("list(Url)", "list(String)", YES),
        ("Url", "Token", url),
        ("Url", "Ip", url),
        ("a[@x[Url]]", "a[@x[Token]]", url),
        ("u8", "Url", url),
        ("\"x\"", "Url", url),
        ("a[]", "a[Url]", "<a/>"),
        ("a[@x[Url]]", "a[]", r#"<a x="{Url}"/>"#),
        ("a[@x[Url], b[]{3}?]", "a[@x[Token]]", r#"<a x="{Url}"><b/><b/><b/></a>"#),
        (
            r#"Duration where "P1D"..="P3D""#,
            r#"(Duration where <= "P2D") | (Duration where > "P2D")"#,
            r#"which values of `Duration where "P1D"..="P3D"` fit `Duration where <= "P2D"`"#,
        ),
    ] {
        assert_eq!(verdict(a, b), expected, "{a} <: {b}");
    }
}

const BOUNDS: [&str; 12] =
    ["-11", "-1", "0", "1", "9", "10", "11", "99", "100", "0.1", "1.05", "-0.5"];
const PATTERNS: [&str; 10] = [
    "[0-9]+",
    "[0-9]{2}",
    "-?1.*",
    "[^0]*",
    "A|AA|1",
    "(1|0)*1",
    ".{0,2}",
    r"[^.]*(\..)?",
    "[A-F1 ]+",
    "",
];

/// A leaf for which the checker is exact, unless it is `inexact` ones that are wanted too.
fn random_leaf(rng: &mut Rng, inexact: bool) -> String {
    let exact = ["u8", "i8", "i16", "Decimal", "Decimal", "String", "Token", "Hex", "Base64"];
    let others = ["f32", "f64", "bool", "QName", "Duration"];
    let base =
        rng.choice(if inexact && rng.clone().bool() { &others[..] } else { &exact }).unwrap();
    loop {
        let mut facet = || match rng.u8(..9) {
            0..=3 => {
                let comparison = rng.choice(["<", "<=", ">", ">="]).unwrap();
                format!("{comparison} {}", rng.choice(BOUNDS).unwrap())
            }
            4 => format!("digits {}", rng.u8(1..4)),
            5 => format!("fraction {}", rng.u8(..3)),
            6 => format!("len {}..={}", rng.u8(..3), rng.u8(1..5)),
            _ if inexact || matches!(*base, "String" | "Token") => {
                format!("pattern {:?}", rng.choice(PATTERNS).unwrap())
            }
            _ => "len 1..".to_owned(),
        };
        let leaf = match [facet(), facet()] {
            _ if rng.u8(..40) == 0 => format!("{:?}", rng.choice(BOUNDS).unwrap()),
            [first, second] if rng.bool() => format!("({base} where {first} and {second})"),
            [first, _] => format!("({base} where {first})"),
        };
        let leaf = if rng.u8(..8) == 0 { format!("(list({leaf}) where len ..=2)") } else { leaf };
        if compile_str(&format!("type A = {leaf};")).is_ok() {
            return leaf;
        }
    }
}

/// All texts of up to four of a few characters, and some that are longer.
fn texts() -> Vec<String> {
    let mut all = vec![String::new()];
    for index in 0.. {
        let Some(text) = all.get(index).filter(|text| text.len() < 4).cloned() else { break };
        all.extend("019-.A ".chars().map(|c| format!("{text}{c}")));
    }
    let longer =
        ["-0.51", "-0.49", "1.051", "0.099", "-11.1", "100.1", "AA==", "true", "INF", "P1D", "128"];
    all.extend(longer.map(str::to_owned));
    all
}

fn agrees_with_enumeration(inexact: bool) {
    let (texts, mut subtypes) = (texts(), 0);
    for seed in seeds(150) {
        let rng = &mut Rng::with_seed(seed);
        let keepers: Vec<_> = (0..rng.u8(1..=4)).map(|_| random_leaf(rng, inexact)).collect();
        let pair = Pair::of(&random_leaf(rng, inexact), &keepers.join(" | "));
        if inexact && matches!(pair.verdict(), Verdict::Unknown(_))
            || pair.confirmed_witness().is_some()
        {
            continue;
        }
        subtypes += 1;
        for document in texts.iter().map(|text| Content::text(text)).filter(|it| pair.is_a(it)) {
            assert!(pair.is_b(&document), "{}: missed {document:?}", pair.source);
        }
    }
    assert!(subtypes > seeds(150).end / 10, "only {subtypes} subtypes");
}

#[test]
fn random_refinements_are_decided_exactly() {
    agrees_with_enumeration(false);
}

#[test]
fn random_floats_and_spellings_are_decided_soundly() {
    agrees_with_enumeration(true);
}
