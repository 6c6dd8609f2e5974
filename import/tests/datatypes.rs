//! James Clark's tests of XML Schema's datatypes and patterns.

use std::path::Path;
use std::{env, fs};

use roxmltree::{Document, Node};
use xml_types_model::Kind;
use xml_types_runtime::leaf::{Bound, Comparison, Facet, LeafType, Pattern, Value};
use xml_types_runtime::{Bounds, Scope, chars};
use xml_types_schema::compile_str;

/// What stands for a datatype. `anyURI`, the parts of dates, the lists and the entities are no
/// leaves of ours.
fn declaration(datatype: &str) -> Option<String> {
    let token = |pattern: &str| Some(format!("Token where pattern r\"{pattern}\""));
    Some(String::from(match datatype {
        "string" | "normalizedString" => "String",
        "token" => "Token",
        "boolean" => "bool",
        "decimal" => "Decimal",
        "float" => "f32",
        "double" => "f64",
        "integer" => "i128",
        "nonPositiveInteger" => "i128 where <= 0",
        "negativeInteger" => "i128 where < 0",
        "nonNegativeInteger" => "u128",
        "positiveInteger" => "u128 where > 0",
        "long" => "i64",
        "int" => "i32",
        "short" => "i16",
        "byte" => "i8",
        "unsignedLong" => "u64",
        "unsignedInt" => "u32",
        "unsignedShort" => "u16",
        "unsignedByte" => "u8",
        "date" => "Date",
        "time" => "Time",
        "dateTime" => "DateTime",
        "duration" => "Duration",
        "base64Binary" => "Base64",
        "hexBinary" => "Hex",
        "QName" | "NOTATION" => "QName",
        "language" => return token("[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*"),
        "Name" => return token(r"\i\c*"),
        "ID" => "Id",
        "IDREF" => "IdRef",
        "NCName" => return token(r"[\i-[:]][\c-[:]]*"),
        "NMTOKEN" => return token(r"\c+"),
        _ => return None,
    }))
}

fn corpus(file: &str) -> String {
    let folder = env::var_os("XML_TYPES_CORPUS").expect("XML_TYPES_CORPUS names the corpus");
    fs::read_to_string(Path::new(&folder).join("relaxng").join(file)).unwrap()
}

fn elements<'a, 'x>(node: Node<'a, 'x>) -> impl Iterator<Item = Node<'a, 'x>> {
    node.children().filter(Node::is_element)
}

fn text<'a>(node: Node<'a, '_>) -> &'a str {
    node.text().unwrap_or_default()
}

struct Declarations<'a, 'x>(Node<'a, 'x>);

impl Scope for Declarations<'_, '_> {
    fn namespace(&self, prefix: &str) -> Option<&str> {
        self.0.lookup_namespace_uri(Some(prefix).filter(|prefix| !prefix.is_empty()))
    }
}

fn value(leaf: &LeafType, node: Node<'_, '_>) -> Option<Value> {
    leaf.parse(text(node), &Declarations(node))
}

fn is_less(leaf: &LeafType, a: Node<'_, '_>, b: Node<'_, '_>) -> bool {
    let bound = Bound::new(leaf.base(), Comparison::Below, text(b)).unwrap();
    leaf.refined(Facet::Bound(bound)).unwrap().reads(text(a))
}

fn passes(leaf: &LeafType, case: Node<'_, '_>) -> bool {
    let parts: Vec<_> = elements(case).collect();
    match (case.tag_name().name(), &parts[..]) {
        ("valid", _) => value(leaf, case).is_some(),
        ("invalid", _) => value(leaf, case).is_none(),
        ("lessThan", &[a, b]) => is_less(leaf, a, b) && !is_less(leaf, b, a),
        ("incomparable", &[a, b]) => !is_less(leaf, a, b) && !is_less(leaf, b, a),
        ("length", _) => {
            let length: u32 = case.attribute("value").unwrap().parse().unwrap();
            [length, length + 1].map(|min| {
                let exact = leaf.refined(Facet::Length(Bounds { min, max: Some(min) }));
                exact.unwrap().reads(text(case))
            }) == [true, false]
        }
        ("equiv", classes) => {
            let members = || classes.iter().flat_map(|&class| elements(class));
            members().flat_map(|a| members().map(move |b| (a, b))).all(|(a, b)| {
                // In Rust NaN differs from itself.
                let is_nan = [a, b].map(|it| chars::trim(text(it))) == ["NaN"; 2];
                let is_equal = value(leaf, a).unwrap() == value(leaf, b).unwrap() || is_nan;
                is_equal == (a.parent() == b.parent())
            })
        }
        (other, _) => panic!("unknown case {other}"),
    }
}

#[test]
#[ignore = "needs the corpus"]
fn datatypes() {
    let source = corpus("xsdtest.xml");
    let (document, mut count, mut failures) = (Document::parse(&source).unwrap(), 0, Vec::new());
    for datatype in elements(document.root_element()) {
        let Some(ty) = declaration(datatype.attribute("name").unwrap()) else { continue };
        let schema = compile_str(&format!("type A = {ty};")).unwrap();
        let Kind::Leaf(leaf) = &schema.decls[0].ty.kind else { panic!("{ty} is no leaf") };
        count += elements(datatype).count();
        let failed = elements(datatype).filter(|&case| !passes(leaf, case));
        failures.extend(failed.map(|case| (text(case), leaf.objection(text(case), &()))));
    }
    assert_eq!(count, 293);
    // The only exceptions are beyond a limit, which the error names.
    let (nines, limit) = ("9".repeat(65), Some("a Decimal holds 28 digits".to_owned()));
    assert_eq!(failures, [(&*nines, limit.clone()), (&format!("-{nines}"), limit)]);
}

#[test]
#[ignore = "needs the corpus"]
fn patterns() {
    let source = corpus("regextest.xml");
    let document = Document::parse(&source).unwrap();
    assert_eq!(elements(document.root_element()).count(), 48);
    for case in elements(document.root_element()) {
        let head = elements(case).next().unwrap();
        let pattern = Pattern::new(text(head));
        assert_eq!(pattern.is_ok(), head.has_tag_name("correct"), "{}: {pattern:?}", text(head));
        for sample in elements(case).skip(1) {
            let matches = pattern.as_ref().unwrap().matches(text(sample));
            assert_eq!(matches, sample.has_tag_name("valid"), "{pattern:?}: {:?}", text(sample));
        }
    }
}
