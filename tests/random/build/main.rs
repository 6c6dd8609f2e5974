//! Writes the declarations that the tests expand: random types, and the table of reading cases.

mod draw;
mod queries;
mod vocabulary;

use std::path::Path;
use std::{env, fs};

use fastrand::Rng;
use xml_types_checker::subtype::{Checker, Verdict};
use xml_types_model::{Kind, Type};

const CASES: &str = "../../schema/tests/cases/reading.tsv";

/// Pairs of kinds that are seldom drawn.
const RARE: [&str; 4] = [
    // The labels of an interleave recur after it, so that it can end in several places.
    "type A = r[((a[] | ()) & (() | b[])), (a[] | b[])*]; type B = r[(a[]? & (() | b[] | c[])), Any];",
    "type A = r[((() | a[]) & b[]?), (String | a[])]; type B = r[((() | a[]) & b[]*), (String | a[])*];",
    "type A = r[((String | b[]) & a[]*)*]; type B = r[((a[]* & (b[] & String)?), (String | a[])?)*];",
    // White space could be taken for an empty value.
    "type A = r[@a[String], String]; type B = r[@a[\"\" | String], (list(bool) | Hex | String)];",
];

fn main() {
    println!("cargo::rerun-if-changed={CASES}");
    let write = |name, code| fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join(name), code);
    let (seed, count) = (setting("XML_TYPES_SEED", 0), setting("XML_TYPES_PAIRS", 100));
    write("pairs.rs", pairs(seed, count)).unwrap();
    write("named.rs", named(seed, count / 8)).unwrap();
    write("renamed.rs", renamed(seed, count / 10)).unwrap();
    let functions = setting("XML_TYPES_FUNCTIONS", 20);
    write("queries.rs", programs(seed, functions, queries::declarations)).unwrap();
    write("copies.rs", programs(seed, functions / 2, copy)).unwrap();
    write("cases.rs", cases()).unwrap();
}

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |value| value.parse().expect("a setting is a number"))
}

/// An array of `pair!`s.
fn pairs(seed: u64, count: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let drawn = std::iter::repeat_with(|| checked(&draw::declarations(&mut rng)));
    let rare = RARE.map(|text| {
        checked(&format!("entity auml = \"ä\"; {text}")).expect("`A` is a subtype of `B`")
    });
    let pairs = drawn.flatten().take(count as usize).chain(rare).zip(0..).map(|(text, index)| {
        if index % 8 == 0 && !has_custom_leaf(&text) {
            across(&text)
        } else {
            format!("pair!({text:?}, {{ {text} }}),\n")
        }
    });
    format!("[\n{}]", pairs.collect::<String>())
}

/// Two `leaf` items declare two leaves, so a type with one is not below its copy.
fn has_custom_leaf(text: &str) -> bool {
    text.matches("Own").count() > 1
}

/// A `pair!` whose check takes `A` from another invocation.
fn across(text: &str) -> String {
    let (declarations, _check) = text.rsplit_once(" A ").expect("the check comes last");
    let first = declarations.replace("type A =", "pub type A =").replace("type T", "pub type T");
    let (before, rest) = text.split_once("type A =").expect("`A` is declared");
    let (_, after) = rest.split_once(';').expect("a declaration ends");
    format!("pair!({text:?}, {{ {first} }}, {{ use first::A; {before} {after} }}),\n")
}

/// An array of `renamed!`s: a random type, and the same with three pairs of names swapped.
fn renamed(seed: u64, count: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let swap = |text: String, [a, b]: [&str; 2]| {
        text.split(a).map(|part| part.replace(b, a)).collect::<Vec<_>>().join(b)
    };
    let drawn = std::iter::repeat_with(|| {
        // `V` has every name of the rules, since a rule for any other does nothing.
        let old = draw::declarations(&mut rng) + " type V = v[@y[u8]?, @z[i8]?, d[], e[]?, A];";
        checked(&old).filter(|text| !has_custom_leaf(text))?;
        let swaps = [["urn:d", "urn:n"], ["d[", "e["], ["@y[", "@z["]];
        let new = swaps.into_iter().fold(old.clone(), swap);
        Some(format!("renamed!({old:?}, {new:?}, {{ {old} }}, {{ {new} }}),\n"))
    });
    format!("[\n{}]", drawn.flatten().take(count as usize).collect::<String>())
}

/// The declarations with their check, if they are well-formed and `A <: B`.
fn checked(declarations: &str) -> Option<String> {
    let schema = xml_types_schema::compile_str(declarations).ok()?;
    let [a, b] = ["A", "B"].map(|name| {
        Type::new(Kind::Ref(schema.find(name).unwrap()), proc_macro2::Span::call_site())
    });
    let mut checker = Checker::new(&schema);
    let mut holds = |left, right| matches!(checker.check(left, right), Verdict::Subtype);
    let never = Type::new(Kind::Never, a.span);
    (holds(&a, &b) && !holds(&a, &never))
        .then(|| format!("{declarations} A {} B;", if holds(&b, &a) { "==" } else { "<:" }))
}

/// An array of `named!`s: random types in which some leaves have become private names.
fn named(seed: u64, count: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let drawn = std::iter::repeat_with(|| {
        let leaves =
            [("[u8]", "[Id]"), ("Token", "IdRef"), ("[f64]", "[list(IdRef)]"), ("i8", "Id")];
        let replace = |text: String, (old, new)| text.replace::<&str>(old, new);
        let text = leaves.into_iter().fold(draw::declarations(&mut rng), replace);
        let is_named = text.matches("Id").count() > 5 && !text.contains("where");
        (is_named && xml_types_schema::compile_str(&text).is_ok()).then_some(text)
    });
    let types = drawn.flatten().take(count as usize).map(|it| format!("named!({it:?}, {it}),\n"));
    format!("[\n{}]", types.collect::<String>())
}

/// An array of `program!`s, of the functions that pass the checker.
fn programs(seed: u64, count: u64, draw: fn(&mut Rng) -> String) -> String {
    let mut rng = Rng::with_seed(!seed);
    let is_sound = |text: &String| {
        let mut errors = Vec::new();
        let plan = xml_types_schema::compile_str(text)
            .map(|it| xml_types_checker::function::check_functions(&it, &mut errors));
        plan.is_ok_and(|plan| !plan.sound.is_empty()) && errors.is_empty()
    };
    let drawn = std::iter::repeat_with(|| draw(&mut rng)).filter(is_sound);
    let programs = drawn.take(count as usize).map(|it| format!("program!({it:?}, {it}),\n"));
    format!("[\n{}]", programs.collect::<String>())
}

/// A function that copies a value of a random type to a wider one.
fn copy(rng: &mut Rng) -> String {
    let is_inhabited = |text: &String| checked(text).is_some();
    let types = std::iter::repeat_with(|| draw::declarations(rng)).find(is_inhabited).unwrap();
    let body = if types.contains("type A = r[") { "match a { r[all: _] => r[all]; }" } else { "a" };
    format!("{types} fn f(a: &A) -> B {{ {body} }}")
}

/// An array of `case!`s.
fn cases() -> String {
    let table = fs::read_to_string(CASES).unwrap();
    let rows = table.lines().skip(1).map(|row| {
        let cells: Vec<_> = row.split('\t').map(|cell| cell.replace("\\n", "\n")).collect();
        let [name, declarations, input, result] = &cells[..] else {
            panic!("a row has four cells")
        };
        format!("case!({name:?}, {input:?}, {result:?}, {declarations}),\n")
    });
    format!("[\n{}]", rows.collect::<String>())
}
