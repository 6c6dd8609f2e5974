//! Checked functions, beside the same written by hand.

use xml_types::{Xml, xml_type};
use xml_types_benches::race::{Race, Rival, seconds};

use crate::table::Table;

xml_type! {
    type Catalog = catalog[book[author[String]+, title[String], isbn[u64]]*];
    type Listing = doc[titles[title[String]{n}], isbns[isbn[u64]{n}]];

    fn listing(c: &Catalog) -> Listing {
        doc[titles[c/book/title], isbns[c/book/isbn]]
    }

    type Fld = (name[String], kind: (folder[Fld] | url[String], state: (good[] | broken[])))*;
    type GoodFld = (name[String], kind: (folder[GoodFld] | url[String], good[]))*;

    fn tidy(f: &Fld) -> GoodFld {
        match f {
            n: name[String], folder[inner: Fld], rest: Fld => n, folder[tidy(inner)], tidy(rest);
            link: (name[String], url[String], good[]), rest: Fld => link, tidy(rest);
            name[String], url[String], broken[], rest: Fld => tidy(rest);
            () => ();
        }
    }

    type Urls = url[String]*;

    // A pattern that goes through a whole list needs items.
    fn urls(f: &Fld) -> Urls {
        match f { (name[_], (found: url[_], good[] | folder[_] | url[_], broken[]))* => found; }
    }
}

fn listing_by_hand(Catalog { book }: &Catalog) -> Listing {
    let titles = book.iter().map(|it| it.title.clone()).collect();
    Listing { titles, isbns: book.iter().map(|it| it.isbn).collect() }
}

fn tidy_by_hand(folder: &Fld) -> GoodFld {
    let record = |FldContent { name, kind }: &FldContent| {
        let kind = match kind {
            FldContentKind::Folder(inner) => GoodFldContentKind::Folder(tidy_by_hand(inner)),
            FldContentKind::Url { url, state: FldContentKindUrlState::Good } => {
                GoodFldContentKind::Url(url.clone())
            }
            FldContentKind::Url { .. } => return None,
        };
        Some(GoodFldContent { name: name.clone(), kind })
    };
    GoodFld { content: folder.content.iter().filter_map(record).collect() }
}

fn urls_by_hand(folder: &Fld) -> Urls {
    let url = |record: &FldContent| match &record.kind {
        FldContentKind::Url { url, state: FldContentKindUrlState::Good } => Some(url.clone()),
        _ => None,
    };
    Urls { url: folder.content.iter().filter_map(url).collect() }
}

const BOOK: &str = "<book><author>A. Writer</author><title>The title of a book</title><isbn>9780000000002</isbn></book>";
const LINKS: &str = "<name>One</name><url>https://example.org/1</url><good/>\
    <name>Two</name><url>https://example.org/2</url><broken/>";

pub const TABLE: Table = Table {
    name: "functions",
    columns: &["of the same by hand", "ten times the input"],
    rows: &[
        ("listing", |race| {
            let text = |size| format!("<catalog>{}</catalog>", BOOK.repeat(size / BOOK.len()));
            row(race, text, listing, listing_by_hand)
        }),
        ("tidy", |race| row(race, folders, tidy, tidy_by_hand)),
        ("urls", |race| row(race, folders, urls, urls_by_hand)),
    ],
};

fn folders(size: usize) -> String {
    let part = format!("{LINKS}<name>More</name><folder>{LINKS}</folder>");
    part.repeat(size / part.len())
}

fn row<A: Xml, B: PartialEq>(
    race: Race,
    text: impl Fn(usize) -> String,
    checked: fn(&A) -> B,
    by_hand: fn(&A) -> B,
) -> Vec<String> {
    let [large, small] =
        [race.bytes, race.bytes / 10].map(|size| xml_types::from_str::<A>(&text(size)).unwrap());
    assert!(checked(&large) == by_hand(&large));
    let rivals: [Rival<'_>; 3] = [
        Box::new(|| seconds(&large, checked)),
        Box::new(|| seconds(&large, by_hand)),
        Box::new(|| seconds(&small, checked)),
    ];
    let times = race.run(&rivals);
    vec![times.ratio(0, 1), times.ratio(0, 2)]
}
