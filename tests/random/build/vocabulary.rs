//! The words of random types. A new leaf needs a row here, and texts in `src/words.rs`.

/// Declares the names that the labels, the leaves and the documents use.
pub(crate) const HEADER: &str =
    r#"namespace n = "urn:n"; subtag c <: sub; leaf Own = std::string::String; entity auml = "ä";"#;

/// There are few, so that types are often ambiguous.
pub(crate) const LABELS: &[&str] = &["a", "b", "c", "d"];

/// In each row, here and below, a type takes all that those before it do.
pub(crate) const WIDER_LABELS: &[&[&str]] = &[
    &["c", "sub", "~(except a)", "~"],
    &["n::a", "n::~", "~(except a, b)", "~"],
    &["b", "~(except n::~)", "~"],
];

pub(crate) const ATTRIBUTES: &[&str] = &["x", "y", "z", "n::x", "xml::lang"];

pub(crate) const DEFAULTS: &[&str] = &["0", "1", "\"red\"", "\"\""];

pub(crate) const VALUES: &[&[&str]] = &[
    &["\"1\"", "(\"0\" | \"1\")", "u8", "i16", "i32", "f64", "Token", "String"],
    &["u8", "(i8 | u16)", "u64", "(i128 | \"red\")", "(u8 | String)", "CData"],
    &["i8", "f32", "f64", "(f64?)", "(() | f64 | Token)", "(u8? | String)"],
    &["(\"0\" | \"1\")", "bool", "(\"true\" | \"false\" | u8)", "list(Token)", "String"],
    &["\"red\"", "(\"red\" | \"blue\")", "(\"blue\" | \"red blue\" | \"\" | \"red\")", "Token"],
    &["u8", "list(u8)", "list(i64)", "list(f32 | i64 | \"red\")", "list(String)", "(String?)"],
    &["()", "\"\"", "(u8?)", "(Token?)", "CData", "String"],
    &["(u8 where 1..=7)", "((u8 where < 7) | (i16 where >= 7))", "(Decimal where digits 5)", "f64"],
    &[
        "(f32 where 0..=1 and > 0.01)",
        "(Decimal where > 0)",
        "Decimal",
        "(String where len 1..=31)",
    ],
    &[
        "(Token where pattern \"[a-z]{3,4}\")",
        "(String where len ..=8)",
        "(u8 | (CData where len ..=9))",
    ],
    &[
        "(Date where >= \"2000-01-01\")",
        "Date",
        "(Time | Date | DateTime | Duration)",
        "list(Token)",
    ],
    &["QName", "(u8 | QName)", "(QName | u8 | String)"],
    &["Own", "(u8 | Own)", "String"],
    &["(Hex where len 2)", "Hex", "(() | (Hex where len 1..) | Base64)", "Token"],
    &["(Base64 where len ..=3)", "Base64", "(String where pattern \".*\")"],
    &[
        "(list(u8 where ..=7) where len 1..=2)",
        "(list(Decimal) where len 1..)",
        "list(Date | Decimal)",
    ],
];

pub(crate) const COUNTS: &[&[&str]] = &[
    &["", "?", "{0..=2}", "*"],
    &["", "{1..=3}", "+", "*"],
    &["{2}", "{2..=3}", "{2..}", "+", "*"],
    &["?", "*"],
];
