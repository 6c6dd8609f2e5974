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
