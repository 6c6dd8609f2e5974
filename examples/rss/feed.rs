//! A view of RSS 2.0: only what a feed reader shows. `..` drops the rest, and `&` takes any order.

xml_types::xml_type! {
    namespace atom = "http://www.w3.org/2005/Atom";
    namespace dc = "http://purl.org/dc/elements/1.1/";

    pub type Rss = rss[Channel, ..];

    pub type Channel = channel[
        title[Token] & link[Token]? & AtomLink* & language[Token]? & items: Item*,
        ..
    ];

    pub type Item = item[
        title[Token]? & link[Token]? & pubDate[Token]? & atom::updated[Token]?
            & dc::creator[Token]* & category[Token, ..]* & Enclosure*,
        ..
    ];

    pub type AtomLink = atom::link[@href[String], @rel[Token] = "alternate", ..];
    pub type Enclosure = enclosure[@url[String], @type[Token]?, ..];
}
