//! Bookmarks, and the function that makes a page of them.

xml_types::xml_type! {
    use crate::page::{Html, Ul};

    namespace "http://www.w3.org/1999/xhtml";
    namespace b = "urn:example:bookmarks";

    pub type Bookmarks = b::bookmarks[@owner[String], Folder*];
    pub type Folder = b::folder[@id[Id], @name[String], Link*];
    pub type Link = b::link[@href[Token], String];
    type Links = Link+;

    /// A table of contents, and then each folder. XHTML has no empty `<ul>`, so neither `match` can
    /// be left out.
    pub fn render(all: &Bookmarks) -> Html {
        let heading = ("Bookmarks of ", all/@owner);
        html[head[title[heading]], body[
            h1[heading],
            match all/b::folder {
                () => p["There are none yet."];
                folders: _ => ul[for f in folders { li[a[@href["#", f/@id], f/@name]] }];
            },
            for folder in all/b::folder {
                h2[@id[folder/@id], folder/@name],
                match folder/b::link {
                    () => p["This folder is empty."];
                    links: _ => list(links);
                }
            },
        ]]
    }

    fn list(links: &Links) -> Ul {
        ul[for link in links { li[a[@href[link/@href], children(link)]] }]
    }
}
