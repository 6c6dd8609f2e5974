// The function of `examples/bookmarks`, without the `match` around its table of contents.

xml_types::xml_type! {
    import "xhtml/xhtml1-strict.dtd" as page;
    use page::{Html, Ul};

    namespace "http://www.w3.org/1999/xhtml";
    namespace b = "urn:example:bookmarks";

    pub type Bookmarks = b::bookmarks[@owner[String], Folder*];
    pub type Folder = b::folder[@id[Id], @name[String], Link*];
    pub type Link = b::link[@href[Token], String];
    type Links = Link+;

    pub fn render(all: &Bookmarks) -> Html {
        let heading = ("Bookmarks of ", all/@owner);
        html[head[title[heading]], body[
            h1[heading],
            ul[for f in all/b::folder { li[a[@href["#", f/@id], f/@name]] }],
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

fn main() {}
