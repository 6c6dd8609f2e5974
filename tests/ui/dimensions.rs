use xml_types::xml_type;

// Figures 1 and 14 of the paper on dimensions: a book may have several authors.
xml_type! {
    type Catalog = catalog[book[author[String]+, title[String], isbn[u64]]*];
    type Listing = doc[names[(title[String] | author[String]){n}], isbns[isbn[u64]{n}]];

    fn listing(c: &Catalog) -> Listing {
        doc[names[c/book/author], isbns[c/book/isbn]]
    }

    fn listing_by_cases(c: &Catalog) -> Listing {
        doc[
            names[for w in children(c) { for x in children(w) { match x { x1: author[_] => x1; _ => (); } } }],
            isbns[for y in children(c) { for z in children(y) { match z { z1: isbn[_] => z1; _ => (); } } }],
        ]
    }

    fn other_conditions(c: &Catalog) -> Listing {
        doc[
            names[for b in c/book { if b/isbn > 1 { b/title } }],
            isbns[for b in c/book { if b/isbn > 2 { b/isbn } }],
        ]
    }

    fn rust_conditions(c: &Catalog) -> Listing {
        doc[names[if { true } { c/book/title }], isbns[if { true } { c/book/isbn }]]
    }
}

// Figure 3: one loop goes a level less deep.
xml_type! {
    type Levels = root[lev1[lev2[]*]*];
    type Balanced = s[]{n}, t[]{n};
    type Matrix = row[cell[]{n}]*;

    fn balanced(root: &Levels) -> Balanced {
        for w in children(root) { for x in children(w) { s[] } },
        for y in children(root) { t[] }
    }

    fn constant() -> Balanced { s[], t[], t[] }

    fn ragged(root: &Levels) -> Matrix {
        for level in root/lev1 { row[for it in level/lev2 { cell[] }] }
    }
}

// Counts that no label measures.
xml_type! {
    type Groups = s[g[x[u8]*]*, y[String]*];
    type Runs = r[(h[], x[u8]{n})*];
    type Pair = x[u8]{n}, y[u8]{n};
    type Twice = r[Pair, sep[], Pair];
    type Nested = r[a[x[u8]{n}], mu X. t[y[String]{n}, X?]];
    type Marks = r[p[]{n}, q[]{n}];

    fn runs(s: &Groups) -> Runs { r[for g in s/g { h[], g/x }] }
    fn twice() -> Twice { r[x[1], sep[], y[1]] }
    fn nested(s: &Groups) -> Nested { r[a[s/g/x], t[s/y]] }
    fn marks(s: &Groups) -> Marks {
        r[
            for e in (s/g/x, s/y) { if e == "01" { p[] } },
            for e in s/g/x { if e == "01" { q[] } },
            for e in s/y { if e == "01" { q[] } },
        ]
    }
}

// Rows of one label.
xml_type! {
    type Table = table[tr[th[]{n}], tr[td[]{n}]*];
    type Row = row[cell[]*];

    fn short() -> Table { table[tr[th[], th[]], tr[td[]]] }
    fn empty(row: &Row) -> Table { table[tr[for it in row/cell { th[] }], tr[]] }
}

// Coercions.
xml_type! {
    type Even = r[a[]{n}, b[]{n}];
    type Apart = r[a[]{n}, b[]{m}];
    type Free = r[a[]*, b[]*];
    type Short = r[a[]{0..=1}, b[]*];
    type Both = r[() | a[]+, b[]+];
    Free <: Even;
    Apart == Even;
    Even <: Short;
    Even <: Both;
}

fn main() {}
