use crate::{Folder, xsd};

#[test]
fn the_output_is_the_same_schema() {
    let dtd = "<!ELEMENT list (item+)> <!ELEMENT item (#PCDATA)> <!ATTLIST item on (y|n) 'y'>";
    let folder = Folder::with(&[("a.dtd", dtd)]);
    let declarations = folder.run("import a.dtd").exits(0).out;
    assert!(declarations.contains("pub type List = list[Item+];"), "{declarations}");
    folder.write("a.xt", declarations);
    folder.run("check a.dtd a.xt").exits(0);
    folder.run("check a.xt a.dtd").exits(0);
}

#[test]
fn notes_and_features_go_to_standard_error() {
    let key = "<xs:key name='k'><xs:selector xpath='.'/><xs:field xpath='.'/></xs:key>";
    let schema = xsd(&format!("<xs:element name='a' type='xs:date'>\n{key}</xs:element>"));
    let outcome = Folder::with(&[("a.xsd", &schema)]).run("import a.xsd").exits(0);
    outcome.says("note: a.xsd:2: ").says(r#"features = ["time"]"#);
}

#[test]
fn a_faulty_schema_has_its_place_and_its_line() {
    let folder = Folder::with(&[
        ("a.xt", "type A = a[];\ntype B = b[Strng];"),
        ("a.dtd", "<!ELEMENT a EMPTY>\n<!ELEMENT b (a,|a)>"),
    ]);
    folder.run("import a.xt").exits(2).says("error: a.xt:2: ").says("2 | type B = b[Strng];");
    folder.run("sample a.dtd").exits(2).says("error: a.dtd:2: ").says("2 | <!ELEMENT b");
    folder.run("check none.xsd a.xt").exits(2).says("error: none.xsd: ");
}
