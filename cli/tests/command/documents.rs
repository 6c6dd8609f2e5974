//! `check` answers for documents as their senders spell them, and for what it does not enforce.

use crate::{Folder, Outcome, xsd};

fn check(old: &str, new: &str) -> Outcome {
    let folder = Folder::with(&[("old.xsd", &xsd(old)), ("new.xsd", &xsd(new))]);
    let outcome = folder.run("check old.xsd new.xsd");
    if outcome.status == 1 {
        folder.pipe(&outcome.out, "validate old.xsd -").exits(0);
        folder.pipe(&outcome.out, "validate new.xsd -").exits(1);
    }
    outcome
}

/// `int maxInclusive=3` as the type of `<r>`.
fn restricted(words: &str) -> String {
    let (base, facets) = words.split_once(' ').unwrap_or((words, ""));
    let facets = facets.split(' ').filter_map(|it| it.split_once('='));
    let facets: String =
        facets.map(|(name, value)| format!("<xs:{name} value='{value}'/>")).collect();
    format!(
        "<xs:element name='r'><xs:simpleType><xs:restriction base='xs:{base}'>{facets}</xs:restriction></xs:simpleType></xs:element>"
    )
}

fn root(content: &str, constraints: &str) -> String {
    format!(
        "<xs:element name='r'><xs:complexType><xs:sequence>{content}</xs:sequence></xs:complexType>{constraints}</xs:element>"
    )
}

#[test]
fn spellings_and_large_numbers_count() {
    for (old, new, status) in [
        ("token maxLength=3", "string maxLength=3", 1),
        ("token enumeration=a", "string enumeration=a", 1),
        ("string maxLength=3", "token maxLength=3", 0),
        ("byte", "string maxLength=40", 1),
        ("unsignedByte", r"integer pattern=\d{1,3}", 1),
        ("boolean", "token enumeration=true enumeration=false", 1),
        ("int", "string", 0),
        ("int", "decimal", 0),
        ("integer", "long", 1),
        ("nonNegativeInteger", "unsignedLong", 1),
        ("positiveInteger", "integer", 0),
        ("unsignedLong", "integer", 0),
        ("integer", "decimal", 0),
        ("decimal", "decimal totalDigits=40", 1),
        (
            "integer maxInclusive=99999999999999999999999",
            "integer maxInclusive=99999999999999999999998",
            1,
        ),
    ] {
        let outcome = check(&restricted(old), &restricted(new));
        assert_eq!(outcome.status, status, "{old} and {new}: {outcome:?}");
    }
}

#[test]
fn validate_takes_integers_of_any_size() {
    let folder = Folder::with(&[("a.xsd", &xsd(&restricted("positiveInteger")))]);
    folder.pipe(&format!("<r>{}</r>", "48201".repeat(20)), "validate a.xsd -").exits(0);
    folder.pipe(&format!("<r>-{}</r>", "48201".repeat(20)), "validate a.xsd -").exits(1);
}

#[test]
fn only_an_empty_element_has_its_default() {
    let element = restricted("string pattern=[a-z]+").replace("name='r'", "name='r' default='a'");
    let folder = Folder::with(&[("a.xsd", &xsd(&element))]);
    folder.pipe("<r/>", "validate a.xsd -").exits(0);
    folder.pipe("<r> </r>", "validate a.xsd -").exits(1);
}

#[test]
fn a_constraint_that_is_not_enforced_is_undecided_only_where_it_is_new() {
    let keys = |ty| format!("<xs:element name='k' type='xs:{ty}' maxOccurs='9'/>");
    let unique = |field| {
        format!(
            "<xs:unique name='u'><xs:selector xpath='k'/><xs:field xpath='{field}'/></xs:unique>"
        )
    };
    let (free, bound) = (root(&keys("int"), ""), root(&keys("int"), &unique(".")));
    check(&free, &bound).exits(2).says("cannot tell").says("unique");
    check(&bound, &free).exits(0);
    check(&bound, &bound).exits(0);
    check(&root(&keys("int"), &unique("@a")), &bound).exits(2);
    // `1` and `01` are two tokens, and one number.
    let digits = "<xs:element name='k' maxOccurs='9'><xs:simpleType><xs:restriction base='xs:token'>\
        <xs:pattern value='[0-9]{1,2}'/></xs:restriction></xs:simpleType></xs:element>";
    check(&root(digits, &unique(".")), &bound).exits(2);
}

#[test]
fn a_wildcard_that_is_judged_is_undecided() {
    let any = |process| root(&format!("<xs:any processContents='{process}'/>"), "");
    let global = "<xs:element name='g' type='xs:int'/>";
    check(&any("skip"), &any("strict")).exits(1);
    check(&any("skip"), &any("lax")).exits(2).says("cannot tell");
    check(&any("lax"), &(any("lax") + global)).exits(2);
    check(&any("lax"), &any("lax")).exits(0);
    check(&any("strict"), &any("skip")).exits(0);
    let untyped = "<xs:element name='r'/>";
    check(untyped, &format!("{untyped}{global}")).exits(2);
    check(untyped, untyped).exits(0);
}

#[test]
fn so_do_assertions_and_exceptions() {
    let asserted = |test| {
        format!(
            "<xs:element name='r'><xs:complexType><xs:attribute name='n'/><xs:assert test='{test}'/></xs:complexType></xs:element>"
        )
    };
    check(&asserted("@n"), &asserted("not(@n)")).exits(2).says("assert");
    check(&asserted("@n"), &asserted("@n")).exits(0);

    let folder = Folder::with(&[
        ("old.rnc", "element r { xsd:NCName }"),
        ("new.rnc", "element r { xsd:NCName - xsd:language }"),
    ]);
    assert_ne!(folder.run("check old.rnc new.rnc").status, 0);
    folder.run("check new.rnc old.rnc").exits(0);
    folder.run("check new.rnc new.rnc").exits(0);
}

#[test]
fn a_keyref_is_tied_to_its_key() {
    let keyed = |first, second| {
        let paths = |field| format!("<xs:selector xpath='e'/><xs:field xpath='@{field}'/>");
        let unique = |name, field| format!("<xs:unique name='{name}'>{}</xs:unique>", paths(field));
        let keyref = format!("<xs:keyref name='r' refer='k'>{}</xs:keyref>", paths("c"));
        root(
            "<xs:element name='e' maxOccurs='9'/>",
            &[unique(first, "a"), unique(second, "b"), keyref].concat(),
        )
    };
    check(&keyed("k", "other"), &keyed("other", "k")).exits(2);
}

#[test]
fn what_an_element_allows_of_xsi_attributes_counts() {
    let element = |attributes| format!("<xs:element name='r' {attributes}/>");
    check(&element("nillable='true'"), &element("")).exits(1);
    check(&element("type='xs:string' nillable='true'"), &element("")).exits(1);
    check(&element(""), &element("nillable='true'")).exits(0);
    check(&element("type='xs:decimal'"), &element("type='xs:decimal' block='restriction'"))
        .exits(2)
        .says("`block`");
    check(&element("block='#all'"), &element("")).exits(0);
    check(&element("type='xs:int'"), &element("type='xs:string'")).exits(0).says("`xs:int`");
    assert!(
        !check(&element("type='xs:int'"), &element("type='xs:decimal'"))
            .exits(0)
            .err
            .contains("no longer")
    );
}

#[test]
fn an_extension_may_declare_what_a_wildcard_of_its_base_takes() {
    let schema = |ty| {
        format!(
            "<xs:element name='r' type='D'/><xs:attribute name='href'/>\
             <xs:complexType name='B'><xs:anyAttribute processContents='lax'/></xs:complexType>\
             <xs:complexType name='D'><xs:complexContent><xs:extension base='B'><xs:attribute ref='href'/>\
             <xs:attribute name='n' type='xs:{ty}'/></xs:extension></xs:complexContent></xs:complexType>"
        )
    };
    check(&schema("int"), &schema("long")).exits(0);
}

#[test]
fn a_lost_entity_is_noted() {
    let folder = Folder::with(&[]);
    for (old, new, is_lost) in [
        ("<!ENTITY e 'x'>", "", true),
        ("<!ENTITY e 'x'>", "<!ENTITY e '<b/>'>", true),
        ("<!ENTITY e SYSTEM 'e' NDATA n>", "", true),
        ("<!ENTITY e 'x'>", "<!ENTITY e 'y'><!ENTITY f 'z'>", false),
    ] {
        folder.write("old.dtd", format!("<!ELEMENT r (#PCDATA)>{old}"));
        folder.write("new.dtd", format!("<!ELEMENT r (#PCDATA)>{new}"));
        let err = folder.run("check old.dtd new.dtd").exits(0).err;
        assert_eq!(err.contains("the entity `e` is gone"), is_lost, "{err}");
    }
}

#[test]
fn a_renamed_type_is_noted() {
    let named =
        |name| format!("<xs:element name='r' type='{name}'/><xs:complexType name='{name}'/>");
    check(&named("A"), &named("B")).exits(0).says("xsi:type").says("`A`");
    assert!(!check(&named("A"), &named("A")).exits(0).err.contains("xsi:type"));
}
