use crate::{Folder, xsd};

fn book() -> Folder {
    Folder::with(&[
        ("book.xt", "type Book = book[Person*]; type Person = person[@id[u8], name[String]];"),
        ("good.xml", "<book><person id='1'><name/></person></book>"),
        ("bad.xml", "<book>\n  <person id='1'><name/></person>\n  <person id='300'/>\n</book>"),
    ])
}

#[test]
fn a_fault_has_its_place_and_its_line() {
    let outcome = book().run("validate book.xt good.xml bad.xml").exits(1);
    let expected = "\
bad.xml:3:11: expected a u8, found \"300\" (at /book/person[2]/@id)
   3 |   <person id='300'/>
     |           ^
";
    assert_eq!((&*outcome.out, &*outcome.err), ("", expected));
}

#[test]
fn every_file_is_read_and_the_worst_counts() {
    let folder = book();
    folder.run("validate book.xt good.xml good.xml").exits(0);
    folder.run("validate book.xt none.xml bad.xml").exits(2).says("none.xml").says("bad.xml:3");
    folder.pipe("<book/>", "validate book.xt -").exits(0);
    folder.pipe("<book>", "validate book.xt -").exits(1).says("-:1:7: ");
    folder.pipe("", "validate book.xt -").exits(1).says("-:1:1: ");
    folder.pipe("<book/><book/>", "validate book.xt -").exits(1);
}

#[test]
fn a_root_is_a_type_or_an_element() {
    let (folder, person) = (book(), "<person id='1'><name/></person>");
    for (schema, status) in [("book.xt", 0), ("book.xt#Person", 0), ("book.xt#book", 1)] {
        folder.pipe(person, &format!("validate {schema} -")).exits(status);
    }
    folder.run("validate book.xt#persno good.xml").exits(2).says("its roots are Person, Book");
}

#[test]
fn schemas_and_documents_may_have_any_encoding() {
    let folder = Folder::with(&[]);
    let utf16 = "\u{feff}<café/>".encode_utf16().flat_map(u16::to_le_bytes);
    folder.write("a.dtd", b"<?xml encoding='ISO-8859-1'?><!ELEMENT caf\xe9 EMPTY>");
    folder.write("wide.xml", Vec::from_iter(utf16));
    folder.write("undeclared.xml", b"\n<caf\xe9/>");
    folder.run("validate a.dtd wide.xml").exits(0);
    folder.run("validate a.dtd undeclared.xml").exits(1).says("undeclared.xml:2:5: the byte 0xE9");
}

#[test]
fn a_long_line_is_cut_and_no_control_reaches_the_terminal() {
    let people = "<person id='1'><name/></person>".repeat(1000);
    let text = format!("<book>{people}\u{1b}[2J{people}</book>");
    let outcome = book().pipe(&text, "validate book.xt -").exits(1).says("\\u001b[2J");
    assert!(outcome.err.len() < 500 && !outcome.err.contains('\u{1b}'), "{}", outcome.err);
}

#[test]
fn ids_are_unique_and_references_resolved() {
    let schema =
        "type A = a[(b[@id[Id]] | r[list(IdRef)] | c[(@id[Id], x[]) | (@id[Token], y[])])*];";
    let folder = Folder::with(&[("a.xt", schema)]);
    let validate = |body| folder.pipe(&format!("<a>{body}</a>"), "validate a.xt -");
    validate("<r>p q</r><b id='p'/><c id='q'><x/></c>").exits(0);
    validate("<b id='p'/><c id='p'><y/></c>").exits(0);
    validate("<b id='p'/><b id='p'/>").exits(1).says("-:1:18: duplicate Id \"p\"");
    validate("<b id='p'/><r>p q</r>").exits(1).says("dangling IdRef \"q\"");
    validate("<c id='p'><y/></c><r>p</r>").exits(1).says("dangling IdRef \"p\"");
}

#[test]
fn an_ambiguous_or_open_type_is_followed_in_every_way() {
    let schema = "type A = a[(b[u8], c[]) | (b[String], d[e[u8], ..])];";
    let folder = Folder::with(&[("a.xt", schema)]);
    let validate = |body| folder.pipe(&format!("<a>{body}</a>"), "validate a.xt -");
    validate("<b>1</b><d x='1'>text<f><e>x</e></f><e>1</e></d>").exits(0);
    validate("<b>x</b><c/>").exits(1);
    validate("<b>1</b><d><f><e>1</e></f></d>").exits(1);
}

#[test]
fn depth_is_no_fault() {
    let folder = Folder::with(&[("a.xt", "type A = a[A?];")]);
    folder.pipe(&("<a>".repeat(50_000) + &"</a>".repeat(50_000)), "validate a.xt -").exits(0);
}

#[test]
fn a_yes_comes_with_what_is_not_enforced() {
    let unique = "<xs:unique name='u'><xs:selector xpath='*'/><xs:field xpath='.'/></xs:unique>";
    let folder =
        Folder::with(&[("a.xsd", &xsd(&format!("<xs:element name='a'>{unique}</xs:element>")))]);
    folder.pipe("<a/>", "validate a.xsd -").exits(0).says("unique").says("a.xsd:1");
}

#[test]
fn dimensions_are_reported_as_not_enforced() {
    let folder = Folder::with(&[("a.xt", "type A = a[b[]{n}, c[]{n}];")]);
    folder.pipe("<a><b/></a>", "validate a.xt -").exits(0).says("takes `T{n}` for `T*`");
}

#[test]
fn a_default_reference_is_noted() {
    let folder =
        Folder::with(&[("a.dtd", "<!ELEMENT r EMPTY><!ATTLIST r id ID #IMPLIED to IDREF 'top'>")]);
    folder.pipe("<r/>", "validate a.dtd -").exits(0).says("a default stands for @to");
    folder.pipe("<r to='top'/>", "validate a.dtd -").exits(1).says("dangling");
}
