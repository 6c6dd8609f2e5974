//! The programs of the literature.

use xml_types::xml_type;

use crate::apply;

xml_type! {
    type Catalog = catalog[book[author[String]+, title[String], isbn[u64]]*];
    type Listing = doc[titles[title[String]{n}], isbns[isbn[u64]{n}]];

    fn listing(c: &Catalog) -> Listing {
        doc[titles[c/book/title], isbns[c/book/isbn]]
    }

    fn listing_by_cases(c: &Catalog) -> Listing {
        doc[
            titles[for w in children(c) { match w {
                w1: book[_] => for x in children(w1) { match x { x1: title[_] => x1; _ => (); } };
            } }],
            isbns[for y in children(c) { match y {
                y1: book[_] => for z in children(y1) { match z { z1: isbn[_] => z1; _ => (); } };
            } }],
        ]
    }

    type Levels = root[lev1[lev2[]*]*];
    type Balanced = s[]{n}, t[]{n};

    fn balanced(root: &Levels) -> Balanced {
        for w in children(root) { for x in children(w) { s[] } },
        for y in children(root) { for z in children(y) { t[] } }
    }

    fn recent(c: &Catalog, from: u64) -> Listing {
        doc[
            titles[for b in c/book { if b/isbn >= from { b/title } }],
            isbns[for book in c/book { if book/isbn >= from { book/isbn } }],
        ]
    }
}

const CATALOG: &str = "<catalog>\
    <book><author>Aho</author><author>Ullman</author><title>A &amp; B</title><isbn>7</isbn></book>\
    <book><author>Knuth</author><title/><isbn>12</isbn></book></catalog>";

#[test]
fn titles_and_isbns_are_listed_side_by_side() {
    let expected = "<doc><titles><title>A &amp; B</title><title/></titles>\
        <isbns><isbn>7</isbn><isbn>12</isbn></isbns></doc>";
    assert_eq!(apply(listing, CATALOG), expected);
    assert_eq!(apply(listing_by_cases, CATALOG), expected);
    assert_eq!(apply(listing, "<catalog/>"), "<doc><titles/><isbns/></doc>");
}

#[test]
fn nested_loops_give_equal_counts() {
    let levels = "<root><lev1><lev2/><lev2/></lev1><lev1/><lev1><lev2/></lev1></root>";
    assert_eq!(apply(balanced, levels), "<s/><s/><s/><t/><t/><t/>");
}

#[test]
fn one_condition_twice_gives_equal_counts() {
    let expected = "<doc><titles><title/></titles><isbns><isbn>12</isbn></isbns></doc>";
    assert_eq!(apply(|catalog| recent(catalog, 8), CATALOG), expected);
}

xml_type! {
    type Fld = (name[String], (folder[Fld] | url[String], (good[] | broken[])))*;
    type GoodFld = (name[String], (folder[GoodFld] | url[String], good[]))*;

    fn tidy(f: &Fld) -> GoodFld {
        match f {
            n: name[String], folder[inner: Fld], rest: Fld => n, folder[tidy(inner)], tidy(rest);
            link: (name[String], url[String], good[]), rest: Fld => link, tidy(rest);
            name[String], url[String], broken[], rest: Fld => tidy(rest);
            () => ();
        }
    }

    // An `Element` makes it work on items, and `tidy` with it.
    fn tidy_on_items(f: &Fld, _any: &Element) -> GoodFld { tidy(f) }
}

const GOOD: &str = "<name>a</name><url>x</url><good/>";
const BROKEN: &str = "<name>b</name><url>y</url><broken/>";

#[test]
fn broken_links_are_dropped_at_every_depth() {
    let folder = |inside: &str| format!("<name>f</name><folder>{inside}</folder>");
    let untidy = [BROKEN, &folder(&[GOOD, BROKEN, &folder(GOOD)].concat()), GOOD, BROKEN].concat();
    assert_eq!(apply(tidy, &untidy), [&folder(&[GOOD, &folder(GOOD)].concat()), GOOD].concat());
    assert_eq!(apply(tidy, ""), "");
}

#[test]
fn a_million_records_are_tidied_on_a_small_stack() {
    let run = || {
        let mut folder: Fld = xml_types::from_str(&[GOOD, BROKEN].concat()).unwrap();
        folder.content = folder.content.into_iter().cycle().take(1_000_000).collect();
        let any = xml_types::from_str("<any/>").unwrap();
        [tidy(&folder), tidy_on_items(&folder, &any)].map(|it| it.content.len())
    };
    let thread = std::thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap();
    assert_eq!(thread.join().unwrap(), [500_000; 2]);
}

xml_type! {
    type Email = email[sender[String], Receivers, subject[String], message[String]];
    type Receivers = (receiver[String] | newsgroup[String])*;
    type Html = html[head[h3[String]], body[p[String]*]];

    fn addresses(all: &Receivers) -> String {
        match all {
            () => "";
            ~[address: String] => address;
            (receiver[address: String] | newsgroup[address: String]), rest: Receivers => address, ", ", addresses(rest);
        }
    }

    fn display(x: &Email) -> Html {
        match x {
            email[sender[from: String], to: Receivers, _] => html[
                head[h3[children(x/subject)]],
                body[p[from], p[addresses(to)], p[children(x/message)]],
            ];
        }
    }
}

#[test]
fn an_email_becomes_a_page() {
    let email = "<email><sender>a@example.org</sender>\
        <receiver>b@example.org</receiver><newsgroup>comp.text.xml</newsgroup>\
        <subject>Hello</subject><message>&lt;b>no markup&lt;/b></message></email>";
    let page = "<html><head><h3>Hello</h3></head><body><p>a@example.org</p>\
        <p>b@example.org, comp.text.xml</p><p>&lt;b&gt;no markup&lt;/b&gt;</p></body></html>";
    assert_eq!(apply(display, email), page);
}

#[test]
fn rows_of_one_label_are_told_apart_by_their_cells() {
    xml_type! {
        type Grid = grid[column[String]{n}, row[cell[u8]{n}]*];
        type Table = table[tr[th[String]{n}], tr[td[String]{n}]*];
        type Narrow = table[tr[th[String]{2}], tr[td[String]{2}]*];
        Narrow <: Table;

        fn table(grid: &Grid) -> Table {
            table[
                tr[for it in grid/column { th[children(it)] }],
                for row in grid/row { tr[for it in row/cell { td[children(it)] }] },
            ]
        }
    }
    let grid = "<grid><column>a</column><row><cell>1</cell></row></grid>";
    assert_eq!(apply(table, grid), "<table><tr><th>a</th></tr><tr><td>1</td></tr></table>");
}
