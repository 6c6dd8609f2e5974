//! Schemas in unusual files, and of unusual sizes.

use crate::{Folder, xsd};

#[test]
#[cfg(unix)]
fn a_schema_may_come_from_a_pipe() {
    let folder = Folder::with(&[("a.xml", "<r>1</r>"), ("new.xt", "type R = r[];")]);
    for schema in [
        &xsd("<xs:element name='r' type='xs:int'/>"),
        "<!ELEMENT r (#PCDATA)>",
        "element r { text }",
        "type R = r[u8];",
    ] {
        folder.pipe(schema, "validate /dev/stdin a.xml").exits(0);
        folder.pipe(schema, "check /dev/stdin new.xt").exits(1);
    }
}

#[test]
fn line_ends_and_encodings_get_the_right_advice() {
    let folder = Folder::with(&[
        ("cr.xt", "// a (\rtype R = r[];\r"),
        ("bad.xt", "type R = r[];\r\rtype S = T;"),
    ]);
    folder.pipe("<r/>", "validate cr.xt -").exits(0);
    folder.run("import bad.xt").exits(2).says("bad.xt:3");
    folder.write("a.rnc", b"\n# caf\xE9\nelement r { empty }");
    let err = folder.run("import a.rnc").exits(2).says("a.rnc:2").says("UTF-8").err;
    assert!(!err.contains("declaration"), "{err}");

    let euro = xsd("<xs:element name='r' type='xs:string' fixed='#'/>").replace('#', "\u{A4}");
    let text = format!("<?xml version='1.0' encoding='Latin-9'?>{euro}");
    folder.write("a.xsd", Vec::from_iter(text.chars().map(|c| c as u8)));
    folder.pipe("<r>\u{20AC}</r>", "validate a.xsd -").exits(0);
}

#[test]
fn a_function_that_the_macro_refuses_is_refused() {
    let source = |body| format!("type A = a[]; type B = b[];\nfn f(it: A) -> B {{ {body} }}");
    let folder = Folder::with(&[("good.xt", &source("b[]")), ("bad.xt", &source("it"))]);
    folder.run("check good.xt good.xt").exits(0);
    folder.run("check bad.xt bad.xt").exits(2).says("bad.xt:2");
}

#[test]
fn what_is_too_large_is_refused() {
    let doubling: String = (0..40).map(|n| format!("type D{n} = D{0}, D{0};", n + 1)).collect();
    let folder = Folder::with(&[
        ("doubling.xt", &format!("type R = r[D0]; {doubling} type D40 = a[]?;")),
        ("long.xt", "type R = r[String where len 4000000000..];"),
    ]);
    for command in ["validate doubling.xt -", "sample doubling.xt", "check doubling.xt doubling.xt"]
    {
        folder.pipe("<r/>", command).exits(2).says("say with a count");
    }
    folder.run("sample long.xt").exits(2).says("too large");
}

#[test]
fn large_schemas_get_their_answers() {
    let members: String =
        (0..4000).map(|n| format!("<xs:element name='e{n}' type='xs:int'/>")).collect();
    let children: String = (0..4000).rev().map(|n| format!("<e{n}>1</e{n}>")).collect();
    let chain: String = (0..3000).map(|n| format!("<!ELEMENT e{n} (e{})?>", n + 1)).collect();
    let folder = Folder::with(&[
        (
            "all.xsd",
            &xsd(&format!(
                "<xs:element name='r'><xs:complexType><xs:all>{members}</xs:all></xs:complexType></xs:element>"
            )),
        ),
        ("pattern.xt", "type R = r[String where pattern \"(a|b)*a(a|b){30}\"];"),
        ("old.dtd", &format!("{chain}<!ELEMENT e3000 (#PCDATA)>")),
        ("new.dtd", &format!("{chain}<!ELEMENT e3000 EMPTY>")),
    ]);
    folder.pipe(&format!("<r>{children}</r>"), "validate all.xsd -").exits(0);
    folder.pipe(&format!("<r>{children}<e7>1</e7></r>"), "validate all.xsd -").exits(1);
    folder.run("check pattern.xt pattern.xt").exits(0);
    folder.run("check new.dtd old.dtd").exits(0);
    folder.run("check old.dtd new.dtd").exits(1);
}
