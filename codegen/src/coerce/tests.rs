//! The changes that schemas go through every day need no general coercion.

use crate::expand::expansion;

/// Whether `From<A> for B` is field-by-field moves all the way down.
fn is_structural(declarations: &str) -> bool {
    !expansion(declarations).contains(". widen (")
}

/// Each row is the contents of two elements, perhaps with more declarations after the second.
#[track_caller]
fn assert_structural(rows: &[(&str, &str)]) {
    let general = rows.iter().filter(|(a, b)| {
        let (b, more) = b.split_once(';').unwrap_or((b, ""));
        !is_structural(&format!("type A = r[{a}]; type B = r[{b}]; A <: B; {more}"))
    });
    assert_eq!(Vec::from_iter(general), Vec::<&(&str, &str)>::new());
}

#[test]
fn added_optional_fields() {
    assert_structural(&[
        ("a[u8], c[u8]", "a[u8], b[u8]?, c[u8], d[x[], y[u8]]*"),
        ("a[u8]?, c[u8]*", "b[]?, a[u8]?, (x[] | y[])?, c[u8]*, Element*"),
        ("@x[u8], u8", "@y[String]?, @x[u8]?, @z[bool] = true, @~*, u8"),
        ("a[u8]", "G, a[u8]; type G = @x[u8]?, @y[u8] = 1;"),
        ("a[u8]", "(@x[u8], @y[u8])?, a[u8]"),
        ("p[a[u8], b[u8]]*", "p[a[u8], b[u8], c[u8]?]*"),
        ("p[u8]?", "p[@unit[String]?, u8]?"),
        ("a[u8]", "a[u8], G; type G = b[u8]?, c[u8]*;"),
        ("a[u8], b[u8]", "a[u8], (() | x[] | y[]), b[u8]"),
        ("a[]", "a[u8?]"),
        ("a[]", "a[String]"),
        ("a[]", "a[list(u8)]"),
        ("a[]", "a[Any]"),
        ("a[u8]", "a[u8 | nil]"),
    ]);
}

#[test]
fn wider_leaves() {
    assert_structural(&[
        ("@x[u8], a[i8]*, b[f32]?, c[Token]", "@x[u64], a[f64]*, b[f64]?, c[String]"),
        ("@x[\"a\" | \"b\"]", "@x[\"a\" | \"c\" | \"b\"]"),
        ("@x[\"a\" | \"b\"]?, a[\"1\" | \"2\"]", "@x[String]?, a[u8]"),
        ("@x[\"1.0\"]", "@x[\"1.0\" | \"2.0\"]"),
        ("@x[u8]?", "@x[u16] = 1"),
        ("a[u8]", "a[u16 | \"unbounded\"]"),
        ("a[u8 | nil]", "a[u16 | nil]"),
        ("a[u8?]", "a[String]"),
        ("a[list(u8)]", "a[list(i32)]"),
        ("a[Id1]", "a[Id2]; type Id1 = u8; type Id2 = u16;"),
        ("a[Id1], b[u8]", "a[u16], b[Id1]; type Id1 = u8;"),
        ("a[String]", "a[(String | b[])*]"),
    ]);
}

#[test]
fn more_alternatives() {
    assert_structural(&[
        ("a[] | b[u8]", "c[] | b[u8] | a[]"),
        ("a[u8]", "a[u8] | b[]"),
        ("G", "a[u8] | c[] | b[]; type G = a[u8] | b[];"),
        ("x[], a[u8]", "x[], (b[] | a[u8])"),
        ("(a[] | b[u8])*", "(a[] | b[u8] | c[])*"),
        ("(a[] | b[u8])?", "(a[] | c[] | b[u8])?"),
        ("(String | a[])*", "(String | b[] | a[])*"),
        ("a[u8], b[]", "a[u8], b[] | c[]"),
        ("x[], a[u8]*", "x[], (a[u8]* | b[])"),
        ("x[], a[u8]?", "x[], (b[] | a[u8]?)"),
        ("a[] | b[u8]", "a[]?, b[u8]?"),
        ("x[u8], (a[] | b[u8])", "x[u8], a[]?, b[u8]?"),
        ("(@x[u8] | @y[u8]), a[]", "(@x[u8] | @y[u16] | @z[u8]), a[]"),
        ("(@x[u8] | @y[u8]), a[]", "@x[u8]?, @y[u8]?, a[]"),
        ("(@x[u8], @y[u8])?, a[u8]", "(@x[u8], @y[u8])?, a[u16]"),
    ]);
}

#[test]
fn looser_counts_and_orders() {
    assert_structural(&[
        ("a[u8], b[u8]?, c[]?, d[u8]+", "a[u8]+, b[u8]*, c[]*, d[u8]*"),
        ("a[u8], b[]", "a[u8]?, b[]?"),
        ("a[u8]{2}, b[]{2}", "a[u8]{1..=5}, b[]*"),
        ("a[u8], b[u8]", "(a[u8], b[u8])*"),
        ("a[u8], b[u8]?", "(a[u8], b[u8]?)+"),
        ("(a[u8], b[u8])?", "a[u8]?, b[u8]?"),
        ("a[u8], b[u8]?, c[]*", "c[]* & b[u8]? & a[u8]"),
        ("a[u8] & b[u8]?", "a[u8] & c[]? & b[u8]*"),
        ("a[u8], b[u8]?, c[]*", "(a[u8] | b[u8] | c[])*"),
        ("a[u8] & b[u8]?", "(a[u8] | b[u8])*"),
        ("(k[u8], v[u8])*", "(k[u8] | v[u8])*"),
        ("a[u8], (b[] | c[u8])", "(a[u8] | b[] | c[u8])+"),
        ("a[u8]* | b[u8]*", "(a[u8] | b[u8])*"),
    ]);
}

#[test]
fn views() {
    assert_structural(&[
        ("@x[u8], @y[u8]?, a[u8], b[x[], y[]]*, c[u8]?", "@x[u8], c[u8]?, .."),
        ("p[a[u8], b[u8]]*, q[]", "p[b[u8], ..]*, .."),
        ("G, c[u8]", "a[u8], c[u8], ..; type G = a[u8], b[u8];"),
        ("(a[u8] | b[u8] | c[])*", "b[u8]*, .."),
        ("(a[u8], b[u8])?", "b[u8]?, .."),
        ("(String | a[u8])*", "a[u8]*, .."),
        ("a[u8], ..", "a[u16], .."),
    ]);
}

#[test]
fn identical_types() {
    assert_structural(&[
        ("@x[u8], A*", "@x[u8], B*"),
        ("v[u8], A?", "v[u16], B?"),
        ("leaf[u8] | node[A, A]", "leaf[u8] | node[B, B]"),
        ("mu X. t[X*]", "mu X. t[X*]"),
        ("F", "G; type F = (n[u8], (d[F] | u[]))*; type G = (n[u8], (d[G] | u[]))*;"),
        ("P*", "Q*; type P = p[(String | P | A)*]; type Q = p[(String | Q | B)*];"),
        ("a[u8]*, a[u8]", "a[u8]*, a[u8]"),
        ("P*, P", "Q*, Q; type P = p[u8]; type Q = p[u8];"),
        ("(a[u8]? & b[]), a[u8]*", "(a[u8]? & b[]), a[u8]*"),
        ("a[u8]?, a[u8]?, b[]*, b[]+", "a[u8]?, a[u8]?, b[]*, b[]+"),
        ("@~*, ~[u8]*, x[Any], Element", "@~*, ~[u8]*, x[Any], Element"),
        ("(a[]?, b[u8]*)*", "(a[]?, b[u8]*)*"),
        ("(a[u8] | b[]*), (c[]? & d[u8])?", "(a[u8] | b[]*), (c[]? & d[u8])?"),
    ]);
}

#[test]
fn types_that_do_not_line_up_are_left_to_the_general_coercion() {
    assert!(!is_structural(
        "type A = r[a[u8], a[u8]*]; type B = r[(a[u8], a[u8])*, a[u8]?]; A <: B;"
    ));
}

#[test]
fn the_way_back_is_a_test_and_a_move() {
    let rows = [
        ("a[u8], c[u8]", "a[u8], b[u8]?, c[u8], d[x[], y[u8]]*"),
        ("@x[u8], @z[bool] = true, u8", "@y[String]?, @x[u8]?, @z[bool]?, @~*, u16"),
        ("p[a[u8], b[Token]]+", "p[a[i64], b[String], c[u8]?]*"),
        ("a[u8], b[]?, c[u8]{2}", "a[u8 | nil]? & b[]* & c[u8]*"),
        ("@x[\"a\" | \"b\"], a[list(u8)]", "@x[String], a[list(i32)]"),
        ("(String | a[A?])*", "(String | b[] | a[B?])*"),
        ("a[u8], b[]", "c[] | a[u8], b[]"),
        ("a[u8]*, b[], a[u8]*", "a[u16]*, b[], a[u16]*"),
    ];
    for (a, b) in rows {
        let code = expansion(&format!("type A = r[{a}]; type B = r[{b}]; A <: B;"));
        assert!(code.contains("fits : __fits_") && !code.contains("bool { false }"), "{a}");
    }
}

#[test]
fn recursive_types_that_are_never_in_step_are_not_unrolled() {
    let code = expansion(
        "type A = num[u8] | add[left[A], right[A]];
        type B = num[u16] | add[Left, Right];
        type Left = left[num[u16] | add[Left, Right]];
        type Right = right[num[u16] | add[Left, Right]];
        A <: B;",
    );
    assert!(code.len() < 100_000, "{}", code.len());
}
