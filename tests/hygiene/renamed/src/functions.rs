//! Every kind of expression, with dimensions and private names.

shadow!();

::typed::xml_type! {
    pub type Books = books[Book*];
    pub type Book = book[@id[Id], @year[u16]?, title[String], (good[] | see[IdRef])];
    pub type Rest = Book*;
    pub type Lists = lists[title[String]{n}, id[Token]{n}, years[u32]*, Rest];

    /// Lists the books.
    pub fn lists(all: &Books, from: u16, word: &str) -> Lists {
        lists[
            all/book/title,
            for book in all/book { id[book/@id] },
            for book in all/book {
                let name = children(book/title);
                if book/@year >= from && !(name == word) || { name.is_empty() } {
                    years[{ from / 2 } as u16]
                } else {
                    years[0]
                }
            },
            good(all/book),
        ]
    }

    fn good(all: &Rest) -> Rest {
        match all {
            first: book[@~*, title[_], good[]], rest: _ => first, good(rest);
            Book, rest: _ => good(rest);
            () => ();
        }
    }
}
