//! `check --against`, on a repository of its own.

use crate::{Folder, execute, xsd};

fn part(ty: &str) -> String {
    xsd(&format!("<xs:simpleType name='N'><xs:restriction base='xs:{ty}'/></xs:simpleType>"))
}

fn git(folder: &Folder, line: &str) {
    let line = format!(
        "-c user.name=a -c user.email=a@example.org -c commit.gpgsign=false -c tag.gpgsign=false {line}"
    );
    execute("git", folder.0.path(), &Vec::from_iter(line.split(' ')), "").exits(0);
}

/// A repository whose tag `v1` has these `files`.
fn released(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::with(files);
    ["init", "add .", "commit -m first", "tag v1"].iter().for_each(|line| git(&folder, line));
    folder
}

fn order(location: &str) -> String {
    xsd(&format!("<xs:include schemaLocation='{location}'/><xs:element name='r' type='N'/>"))
}

#[test]
#[ignore = "needs git"]
fn what_the_old_schema_includes_is_old_too() {
    let folder =
        released(&[("xsd/order.xsd", &order("../common/n.xsd")), ("common/n.xsd", &part("int"))]);
    folder.run("check --against v1 xsd/order.xsd").exits(0).says("v1:xsd/order.xsd");
    folder.write("common/n.xsd", part("long"));
    folder.run("check --against v1 xsd/order.xsd#r").exits(0);
    folder.write("common/n.xsd", part("byte"));
    assert_eq!(folder.run("check --against v1 xsd/order.xsd").exits(1).out, "<r>128</r>\n");

    let args = ["check", "--against", "HEAD", "order.xsd", "--all"];
    execute(crate::PROGRAM, &folder.0.path().join("xsd"), &args, "").exits(1);
}

#[test]
#[ignore = "needs git"]
fn a_hook_finds_the_same_files() {
    let element = |ty| xsd(&format!("<xs:element name='r' type='xs:{ty}'/>"));
    let folder = released(&[("a.xsd", &element("int")), ("v2/a.xsd", &element("long"))]);
    folder.write("v2/a.xsd", element("int"));
    let mut command = std::process::Command::new(crate::PROGRAM);
    command.current_dir(folder.0.path()).env("GIT_DIR", folder.0.path().join(".git"));
    let output = command.args(["check", "--against", "v1", "v2/a.xsd"]).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
}

#[test]
#[ignore = "needs git"]
fn so_are_its_catalog_and_files_that_have_gone() {
    let catalog = |file| {
        format!(
            "<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>\
             <uri name='http://example.org/types' uri='{file}'/></catalog>"
        )
    };
    let schema = order("http://example.org/types");
    let folder = released(&[
        ("a.xsd", &schema),
        ("catalog.xml", &catalog("1/n.xsd")),
        ("1/n.xsd", &part("int")),
    ]);
    git(&folder, "mv 1 2");
    git(&folder, "mv a.xsd b.xsd");
    folder.write("catalog.xml", catalog("2/n.xsd"));
    folder.run("check --against v1 a.xsd b.xsd").exits(0);
    folder.write("2/n.xsd", part("byte"));
    folder.run("check --against v1 a.xsd b.xsd").exits(1);
}

#[test]
#[ignore = "needs git"]
fn each_language_is_read_from_the_revision() {
    let folder = released(&[
        ("a.xt", "import \"a.dtd\" as d; type A = a[d::R];"),
        ("a.dtd", "<!ENTITY % m SYSTEM 'm.ent'> %m;"),
        ("m.ent", "<!ELEMENT r (#PCDATA)>"),
        ("a.rnc", "include 'm.rnc'"),
        ("m.rnc", "start = element r { text }"),
    ]);
    folder.write("m.ent", "<!ELEMENT r EMPTY>");
    folder.write("m.rnc", "start = element r { empty }");
    for schema in ["a.xt#A", "a.dtd", "a.rnc"] {
        folder.run(&format!("check --against v1 {schema}")).exits(1);
    }
}

#[test]
#[ignore = "needs git"]
fn what_the_revision_lacks_is_named() {
    let folder = released(&[("a.xsd", &order("n.xsd"))]);
    folder.write("n.xsd", part("int"));
    folder.run("check --against v1 a.xsd").exits(2).says("v1:").says("n.xsd");
    folder.run("check --against v1 n.xsd").exits(2).says("the revision v1 does not have it");
    folder.run("check --against v2 a.xsd").exits(2).says("no such revision");
    folder.run("check --against=--help a.xsd").exits(2).says("no such revision");
}
