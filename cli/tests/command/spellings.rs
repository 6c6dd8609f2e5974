//! Where `check` says yes, each document of the old schema is valid under the new, however its
//! leaves are spelled and padded. Where it says no, the witness shows it.

use fastrand::Rng;
use xml_types_import::{Disk, Purpose, import_from};
use xml_types_model::grammar::Validator;

use crate::{Folder, execute, xsd};

/// How many pairs are drawn, times `XML_TYPES_SOAK` if that is set.
const PAIRS: u64 = 250;

/// Built-in types, the facets that suit them, and values that tell those apart.
struct Family {
    bases: &'static str,
    facets: &'static [&'static str],
    values: &'static [&'static str],
}

#[rustfmt::skip]
const FAMILIES: &[Family] = &[
    Family {
        bases: "string string normalizedString token token NMTOKEN NCName language",
        facets: &["maxLength=3", "maxLength=20", "minLength=1", "minLength=3", "length=3", "pattern=[a-z]+", "pattern=[a-z ]*",
            "pattern=\\S+", "pattern=a b|abc", "pattern=.*", "enumeration=a;enumeration=abc", "enumeration=abc", "whiteSpace=collapse"],
        values: &["", "a", "abc", "a b", "abcd", "1", "true"],
    },
    Family {
        bases: "integer long int byte unsignedByte unsignedLong positiveInteger nonNegativeInteger decimal decimal",
        facets: &["minInclusive=1", "minExclusive=1", "maxInclusive=12", "maxExclusive=100", "totalDigits=2", "totalDigits=18",
            "fractionDigits=0", "pattern=\\d+", "pattern=\\d\\d", "enumeration=1;enumeration=12", "enumeration=1"],
        values: &["0", "1", "12", "-1", "99", "0.5", "300", "9223372036854775808", "18446744073709551616"],
    },
    Family {
        bases: "float double double",
        facets: &["minInclusive=0", "minExclusive=0", "maxInclusive=1", "maxInclusive=12", "pattern=[0-9.]+", "enumeration=1;enumeration=0.5"],
        values: &["0", "1", "0.5", "12", "1E3", "-1"],
    },
    Family { bases: "boolean", facets: &["pattern=true|false", "pattern=[01]"], values: &["true", "false", "1", "0"] },
    Family {
        bases: "date",
        facets: &["minInclusive=2030-01-01", "maxInclusive=2040-01-01", "pattern=\\d{4}-\\d\\d-\\d\\d"],
        values: &["2030-06-01", "2020-06-01", "2030-06-01Z"],
    },
    Family { bases: "hexBinary", facets: &["length=1", "maxLength=2", "pattern=[0-9A-F]*", "enumeration=0A"], values: &["", "0A", "0A0B", "12"] },
];

/// The content of a `simpleType`. Most are of the `usual` family, so that many pairs fit.
fn simple_type(rng: &mut Rng, usual: &Family) -> String {
    let inner =
        |rng: &mut Rng| format!("<xs:simpleType>{}</xs:simpleType>", restriction(rng, usual));
    match rng.u8(..12) {
        0 => format!("<xs:list>{}</xs:list>", inner(rng)),
        1 => format!("<xs:union>{}{}</xs:union>", inner(rng), inner(rng)),
        _ => restriction(rng, usual),
    }
}

fn restriction(rng: &mut Rng, usual: &Family) -> String {
    let family = if rng.u8(..4) == 0 { &FAMILIES[rng.usize(..3)] } else { usual };
    let base = rng.choice(family.bases.split(' ').collect::<Vec<_>>()).unwrap();
    let facets = rng
        .choice(family.facets)
        .filter(|_| rng.u8(..3) > 0)
        .into_iter()
        .flat_map(|it| it.split(';'));
    let facets = facets
        .filter_map(|it| it.split_once('='))
        .map(|(name, value)| format!("<xs:{name} value='{value}'/>"));
    format!("<xs:restriction base='xs:{base}'>{}</xs:restriction>", facets.collect::<String>())
}

/// Each value of each family, respelled and padded.
fn texts() -> Vec<String> {
    let spellings = FAMILIES.iter().flat_map(|it| it.values).flat_map(|value| {
        let affixes = [("", ""), ("+", ""), ("000", ""), ("", ".0"), ("", "E0")];
        let affixed = affixes.map(|(before, after)| format!("{before}{value}{after}"));
        affixed.into_iter().chain([
            value.to_lowercase(),
            value.replace(' ', "&#9;"),
            value.replace(' ', "  "),
        ])
    });
    let padded = |text| [format!(" {text}"), format!("{text}&#10;"), format!("{text:^30}"), text];
    let mut texts: Vec<_> = spellings.flat_map(padded).collect();
    texts.sort();
    texts.dedup();
    texts
}

fn validator(path: &str) -> Option<Validator> {
    let imported = import_from(&Disk::store(), path.as_ref(), Purpose::Validation).ok()?;
    let schema = imported.compile().unwrap();
    Some(schema.validator(&imported.find_roots(&schema, None)))
}

/// `judge` tells which of some documents are valid under a schema.
fn holds(pairs: u64, judge: impl Fn(&Folder, &str, &[String]) -> Vec<bool>) {
    let soak = std::env::var("XML_TYPES_SOAK").map_or(1, |it| it.parse().expect("a number"));
    let (folder, texts, mut answers) = (Folder::with(&[]), texts(), [0; 3]);
    for seed in 0..pairs * soak {
        let rng = &mut Rng::with_seed(seed);
        let (family, is_attribute) =
            (&FAMILIES[rng.usize(..FAMILIES.len() + 3) % FAMILIES.len()], rng.bool());
        let types = [(); 2]
            .map(|()| format!("<xs:simpleType>{}</xs:simpleType>", simple_type(rng, family)));
        let [old, new] = [("old.xsd", &types[0]), ("new.xsd", &types[1])].map(|(name, ty)| {
            let attribute = format!(
                "<xs:complexType><xs:attribute name='v'>{ty}</xs:attribute></xs:complexType>"
            );
            folder.write(
                name,
                xsd(&format!(
                    "<xs:element name='a'>{}</xs:element>",
                    if is_attribute { &attribute } else { ty }
                )),
            )
        });
        if validator(&old).and(validator(&new)).is_none() {
            continue;
        }
        let outcome = folder.run("check old.xsd new.xsd");
        let context = format!("seed {seed}\n{}\n{}\n{}", types[0], types[1], outcome.err);
        answers[outcome.status as usize] += 1;
        let document =
            |text| if is_attribute { format!("<a v='{text}'/>") } else { format!("<a>{text}</a>") };
        let documents = match outcome.status {
            0 => texts.iter().map(document).collect(),
            1 => vec![outcome.out],
            _ => Vec::new(),
        };
        let [before, after] = [&old, &new].map(|schema| judge(&folder, schema, &documents));
        for (index, document) in documents.iter().enumerate() {
            assert_eq!(
                before[index] && !after[index],
                outcome.status == 1,
                "{document}\n{context}"
            );
        }
    }
    let [yes, no, unknown] = answers;
    assert!(yes * 6 > no && no * 6 > yes && unknown * 25 < yes + no, "{answers:?}");
}

#[test]
fn each_answer_holds_for_validate() {
    holds(PAIRS, |_, schema, documents| {
        let validator = validator(schema).unwrap();
        documents.iter().map(|document| validator.validate(document).is_ok()).collect()
    });
}

/// `schema` with the built-in types that libxml2 misreads defined as XML Schema defines them. It
/// refuses the white space that Part 2, 4.3.6 collapses, unless there is a pattern, and the `+`
/// that an unsigned type inherits. It lets `NaN`, which compares with nothing, pass a lower bound.
fn for_xmllint(schema: String) -> String {
    let schema = ["float", "double"].into_iter().fold(schema, |schema, name| {
        schema.replace(
            &format!("{name}'><xs:min"),
            &format!("{name}'><xs:pattern value='[^a]*'/><xs:min"),
        )
    });
    let bounded = |min: i128, max: i128| {
        ("integer", format!("<xs:minInclusive value='{min}'/><xs:maxInclusive value='{max}'/>"))
    };
    let definitions = [
        ("long", bounded(i64::MIN.into(), i64::MAX.into())),
        ("int", bounded(i32::MIN.into(), i32::MAX.into())),
        ("byte", bounded(i8::MIN.into(), i8::MAX.into())),
        ("unsignedLong", bounded(0, u64::MAX.into())),
        ("unsignedByte", bounded(0, u8::MAX.into())),
        ("date", ("date", "<xs:pattern value='.*'/>".to_owned())),
    ];
    definitions.into_iter().fold(schema, |schema, (name, (base, facets))| {
        let defined = format!("<xs:simpleType><xs:restriction base='xs:{base}'>{facets}</xs:restriction></xs:simpleType>");
        schema.replace(&format!("<xs:restriction base='xs:{name}'>"), &format!("<xs:restriction>{defined}"))
    })
}

#[test]
#[ignore = "needs xmllint"]
fn each_answer_holds_for_xmllint() {
    holds(PAIRS, |folder, schema, documents| {
        let schema =
            &folder.write("judged.xsd", for_xmllint(std::fs::read_to_string(schema).unwrap()));
        let files = documents
            .iter()
            .enumerate()
            .map(|(index, text)| folder.write(&format!("{index}.xml"), text));
        let files: Vec<_> = files.collect();
        let args = ["--nonet", "--noout", "--schema", schema]
            .into_iter()
            .chain(files.iter().map(String::as_str));
        let verdicts = execute("xmllint", folder.0.path(), &args.collect::<Vec<_>>(), "").err;
        files.iter().map(|file| verdicts.contains(&format!("{file} validates"))).collect()
    });
}
