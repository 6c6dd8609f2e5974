//! The functions that people write every day need no items.

#[derive(Debug, PartialEq, Eq)]
enum Way {
    Fields,
    /// On fields, but some record of the result is built from items.
    Mixed,
    Items,
}

const TYPES: &str = r#"
    type Shelf = shelf[@kind["new" | "old"] = "new", Book*];
    type Book = book[@year[u16]?, author[String]+, title[String], (good[] | torn[])];
    type Books = Book*;
    type Inline = (String | em[Inline] | br[])*;
"#;

/// Each row is a result type and a body, for the parameters `s`, `all`, `text` and `n`.
#[track_caller]
fn assert_way(expected: Way, rows: &[(&str, &str)]) {
    for (result, body) in rows {
        let function =
            format!("fn f(s: &Shelf, all: &Books, text: &Inline, n: u16) -> B {{ {body} }}");
        assert_eq!(way(&format!("type B = {result}; {function}")), expected, "{body}");
    }
}

#[track_caller]
fn expansion(declarations: &str) -> String {
    crate::expand::expansion(&format!("{TYPES} {declarations}"))
}

#[track_caller]
fn way(declarations: &str) -> Way {
    let code = expansion(declarations);
    match (code.contains("__PATTERNS"), code.contains("function :: build")) {
        (true, _) => Way::Items,
        (false, true) => Way::Mixed,
        (false, false) => Way::Fields,
    }
}

#[test]
fn paths_loops_and_conditions() {
    assert_way(
        Way::Fields,
        &[
            (
                "r[t[title[String]*], (good[] | torn[])*]",
                "r[t[s/book/title], s/book/good, s/book/torn]",
            ),
            ("r[@k[String], author[String]*]", "r[s/book/author, @k[s/@kind, n]]"),
            ("r[@k[\"old\" | \"new\" | \"odd\"]?]", "r[if n > 1 { @k[s/@kind] }]"),
            ("r[Book*]", "r[for b in s/book { if b/@year >= n && b/title != \"\" { b } }]"),
            (
                "dl[(dt[String], dd[String]+)*]",
                "dl[for b in all { dt[children(b/title)], for a in b/author { dd[children(a)] } }]",
            ),
            ("p[Inline]", "p[\"(\", text, em[s/@kind], \")\"]"),
            ("r[(a[], b[u16])?, c[]?]", "r[if n == 0 { a[], b[n] } else { c[] }]"),
            (
                "r[a[String]*]",
                "let s = if { n > 1 } { \"a\" } else { \"b\" }; r[for b in all { a[s] }]",
            ),
            ("r[@x[u32], y[u32]]", "r[let m = { u32::from(n) * 2 } as u32; @x[m], y[m]]"),
        ],
    );
}

#[test]
fn patterns_that_look_a_fixed_way_ahead() {
    assert_way(
        Way::Fields,
        &[
            ("ul[Book+] | p[]", "match all { () => p[]; some: _ => ul[some]; }"),
            ("title[String]?", "match s/book { first: Book, _ => first/title; () => (); }"),
            (
                "(i[Inline] | String)*",
                "for it in text { match it { em[x: _] => i[x]; br[] => \" \"; t: _ => t; } }",
            ),
        ],
    );
}

#[test]
fn recursion() {
    assert_way(
        Way::Fields,
        &[
            (
                "title[String]*",
                "match all { b: Book, rest: Books => b/title, f(s, rest, text, n); () => (); }",
            ),
            (
                "title[String]*",
                "match all { b: Book, rest: Books => f(s, rest, text, n), b/title; () => (); }",
            ),
            (
                "(i[B] | String)*",
                "for it in text { match it { em[x: Inline] => i[f(s, all, x, n)]; _ => \"-\"; } }",
            ),
            ("t[B?]", "t[if n > 0 { f(s, all, text, { n - 1 } as u16) }]"),
        ],
    );
}

#[test]
fn an_ambiguous_record_is_built_from_items() {
    assert_way(Way::Mixed, &[("r[title[String]*, title[String]]", "r[s/book/title, title[]]")]);
}

#[test]
fn all_else_works_on_items() {
    assert_way(
        Way::Items,
        &[
            ("Book*", "match all { (b: book[_] | c: em[])* => b; }"),
            ("a[] | b[]", "match n { small: u16 where < 10 => a[]; _ => b[]; }"),
            // To work `x` out again for each book could take quadratic time.
            ("title[String]*", "let x = s/book/title; for b in all { x }"),
            // So could a copy of the result at each level.
            (
                "t[B?]",
                "if n > 0 { t[same(f(s, all, text, { n - 1 } as u16))] } else { t[] } } fn same(b: &B) -> B { b",
            ),
            // Only a list can go round a loop here, and a tail call must not use the stack.
            ("t[]", "if n > 0 { f(s, all, text, { n - 1 } as u16) } else { t[] }"),
        ],
    );
    // The property tests rely on this one.
    assert_eq!(way("fn f(book: &Book, _any: &Element) -> Book { book }"), Way::Items);
}

#[test]
fn the_condition_of_a_variable_is_asked_once() {
    let size = |lines: usize| {
        let line = "let best = if b/@year > best { b/@year } else { best };".repeat(lines);
        let function =
            format!("type B = b[String]; fn f(b: &Book) -> B {{ let best = 0; {line} b[best] }}");
        assert_eq!(way(&function), Way::Fields);
        expansion(&function).len()
    };
    assert!(size(12) < 4 * size(6));

    let code = expansion(
        r#"type B = li[String]*; fn f(s: &Shelf) -> B {
        let mark = match s/book/torn { () => "fine"; _ => "worn"; };
        for b in s/book { li[mark], li[mark] }
    }"#,
    );
    assert_eq!(code.matches("'__search :").count(), 1);
}
