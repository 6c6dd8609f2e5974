//! What each construct means, and the witness that a user is shown.

use proc_macro2::Span;
use xml_types_checker::subtype::{Checker, Verdict};
use xml_types_model::{Element, Kind, Label, Type};
use xml_types_runtime::QName;

use crate::{Pair, YES, assert_rows};

const XSI: &str = "xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\"";

#[test]
fn the_address_books_of_the_manual() {
    let old = "book[person[@id[u32], name[String], email[String]*, tel[String]?]*]";
    let new = "book[person[@id[u64], name[String], (email[String] | tel[String])*]*]";
    let witness = r#"<book><person id="4294967296"><name/></person></book>"#;
    assert_rows(&[(old, new, YES), (new, old, witness)]);
}

#[test]
fn labels() {
    assert_rows(&[
        ("i[]", "style[]", YES),
        ("style[]", "i[] | b[]", "<style/>"),
        ("style[]", "i[] | ~(except i)[]", YES),
        ("~[]", "a[]", "<other/>"),
        ("~[]", "other[] | other2[]", "<other3/>"),
        ("~[]", "~(except a)[]", "<a/>"),
        ("~[]", "n::~[] | ~(except n::~)[]", YES),
        ("~[]", "~(except n::~)[]", r#"<other xmlns="urn:n"/>"#),
        ("~[u8]", "~(except a)[u8] | a[i8]", "<a>128</a>"),
        ("n::a[a[]]", "n::a[]", r#"<n:a xmlns:n="urn:n"><a/></n:a>"#),
        ("a[@x[u8], b[String]*], String", "Any", YES),
        ("Element", "~[@~*, Any]", YES),
        ("~[@~*, Any]", "Element", YES),
        ("Element", "~[Any]", r#"<other other=""/>"#),
        ("Any", "Element*", "x"),
    ]);
}

#[test]
fn attributes() {
    assert_rows(&[
        ("a[@x[u8], b[], @y[u8]]", "a[b[], @y[u16], @x[u8]?]", YES),
        ("a[@x[u8]?]", "a[@x[u8]]", "<a/>"),
        ("a[@x[u8]?]", "a[@x[u8] = 5]", YES),
        ("a[@x[u8] = 5]", "a[@x[u8]]", "<a/>"),
        ("a[@x[String]?]", "a[]", r#"<a x=""/>"#),
        ("a[@x[u8]?]", "a[@x[u8]] | a[]", YES),
        ("a[(@x[u8] | @y[u8])]", "a[@x[u8]?, @y[u8]?]", YES),
        ("a[@x[u8]?, @y[u8]?]", "a[(@x[u8] | @y[u8])?]", r#"<a x="0" y="0"/>"#),
        ("a[@x[bool], b[]]", r#"a[(@x["true"], b[]) | (b[]?, @x["false"])]"#, YES),
        ("a[@x[bool], b[]?]", r#"a[(@x["true"], b[]) | (b[]?, @x["false"])]"#, r#"<a x="true"/>"#),
        ("a[@x[u8]]", "a[@~*]", YES),
        ("a[@~*]", "a[@x[String]?, @~*]", YES),
        ("a[@~*]", "a[@x[u8]?, @~*]", r#"<a x=""/>"#),
        ("a[@x[u8], c[]]", "a[@~*, ((@x[u8], b[]) | c[])]", r#"<a x="0"><c/></a>"#),
        ("a[@xml::lang[Token]]", "a[]", r#"<a xml:lang=""/>"#),
        ("a[@n::x[u8]]", "a[@x[u8]]", r#"<a xmlns:n="urn:n" n:x="0"/>"#),
        ("a[@xsi::schemaLocation[String]]", "a[]", YES),
        ("a[]", "a[@xsi::schemaLocation[String]]", "<a/>"),
    ]);
}

#[test]
fn nil() {
    assert_rows(&[
        ("a[u8]", "a[u8 | nil]", YES),
        ("a[u8 | nil]", "a[u8?]", &format!(r#"<a {XSI} xsi:nil="true"/>"#)),
        ("a[@x[u8], (u8 | nil)]", "a[@x[u8], (u16 | nil)]", YES),
        ("a[u8 | nil]", "Element", YES),
        ("a[u8 | nil]", "a[u8?, ..]", YES),
    ]);
}

#[test]
fn open_elements() {
    assert_rows(&[
        ("a[@x[u8], c[], String, d[u8], e[]*]", "a[d[u16], ..]", YES),
        ("a[d[], d[]]", "a[d[], ..]", "<a><d/><d/></a>"),
        ("a[@x[String]]", "a[@x[u8]?, ..]", r#"<a x=""/>"#),
        ("a[c[], d[], ..]", "a[d[], ..]", YES),
        ("a[d[], ..]", "a[c[]?, d[], ..]", "<a><d/><c/></a>"),
        ("a[d[], ..]", "a[d[]]", r#"<a other=""><d/></a>"#),
        ("a[d[], ..]", "a[@~*, Any]", YES),
        ("a[u8, ..]", "a[u16, ..]", YES),
        ("a[String, c[]]", "a[u8?, ..]", "<a>x<c/></a>"),
        ("a[c[]]", "a[(c[], !)?, ..]", "<a><c/></a>"),
    ]);
}

#[test]
fn text_among_elements() {
    assert_rows(&[
        ("a[String, String]", "a[String]", YES),
        ("a[String*]", "a[CData]", YES),
        ("a[]", "a[String]", YES),
        ("a[String]", "a[]", "<a>x</a>"),
        ("a[u8]", "a[(String | c[])*]", YES),
        ("a[String, c[], String]", "a[String & c[]]", YES),
        ("a[String & c[]]", "a[String, c[]]", "<a><c/>x</a>"),
        ("a[String, c[], String]", "a[(String | c[]){0..=2}]", "<a>x<c/>x</a>"),
    ]);
}

#[test]
fn groups() {
    assert_rows(&[
        ("a[] & c[]", "a[], c[] | c[], a[]", YES),
        ("a[] & c[]", "a[], c[]", "<c/><a/>"),
        ("(a[], c[]) & d[]", "a[] & c[] & d[]", YES),
        ("(a[], c[]) & d[]", "d[], a[], c[] | a[], c[], d[]", "<a/><d/><c/>"),
        ("e[], a[], d[]", "(a[]? & c[]?, d[]) & e[]", YES),
        ("a[]* & c[]*", "(a[] | c[])*", YES),
        ("(a[] | c[])*", "a[]* & c[]*", YES),
        ("(a[] & c[])*", "(a[], c[] | c[], a[])*", YES),
        ("a[]{2} & c[]{2}", "(a[] & c[])*", "<a/><a/><c/><c/>"),
    ]);
}

#[test]
fn fragments_without_children_can_be_shown() {
    let shown = |a, b| Pair::of(a, b).witness().map(|it| (it.to_xml(), it.to_string()));
    assert_eq!(shown("a[]?", "a[]"), Some((String::new(), "<!-- nothing -->".into())));
    let wrapped = r#"<_ x="256"><a/></_>"#;
    assert_eq!(shown("@x[u16], a[]", "@x[u8], a[]"), Some((wrapped.into(), wrapped.into())));
}

#[test]
fn witnesses_are_well_formed() {
    let witness = |source| Pair::new(source).confirmed_witness().expect("a witness").to_xml();
    assert_eq!(
        witness(r#"type A = a[@x["<\"&"], "]]>"]; type B = !;"#),
        r#"<a x="&lt;&quot;&amp;">]]&gt;</a>"#
    );
    assert_eq!(
        witness(
            r#"namespace "u"; namespace no = ""; type A = a[no::b[c[]], c[]], d[]; type B = !;"#
        ),
        r#"<a xmlns="u"><b xmlns=""><c xmlns="u"/></b><c/></a><d xmlns="u"/>"#
    );
    assert_eq!(
        witness(
            r#"mod x { namespace p = "u"; pub type X = p::x[]; }
            namespace p = "v"; type A = p::a[x::X]; type B = !;"#
        ),
        r#"<p:a xmlns:p="v" xmlns:p2="u"><p2:x/></p:a>"#
    );
}

#[test]
fn a_type_may_have_names_that_the_schema_lacks() {
    let pair = Pair::of("a[]", "~[]");
    let mut checker = Checker::new(&pair.schema);
    assert!(matches!(checker.check(pair.ty("A"), pair.ty("B")), Verdict::Subtype));
    let typed = |kind| Type::new(kind, Span::call_site());
    let (label, content) = (Label::Name(QName::new("new")), typed(Kind::Empty));
    let new = typed(Kind::Element(Box::new(Element {
        label,
        content,
        open: false,
        type_names: Default::default(),
    })));
    let wildcard = typed(Kind::Ref(pair.schema.find("B").expect("it is declared")));
    assert!(matches!(checker.check(&new, &wildcard), Verdict::Subtype));
}
