xml_types::xml_type! {
    import "xhtml/xhtml1-strict.dtd" as page;

    namespace "http://www.w3.org/1999/xhtml";
    namespace b = "urn:example:bookmarks";
    type Bookmarks = b::bookmarks[b::folder[@id[Id], @name[String]]*];

    fn render(all: &Bookmarks) -> page::Html {
        html[head[title[]], body[ul[for f in all/b::folder { li[a[@href["#", f/@id], f/@name]] }]]]
    }
}

fn main() {}
