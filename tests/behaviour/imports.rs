//! `import`, in each language.

use xml_types::xml_type;

use crate::{read, refusal, rewrite, write};

xml_type! {
    pub import "tests/behaviour/schemas/memo-1.dtd" as v1;
    pub import "tests/behaviour/schemas/memo-2.dtd" as v2;
    #[derive(Eq, Hash, serde::Serialize)]
    pub import "tests/behaviour/schemas/tree.rnc" as tree;

    pub type Outbox = outbox[v1::Memo*];
    v1::Memo <: v2::Memo;
}

const MEMO: &str = r#"<memo author="Ann" status="draft"><to>Bo</to><string>Tea?</string></memo>"#;

#[test]
fn a_dtd_gives_types_and_entities() {
    let memo: v1::Memo = read("<memo author='Ann'><to>Bo</to><string>a&mdash;b</string></memo>");
    assert_eq!(memo.tracking.author, "Ann");
    assert_eq!(memo.tracking.status, v1::TrackingStatus::Draft);
    assert_eq!(memo.string, v1::StringElement("a\u{2014}b".to_owned()));
    assert!(refusal::<v1::Memo>("<memo author='Ann'><string/></memo>").contains("expected <to>"));
}

#[test]
fn imported_types_stand_in_checks_and_declarations() {
    let outbox: Outbox = read(&format!("<outbox>{MEMO}</outbox>"));
    let mut new = v2::Memo::from(outbox.memo[0].clone());
    assert_eq!(write(&new), MEMO);
    new.urgent = true;
    assert!(v1::Memo::try_from(new).is_err());
}

#[test]
fn another_invocation_uses_them() {
    xml_type! {
        use crate::imports::v1::Memo;
        type Plain = memo[@author[String], @status[Token] = "draft", to[String]*, string[String]];
        Memo <: Plain;
    }
    assert_eq!(Plain::from(read::<Memo>(MEMO)).to, ["Bo"]);
}

#[test]
fn derives_reach_them() {
    let node: tree::Node = read("<node weight='1'><node weight='2'/></node>");
    let json = r#"{"weight":1,"node":[{"weight":2,"node":[]}]}"#;
    assert_eq!(serde_json::to_string(&node).unwrap(), json);
}

#[test]
fn a_file_means_the_same_wherever_it_is_imported() {
    xml_type! {
        namespace "urn:around";
        entity copy = "(c)";
        type Date = date[];
        import "tests/behaviour/schemas/stock.xsd" as stock;
        import "tests/behaviour/schemas/memo-1.dtd" as memos;
    }
    let text =
        r#"<part xmlns="urn:stock" count="1"><price>1.50</price><due>2030-01-02</due></part>"#;
    assert_eq!(rewrite::<stock::Part>(text), text);
    assert_eq!(rewrite::<memos::Memo>(MEMO), MEMO);
    assert!(refusal::<memos::To>("<to>&copy;</to>").contains("copy"));
}

#[test]
fn declarations_in_a_file_import_from_their_own_folder() {
    xml_type! {
        import "tests/behaviour/schemas/folder.xt" as folders;
    }
    let folder: folders::Folder = read(&format!("<folder>{MEMO}<node weight='3'/></folder>"));
    let first: &folders::memos::Memo = &folder.memo[0];
    assert_eq!(first.to[0].0, "Bo");
    assert_eq!(folder.node, Some(tree::Node { weight: 3, node: Vec::new() }));
}
