//! Long and deep input, on the 2 MB stack of a test.

use crate::{listing, outcome, schema};

fn nested(open: &str, core: &str, close: &str, depth: usize) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect::<Vec<_>>().join("\n")
}

/// `text` has one error, which holds `words`, and a loop after it is still compiled.
#[track_caller]
fn refused(text: &str, words: &str) {
    let (schema, errors) = outcome(&format!("{text} type Last = mu X. () | z[], X;"));
    assert!(matches!(errors.as_slice(), [error] if error.contains(words)), "{errors:?}");
    assert!(listing(&schema).contains("Last = z[]*;"));
}

const NESTINGS: [(&str, &str); 8] = [
    ("a[", "]"),
    ("a[b[], ", "]"),
    ("(", ")"),
    ("(", ")?"),
    ("box ", ""),
    ("x: ", ""),
    ("mu X. ", ""),
    ("mu X. a[X?, ", "]"),
];

#[test]
fn deep_types_are_accepted() {
    for (open, close) in NESTINGS {
        let depth = if open.starts_with("mu X. a") { 60 } else { 127 };
        let ty = format!("type A = {};", nested(open, "z[]", close, depth));
        assert!(listing(&schema(&nested("mod m {", &ty, "}", 30))).contains("z[]"));
    }
}

#[test]
fn deeper_ones_are_refused() {
    let others = [("", "?"), ("list(", ")"), ("@a[", "]"), ("(", ")????????????????")];
    for (open, close) in NESTINGS.into_iter().chain(others) {
        for depth in [300, 20_000] {
            refused(&format!("type A = {};", nested(open, "z[]", close, depth)), "too deeply");
        }
    }
    refused(&format!("type A = {};", nested("(", "z[]", ")????????????????", 127)), "too deeply");
}

#[test]
fn other_nesting_is_limited_too() {
    refused(&nested("mod m {", "", "}", 20_000), "too deeply");
    refused(&format!("#[a{}] type A = a[];", nested("(", "", ")", 20_000)), "too deeply");
    refused(&format!("type A = {}[];", nested("~(except ", "a", ")", 20_000)), "too deeply");
    refused(&format!("use {};", nested("a::{", "b", "}", 20_000)), "");
    assert_eq!(schema(&format!("#[a = {}1] type A = a[];", "-".repeat(20_000))).decls.len(), 1);
}

#[test]
fn long_chains_of_names_need_no_stack() {
    let chain = lines(5_000, |i| format!("type T{i} = @a{i}[V0], T{};", i + 1));
    let aliases = lines(5_000, |i| format!("type V{i} = V{};", i + 1));
    let text = format!("{chain} {aliases} type T5000 = @last[V0] = 1; type V5000 = u8; T0 <: T1;");
    let schema = schema(&text);
    assert_eq!((schema.decls.len(), schema.checks.len()), (10_002, 1));
}

#[test]
fn each_of_many_unknown_names_is_reported() {
    let (_, errors) = outcome(&lines(1_000, |i| format!("type Known{i} = a[Knowm{i}];")));
    assert_eq!(errors.len(), 1_000);
    assert_eq!(errors[0], "1:17: unknown type `Knowm0`: did you mean `Known0`?");
}

#[test]
fn loops_that_would_explode_are_refused() {
    let ring = |n: usize| lines(n, |i| format!("type R{i} = () | a[], R{};", (i + 1) % n));
    let clique = |n: usize| {
        lines(n, |i| format!("type S{i} = () {};", lines(n, |j| format!("| a{j}[], S{j}"))))
    };
    assert_eq!(schema(&(ring(20) + &clique(4))).decls.len(), 24);
    refused(&ring(1_000), "`R0` grows too large");
    refused(&clique(12), "`S0` grows too large");
    let doubling = nested("(mu X. ", "a[]", ", (b[] | c[], X))", 40);
    refused(&format!("type A = a[{doubling}];"), "`A` grows too large");
}
