//! Checked functions on random arguments, against the reference evaluator.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::entries::{Entry, build, entries};
use crate::reference::{Mode, Reference};
use crate::subject::Value;
use crate::tree::Content;

/// Declarations with a function `f` from `A` to `B`, and that function as it was compiled.
struct Program {
    source: &'static str,
    /// The result and its text, from `f` itself and from `f` on items.
    run: fn(&[Entry]) -> [(Value, String); 2],
}

macro_rules! program {
    ($source:expr, $($declarations:tt)*) => {{
        xml_types::xml_type! {
            $($declarations)*
            // A function that takes an `Element` works on items, and so does all that it calls.
            fn on_items(a: &A, _any: &Element) -> B { f(a) }
        }
        let run = |value: &[Entry]| {
            let a = build(value);
            [f(&a), on_items(&a, &any())].map(|b| (entries(b.clone()), xml_types::to_string(&b).unwrap()))
        };
        Program { source: $source, run }
    }};
}

macro_rules! written {
    ($($declarations:tt)*) => { program!(stringify!($($declarations)*), $($declarations)*) };
}

fn any() -> xml_types::Element {
    xml_types::from_str("<any/>").unwrap()
}

static QUERIES: &[Program] = &include!(concat!(env!("OUT_DIR"), "/queries.rs"));
static COPIES: &[Program] = &include!(concat!(env!("OUT_DIR"), "/copies.rs"));

static WRITTEN: &[Program] = &[
    written! {
        type A = catalog[book[author[String]+, title[String], isbn[u16]]*];
        type B = doc[titles[title[String]{n}], isbns[isbn[u16]{n}], author[String]*];
        fn f(c: &A) -> B {
            doc[
                titles[for b in c/book { if b/isbn > 7 { b/title } }],
                isbns[for b in c/book { if b/isbn > 7 { b/isbn } }],
                c/book/author,
            ]
        }
    },
    written! {
        type A = (name[String], (folder[A] | url[String], (good[] | broken[])))*;
        type B = (name[String], (folder[B] | url[String], good[]))*;
        fn f(all: &A) -> B {
            match all {
                n: name[String], folder[inner: A], rest: A => n, folder[f(inner)], f(rest);
                link: (name[String], url[String], good[]), rest: A => link, f(rest);
                name[String], url[String], broken[], rest: A => f(rest);
                () => ();
            }
        }
    },
    written! {
        type A = (a[u8] | b[] | c[A])+;
        type Some = (a[u8] | b[] | c[A])*;
        type B = r[l[Some], m[Some], e[Some]];
        fn f(all: &A) -> B {
            match all {
                left: Some, middle: (b[], a[_]?), end: Some => r[l[left], m[middle], e[end]];
                c[inner: A], (odd: a["1"] | rest: ~[_])* => r[l[inner], m[odd], e[rest]];
                first: ~[_], rest: _ => r[l[rest], m[], e[first, first]];
            }
        }
    },
    written! {
        type A = p[Inline];
        type Inline = (String | em[Inline] | a[@to[String], @rank[u8]?, Inline] | br[])*;
        type B = div[Plain];
        type Plain = (String | i[Plain] | link[@href[String], Plain])*;
        fn f(p: &A) -> B { div[plain(children(p))] }
        fn plain(all: &Inline) -> Plain {
            for item in all {
                match item {
                    em[inside: Inline] => i[plain(inside)];
                    it: a[_] => if it/@rank <= 7 && !(it/@rank == 1) {
                        link[@href["#", it/@to, it/@rank], plain(children(it))]
                    } else {
                        "[", plain(children(it)), "]"
                    };
                    br[] => "<br>";
                    text: _ => text;
                }
            }
        }
    },
    written! {
        type A = table[row[@kind["x" | "y"], (n[i16] | s[String])*]*];
        type B = out[pair[@kind[String], cell[String]*]*];
        fn f(t: &A) -> B {
            out[for a in t/row { for b in t/row {
                let cells = (a/~, b/n);
                if a/@kind != b/@kind || a/@kind == "x" {
                    pair[@kind[a/@kind, b/@kind], for cell in cells { cell[children(cell)] }]
                }
            } }]
        }
    },
    written! {
        type A = in[Field*];
        type Field = field[@size[String]?, String];
        type B = out[(number[@size[u8]?, i32] | red[] | other[@~*, String])*];
        fn f(all: &A) -> B {
            out[for field in all/field {
                match field {
                    field[size: @size["7" | "1"]?, ("127" | "255")] => number[size, 0];
                    field[@~*, "red"] => red[];
                    field[attributes: @~*, text: String] => other[attributes, text];
                }
            }]
        }
    },
    written! {
        type A = n[@id[u8], A*];
        type B = (leaf[u8] | inner[u8])+;
        fn f(tree: &A) -> B {
            match children(tree) {
                () => leaf[tree/@id];
                some: _ => for child in some { f(child) }, inner[tree/@id];
            }
        }
    },
];

/// Holds `program` against the evaluator, and gives the number of different results.
fn evaluate(Program { source, run }: &Program, seed: u64, arguments: usize) -> usize {
    let ([from, to], mut rng) = (Reference::pair(source), Rng::with_seed(seed));
    let mut results = BTreeSet::new();
    for value in (0..arguments).filter_map(|_| from.sample(&mut rng)) {
        let argument = from.write(&value);
        let [(direct, text), (on_items, _)] = run(&value);
        let result = Content::parse(&text).unwrap();
        assert_eq!(result, from.apply(argument.clone()), "{source}\n{argument:?}");
        assert!(!matches!(to.parse(&result, Mode::Keep), Ok(None)), "{source}\n{text}");
        assert_eq!(to.write(&direct), to.write(&on_items), "{source}\n{argument:?}");
        results.insert(text);
    }
    results.len()
}

#[test]
fn results_are_valid_and_are_those_of_the_reference() {
    for (seed, program) in (0..).zip(WRITTEN) {
        assert!(evaluate(program, seed, 500) > 50, "{}", program.source);
    }
}

#[test]
fn so_are_those_of_random_functions() {
    let results: usize = (0..).zip(QUERIES).map(|(seed, it)| evaluate(it, seed, 100)).sum();
    assert!(results > 20 * QUERIES.len());
}

#[test]
fn a_copy_obeys_the_law_of_coercions() {
    let mut copies = 0;
    for (seed, Program { source, run }) in (0..).zip(COPIES) {
        let ([from, to], mut rng) = (Reference::pair(source), Rng::with_seed(seed));
        for value in (0..50).filter_map(|_| from.sample(&mut rng)) {
            let [direct, on_items] = run(&value);
            // The second is built twice, and in an ambiguous type may then be another value.
            let other = (on_items.1 != direct.1).then_some(on_items);
            for (copy, text) in [direct].into_iter().chain(other) {
                let argument = from.write(&value);

                assert!(to.obeys_law(&argument, &copy), "{source}\n{argument:?}\n{text}");
                copies += 1;
            }
        }
    }
    assert!(copies > 25 * COPIES.len());
}
