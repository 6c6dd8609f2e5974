//! As much of XHTML as the page needs. `import "xhtml1-strict.dtd" as page;` would do as well.

xml_types::xml_type! {
    namespace "http://www.w3.org/1999/xhtml";

    pub type Html = html[head[title[String]], body[(Heading | Ul | p[String])*]];
    pub type Heading = h1[String] | h2[@id[Id], String];
    pub type Ul = ul[li[a[@href[String], String]]+];
}
