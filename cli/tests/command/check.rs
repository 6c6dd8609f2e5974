use serde_json::Value;

use crate::{Folder, xsd};

fn pair(old: &str, new: &str) -> Folder {
    Folder::with(&[("old.xt", old), ("new.xt", new)])
}

/// Each change as `kind places: reason`, once its witness is seen to tell the schemas apart.
#[track_caller]
fn changes(folder: &Folder, old: &str, new: &str) -> Vec<String> {
    let outcome = folder.run(&format!("check {old} {new} --json"));
    let report: Value = serde_json::from_str(&outcome.out).expect(&outcome.err);
    let differences = report["differences"].as_array().unwrap();
    outcome.exits(i32::from(!differences.is_empty()));
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let describe = |change: &Value| {
        let (kind, witness) = (text(&change["kind"]), text(&change["witness"]));
        folder.pipe(&witness, &format!("validate {old} -")).exits(0);
        folder.pipe(&witness, &format!("validate {new} -")).exits((kind != "value-changed").into());
        let places: Vec<_> = change["places"].as_array().unwrap().iter().map(text).collect();
        format!("{kind} {}: {}", places.join(" "), text(&change["reason"]))
    };
    differences.iter().map(describe).collect()
}

#[test]
fn the_witness_is_alone_on_standard_output() {
    let folder = pair("type A = a[@id[u64], b[]*];", "type A = a[@id[u32], b[]*];");
    let outcome = folder.run("check old.xt new.xt").exits(1).says("at /a/@id: expected a u32");
    assert_eq!(outcome.out, "<a id=\"4294967296\"/>\n");
    assert_eq!(folder.run("check new.xt old.xt").exits(0).says("yes").out, "");
}

#[test]
fn all_lists_each_change_once_with_all_its_places() {
    let old = r#"type A = a[B, C, order[x[], y[]], note[String]];
        type B = b[@on[Flag]?, @old[String]?, fax[]?, tel[]*];
        type C = c[@on[Flag]?, @id[u8]?, name[]?];
        type Flag = "y" | "n" | "?";"#;
    let new = r#"type A = a[B, C, order[y[], x[]], note[]];
        type B = b[@on[Flag]?, tel[]{0..=3}];
        type C = c[@on[Flag]?, @id[u8], name[]];
        type Flag = "y" | "n";"#;
    let folder = pair(old, new);
    assert_eq!(
        changes(&folder, "old.xt#A", "new.xt"),
        [
            "child-gone /a/b: <fax> is no longer allowed",
            "count-changed /a/b: <tel> could stand any number of times, and now 0 to 3 times",
            "attribute-gone /a/b/@old: @old is no longer allowed",
            "value-narrowed /a/b/@on /a/c/@on: `Flag` no longer takes \"?\"",
            "child-required /a/c: <name> is now required",
            "attribute-required /a/c/@id: @id is now required",
            "text-gone /a/note: text is no longer allowed",
            "order-changed /a/order: the content can no longer be <x>, <y>",
        ]
    );
    let outcome = folder.run("check old.xt#A new.xt --all").exits(1).says("8 changes at 9 places");
    assert!(outcome.out.starts_with("child-gone: <fax> is no longer allowed\n  at /a/b\n    <a>"));
}

#[test]
fn a_change_that_no_one_element_shows_is_listed_too() {
    let folder = pair(
        "type A = a[b[x[] | y[]], c[x[] | y[]]];",
        "type A = a[b[x[]], c[x[] | y[]]] | a[b[y[]], c[y[]]];",
    );
    assert_eq!(changes(&folder, "old.xt#A", "new.xt#A").len(), 1);
}

#[test]
fn renames_apply_at_once_and_the_witness_keeps_the_old_names() {
    let old = r#"namespace "urn:1"; type A = a[@v["1"], @ref[u8], BIC[u16]];"#;
    let new = r#"namespace "urn:2"; type A = a[@v["2"], @href[u8], BICFI[u16]];"#;
    let rules = "--namespace urn:1=urn:2 --rename BIC=BICFI --rename @ref=@href --rename @v=2";
    let folder = pair(old, new);
    folder.run("check old.xt new.xt").exits(1).says("--namespace 'urn:1=urn:2'");
    folder.run(&format!("check old.xt new.xt {rules}")).exits(0);
    folder.write("new.xt", new.replace("u16", "u8"));
    let witness = folder.run(&format!("check old.xt new.xt {rules}")).exits(1).out;
    assert_eq!(witness, "<a xmlns=\"urn:1\" v=\"1\" ref=\"0\">\n  <BIC>256</BIC>\n</a>\n");

    folder.run("check old.xt old.xt --rename BIK=x").exits(0).says("does not mention");
    folder.run("check old.xt new.xt --rename BIC").exits(2).says("old=new");
    folder.run("check old.xt new.xt --rename BIC=a --rename BIC=b").exits(2).says("twice");
}

#[test]
fn declarations_must_keep_each_value() {
    let folder = pair("type A = a[String];", "type A = a[Token];");
    assert!(changes(&folder, "old.xt", "new.xt")[0].starts_with("value-changed /a: "));
}

#[test]
fn other_schemas_must_take_each_text() {
    let schema = |ty: &str| {
        let (base, facets) = ty.split_once(' ').unwrap_or((ty, ""));
        let ty = format!("<xs:restriction base='xs:{base}'>{facets}</xs:restriction>");
        xsd(&format!("<xs:element name='a'><xs:simpleType>{ty}</xs:simpleType></xs:element>"))
    };
    let cases = [
        ("string", "token", None),
        ("long", "double", None),
        ("decimal", "double", None),
        ("double", "float", None),
        ("int", "short", Some("")),
    ];
    for (old, new, refused) in cases {
        let folder = Folder::with(&[("old.xsd", &schema(old)), ("new.xsd", &schema(new))]);
        let expected = refused.map(|it| format!("value-narrowed /a: <a> no longer takes {it}"));
        match (&changes(&folder, "old.xsd", "new.xsd")[..], expected) {
            ([], None) => {}
            ([change], Some(expected)) if change.starts_with(&expected) => {}
            (changes, _) => panic!("{old} to {new}: {changes:?}"),
        }
        folder.run("check old.xsd new.xsd").exits(refused.is_some().into());
    }
}

/// A DTD whose `<item>` has attributes of these types.
fn linked([key, link]: [&str; 2], extra: &str) -> String {
    format!(
        "<!ELEMENT list (head, item*)> <!ELEMENT head (item?)> <!ELEMENT item EMPTY>
         <!ATTLIST item key {key} link {link} {extra}>"
    )
}

#[test]
fn a_witness_has_unique_ids_and_resolved_references() {
    let types = ["ID #IMPLIED", "IDREF #REQUIRED"];
    let (old, new) = (linked(types, "on CDATA #IMPLIED"), linked(types, ""));
    let folder = Folder::with(&[("old.dtd", &old), ("new.dtd", &new)]);
    let witness = folder.run("check old.dtd#list new.dtd").exits(1).out;
    assert!(witness.contains(r#"key="x""#) && witness.contains(r#"link="x""#), "{witness}");

    let folder = pair("type A = a[b[@id[Id]]{3}];", "type A = a[];");
    folder.pipe(&folder.run("check old.xt new.xt").exits(1).out, "validate old.xt -").exits(0);
}

#[test]
fn a_change_in_the_role_of_a_name_has_a_witness() {
    let cases = [
        (["Id", "IdRef"], ["String", "IdRef"], "@key is no longer an ID"),
        (["Name", "Name"], ["Id", "Name"], "@key is now an ID"),
        (["Id", "Name"], ["Id", "IdRef"], "@link is now a reference"),
    ];
    let schema = |types: [&str; 2]| {
        let [key, link] = types.map(|it| it.replace("Name", r#"(Token where pattern "[a-z]+")"#));
        format!("type List = list[item[@key[{key}]?]*, see[@link[{link}]]?];")
    };
    for (old, new, reason) in cases {
        let folder = pair(&schema(old), &schema(new));
        let changes = changes(&folder, "old.xt", "new.xt");
        assert!(matches!(&changes[..], [only] if only.contains(reason)), "{changes:?}");
        folder.run("check old.xt new.xt").exits(1).says(reason);
    }
    pair(&schema(["Id", "IdRef"]), &schema(["String"; 2])).run("check old.xt new.xt").exits(0);
}

#[test]
fn a_vast_witness_is_shown_in_short() {
    let folder = pair("type A = a[b[]{0..=4000000000}];", "type A = a[b[]{0..=3000000000}];");
    for flag in ["", "--all"] {
        let outcome = folder.run(&format!("check old.xt new.xt {flag}")).exits(1);
        assert!(outcome.out.contains("3000000000 more"), "{outcome:?}");
    }
}
